"""What a page says about the form that led to it. It travels in a cookie, so it names nobody."""

import re
from collections import defaultdict
from collections.abc import Sequence

from pydantic import BaseModel, Field, ValidationError

from onehop.models import Skipped
from onehop.web.wording import counted

_MOST_REASONS = 4
_MOST_PLACES = 5
_AN_ID = Field("", pattern=r"^[\w-]*$")


class Notice(BaseModel):
    text: str
    person_id: str = _AN_ID
    """Whom it is about."""
    undo: str = _AN_ID
    """A recommendation whose outcome can be undone."""
    withdraw: str = _AN_ID
    """A report that can be withdrawn."""
    upload_for: str = _AN_ID
    """A person whose contacts can be uploaded again."""


def id_or_nothing(text: str) -> str:
    """For an id that came from a form."""
    return text if re.fullmatch(r"[a-z0-9-]{1,64}", text) else ""


def parse(cookie: str) -> Notice | None:
    try:
        return Notice.model_validate_json(cookie)
    except ValidationError:
        return None


def about_skipped(skipped: Sequence[Skipped]) -> str:
    """A line for each reason, with the first few places in the list at which it applies."""
    places = defaultdict(list)
    for entry in skipped:
        places[entry.reason].append(str(entry.index + 1))
    lines = []
    for reason, found in sorted(places.items(), key=lambda item: -len(item[1]))[:_MOST_REASONS]:
        listed = ", ".join(found[:_MOST_PLACES]) + (", …" if found[_MOST_PLACES:] else "")
        lines.append(f"\n{counted(len(found), 'entry', 'entries')} (no. {listed}): {reason}")
    return f" Skipped {len(skipped):,}:{''.join(lines)}" if skipped else ""
