"""Opt-outs, erasure, and a person's own data."""

from collections.abc import Sequence
from types import NoneType

from onehop import models
from onehop.client._calls.common import Someone, file_options, path_of
from onehop.client._exchange import Exchange


def opt_out(
    campaign_id: str,
    people: Sequence[Someone],
    *,
    region: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.ListTaken]:
    path = path_of(campaign_id, "opt-outs")
    body = {"people": people, "region": region}
    return Exchange("POST", path, models.ListTaken, body, key=idempotency_key)


def upload_opt_outs(
    campaign_id: str,
    file: bytes,
    *,
    region: str | None = None,
    encoding: str | None = None,
    ref_column: str | None = None,
    name_column: Sequence[str] = (),
    phone_column: Sequence[str] = (),
    email_column: Sequence[str] = (),
    idempotency_key: str | None = None,
) -> Exchange[models.ListTaken]:
    path = path_of(campaign_id, "opt-outs", "upload")
    query = file_options(region, encoding, ref_column, name_column, phone_column, email_column)
    return Exchange("POST", path, models.ListTaken, file, query, key=idempotency_key)


def undo_opt_out(
    campaign_id: str,
    people: Sequence[Someone],
    *,
    region: str | None = None,
    idempotency_key: str | None = None,
) -> Exchange[models.ListTaken]:
    """Lift the requests that named these people. Needs an admin key."""
    path = path_of(campaign_id, "opt-outs", "undo")
    body = {"people": people, "region": region}
    return Exchange("POST", path, models.ListTaken, body, key=idempotency_key)


def opt_out_person(
    campaign_id: str, person_id: str, *, idempotency_key: str | None = None
) -> Exchange[models.Person]:
    """Opt a known person out, by every ref, phone and email that is theirs."""
    path = path_of(campaign_id, "people", person_id, "opt-out")
    return Exchange("POST", path, models.Person, key=idempotency_key)


def erase(campaign_id: str, person_id: str, *, opt_out: bool = True) -> Exchange[None]:
    path = path_of(campaign_id, "people", person_id)
    return Exchange("DELETE", path, NoneType, query={"opt_out": opt_out})


def export_person(campaign_id: str, person_id: str) -> Exchange[models.PersonData]:
    """Everything that the campaign holds about one person."""
    return Exchange("GET", path_of(campaign_id, "people", person_id, "export"), models.PersonData)
