"""What the calls share."""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import quote

from onehop import models

Someone = str | int | Mapping[str, Any] | models.PersonDetails


def path_of(campaign_id: str, *parts: str) -> str:
    return "/v1/campaigns/" + "/".join(quote(part, safe="") for part in (campaign_id, *parts))


def file_options(
    region: str | None,
    encoding: str | None,
    ref_column: str | None,
    name_column: Sequence[str],
    phone_column: Sequence[str],
    email_column: Sequence[str],
) -> dict[str, Any]:
    return {
        "region": region,
        "encoding": encoding,
        "ref_column": ref_column,
        "name_column": listed(name_column),
        "phone_column": listed(phone_column),
        "email_column": listed(email_column),
    }


def listed(values: Sequence[str | int] | None) -> list[str | int] | None:
    """A string is a sequence too, but nobody means its letters."""
    if values is None:
        return None
    return [values] if isinstance(values, str) else list(values)
