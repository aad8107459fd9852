"""A link at which one recommended person answers for themselves.

Nothing here tells its holder about anyone else, or whether a contact was known or has opted out.
"""

import secrets
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from functools import partial
from typing import NamedTuple

import segno
from pydantic import BaseModel
from sqlalchemy import bindparam, select

from onehop.campaigns.errors import Conflict, Invalid, NotFound, Unauthorized
from onehop.campaigns.people import roster
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.people.submissions import check_region
from onehop.campaigns.privacy.opt_outs import keep_out
from onehop.campaigns.recruiting import holds
from onehop.campaigns.recruiting.outcomes import close
from onehop.campaigns.recruiting.reporting import take_report
from onehop.campaigns.service import Caller, Context, Service
from onehop.campaigns.unit.hashing import secret_hash
from onehop.campaigns.unit.idempotency import idempotently, repeatable_secret
from onehop.campaigns.unit.rows import HoldRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact, clean
from onehop.models import Invitation, OutcomeRequest
from onehop.models.integration import Role
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, invitations

PAGE_PATH = "/invite/"

_BY_TOKEN = (
    select(campaigns.c.public_id, invitations.c.key_id, invitations.c.hold_id)
    .join_from(invitations, campaigns)
    .where(invitations.c.token_hash == bindparam("token_hash"), invitations.c.expires_at > Now())
)


class Asking(NamedTuple):
    """What the invitation's page may show."""

    campaign_name: str
    organiser: str | None
    region: str | None
    expires_at: datetime
    takes_contacts: bool


class _Answered(BaseModel):
    """The stored answer, which has nothing to say."""


class _Made(BaseModel):
    """The stored answer, from which only the same caller can work out the token."""

    nonce: str
    expires_at: datetime


def invite(context: Context, campaign_id: str, recommendation_id: str, base_url: str) -> Invitation:
    """The link lasts as long as the hold does. Earlier links to it go on working."""
    token = None
    with changing(context, campaign_id, "app") as unit:

        def act() -> _Made:
            nonlocal token
            hold = holds.by_public_id(unit, recommendation_id)
            if hold.outcome is not None:
                raise Conflict("recommendation_closed", "This recommendation is no longer open.")
            if unit.campaign.status == "closed":
                raise Conflict("campaign_not_active", "The campaign is closed.")
            made = _Made(nonce=secrets.token_hex(16), expires_at=moment(hold.expires_at))
            token = repeatable_secret(context, made.nonce)
            row = (secret_hash(token), hold.campaign_id, unit.actor, hold.id, hold.expires_at)
            unit.tx.insert(invitations, [row])
            unit.record_event("invitation.created", recommendation_id=recommendation_id)
            return made

        made = idempotently(unit, ("invite", recommendation_id), _Made, act)
    origin = (context.service.settings.public_url or base_url).rstrip("/")
    url = origin + PAGE_PATH + (token or repeatable_secret(context, made.nonce))
    picture = segno.make(url, error="m").svg_data_uri(scale=5, border=4, light="white")
    return Invitation(url=url, qr_code=picture, expires_at=made.expires_at)


def check_token(service: Service, token: str) -> None:
    """A quick check, for before an upload is read. An answered invitation passes."""
    with _answering(service, token, reading):
        pass


def who_is_asking(service: Service, token: str) -> Asking:
    with _answering(service, token, reading) as (unit, hold):
        _require_open(hold)
        row, expires_at = unit.campaign, moment(hold.expires_at)
        return Asking(row.name, row.organiser, row.region, expires_at, row.status != "closed")


def as_shared(contacts: Sequence[Contact], region: str | None) -> list[Contact]:
    """What would be stored of each, or its `problem`. It looks nobody up, so it betrays nobody.

    Refs and the target are the organiser's to give, so a recruit's are dropped.
    """
    check_region(region)
    return [clean(each._replace(ref=None, in_target=None), region) for each in contacts]


def share(service: Service, token: str, contacts: Sequence[Contact]) -> None:
    """Phones need their country code, as `as_shared` leaves them."""
    context, campaign_id, _ = _look_up(service, token)
    sent = prepare(context, campaign_id, as_shared(contacts, None), None)

    def act(unit: Unit, hold: HoldRow) -> None:
        take_report(unit, roster.current(unit, hold.person_id), sent, hold)
        unit.record_event("invitation.consented", recommendation_id=unit.campaign.hold_id(hold.id))

    _answer(service, token, ("share", contacts), act)


def decline(service: Service, token: str) -> None:
    _answer(
        service, token, ("decline",), partial(close, request=OutcomeRequest(outcome="declined"))
    )


def opt_out(service: Service, token: str) -> None:
    def act(unit: Unit, hold: HoldRow) -> None:
        keep_out(unit, roster.current(unit, hold.person_id))

    _answer(service, token, ("opt_out",), act)


def _answer(
    service: Service, token: str, answer: tuple[object, ...], act: Callable[[Unit, HoldRow], None]
) -> None:
    """The same answer again, as from a double tap, succeeds and does nothing. Another finds no
    invitation."""
    with _answering(service, token, changing) as (unit, hold):

        def first_time() -> _Answered:
            _require_open(hold)
            act(unit, hold)
            return _Answered()

        try:
            idempotently(unit, answer, _Answered, first_time)
        except Invalid:
            _require_open(hold)
            raise


def _require_open(hold: HoldRow) -> None:
    if hold.outcome is not None:
        raise _gone()


def _gone() -> NotFound:
    return NotFound("invitation", "It may have expired, or have been answered already.")


def _look_up(service: Service, token: str) -> tuple[Context, str, int]:
    """An invitation acts with the key that made it, but never as more than an app."""
    with service.database.reading() as tx:
        row = tx.row(_BY_TOKEN, token_hash=secret_hash(token))
    if row is None:
        raise _gone()
    campaign_id, key_id, hold_id = row
    caller = Caller(key_id, "app", campaign_id)
    return Context(service, caller, idempotency_key=token), campaign_id, hold_id


@contextmanager
def _answering(
    service: Service,
    token: str,
    opening: Callable[[Context, str, Role], AbstractContextManager[Unit]],
) -> Iterator[tuple[Unit, HoldRow]]:
    context, campaign_id, hold_id = _look_up(service, token)
    try:
        with opening(context, campaign_id, "app") as unit:
            yield unit, holds.by_public_id(unit, unit.campaign.hold_id(hold_id))
    except Unauthorized:
        raise _gone() from None
