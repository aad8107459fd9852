"""A link at which one recommended person answers for themselves.

Nothing here tells its holder about anyone else, or whether a contact was known or has opted out.
"""

import hmac
import secrets
from base64 import urlsafe_b64encode
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from functools import partial
from typing import NamedTuple, Self

from pydantic import BaseModel
from sqlalchemy import bindparam, delete, select, update

from onehop.campaigns.errors import Conflict, Invalid, NotFound, Unauthorized
from onehop.campaigns.people import reports, roster
from onehop.campaigns.people.intake import prepare
from onehop.campaigns.people.submissions import Submission, check_region
from onehop.campaigns.privacy.opt_outs import keep_out
from onehop.campaigns.recruit_page import links
from onehop.campaigns.recruiting import holds
from onehop.campaigns.recruiting.outcomes import close
from onehop.campaigns.recruiting.reporting import Naming, take_report
from onehop.campaigns.service import Caller, Context, Service
from onehop.campaigns.unit.hashing import secret_hash
from onehop.campaigns.unit.idempotency import idempotently, repeatable_secret
from onehop.campaigns.unit.rows import CampaignRow, HoldRow, PersonRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.contacts import Contact, clean
from onehop.models import Invitation, OutcomeRequest
from onehop.models.integration import Role
from onehop.storage.sql import Now
from onehop.storage.tables import campaigns, invitations, keys

PAGE_PATH = "/invite/"

_BY_TOKEN = (
    select(campaigns.c.public_id, invitations.c.key_id, invitations.c.hold_id)
    .join_from(invitations, campaigns)
    .where(invitations.c.token_hash == bindparam("token_hash"), invitations.c.expires_at > Now())
)
_ROLE = select(keys.c.role).where(keys.c.id == bindparam("id"))
_OF_HOLD = invitations.c.hold_id == bindparam("hold")
_END_FORWARDED = delete(invitations).where(_OF_HOLD, invitations.c.link_hash.is_not(None))
_FOLLOW_LEASE = update(invitations).where(_OF_HOLD).values(expires_at=bindparam("until"))
_EXISTS = select(invitations.c.hold_id).where(invitations.c.token_hash == bindparam("token_hash"))


class Asking(NamedTuple):
    """What a recruit's pages may show of the campaign."""

    campaign_name: str
    organiser: str | None
    region: str | None
    takes_contacts: bool
    expires_at: datetime | None
    """When the invitation ends, if this is one."""

    @classmethod
    def of(cls, row: CampaignRow, expires_at: datetime | None = None) -> Self:
        return cls(row.name, row.organiser, row.region, row.status != "closed", expires_at)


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
            _store(unit, hold, token, link_hash=None)
            return made

        made = idempotently(unit, ("invite", recommendation_id), _Made, act)
    path = PAGE_PATH + (token or repeatable_secret(context, made.nonce))
    url = links.public_url(context.service, base_url, path)
    return Invitation(url=url, qr_code=links.qr_code(url), expires_at=made.expires_at)


def forward(unit: Unit, hold: HoldRow, link_token: str) -> None:
    """Make the invitation that a recruit's page shows, unless it has been made."""
    if forwarded_path(unit, hold, link_token) is None:
        _store(unit, hold, _derived(link_token, f"invitation {hold.id}"), secret_hash(link_token))


def forwarded_path(unit: Unit, hold: HoldRow, link_token: str) -> str | None:
    token = _derived(link_token, f"invitation {hold.id}")
    return PAGE_PATH + token if unit.tx.value(_EXISTS, token_hash=secret_hash(token)) else None


def end_forwarded(unit: Unit, hold: HoldRow) -> None:
    unit.tx.run(_END_FORWARDED, hold=hold.id)


def follow_lease(unit: Unit, hold: HoldRow) -> None:
    unit.tx.run(_FOLLOW_LEASE, hold=hold.id, until=hold.expires_at)


def check_token(service: Service, token: str) -> None:
    """A quick check, for before an upload is read. An answered invitation passes."""
    with _answering(service, token, reading):
        pass


def who_is_asking(service: Service, token: str) -> Asking:
    with _answering(service, token, reading) as (unit, hold):
        _require_open(hold)
        return Asking.of(unit.campaign, moment(hold.expires_at))


def as_shared(contacts: Sequence[Contact], region: str | None) -> list[Contact]:
    """What would be stored of each, or its `problem`. It looks nobody up, so it betrays nobody.

    Refs and the target are the organiser's to give, so a recruit's are dropped.
    """
    check_region(region)
    return [clean(each._replace(ref=None, in_target=None), region) for each in contacts]


def share(
    service: Service, token: str, contacts: Sequence[Contact], region: str | None, once: str
) -> str:
    """Returns the token of the recruit's lasting link.

    `once` is a secret of the form that was sent, so that a double tap gets the same link, and
    someone else who has the invitation does not.
    """
    context, campaign_id, _ = _look_up(service, token)
    sent = prepare(context, campaign_id, as_shared(contacts, region), region)
    link_token = _derived(token, f"link {once or secrets.token_hex(16)}")

    def act(unit: Unit, hold: HoldRow) -> None:
        person, hold_id = roster.current(unit, hold.person_id), unit.campaign.hold_id(hold.id)
        sender = unit.actor or f"friend {hold_id}"  # a forwarded invitation has no key
        take_from(unit, person, sent, sender, hold)
        is_from_staff = unit.tx.value(_ROLE, id=sender) in ("organiser", "admin")
        links.add(unit, link_token, person.id, sent_by=None if is_from_staff else sender)
        unit.record_event("invitation.consented", recommendation_id=hold_id)

    _answer(service, token, ("share", link_token, contacts), act)
    return link_token


def take_from(
    unit: Unit, person: PersonRow, sent: Submission, sender: str | None, hold: HoldRow | None = None
) -> None:
    """Take a report, and file it under `sender`."""
    report = reports.by_public_id(unit, str(take_report(unit, person, sent, Naming(hold)).id))
    reports.save(unit, [(report, report._replace(key_id=sender))])


def decline(service: Service, token: str) -> None:
    _answer(
        service, token, ("decline",), partial(close, request=OutcomeRequest(outcome="declined"))
    )


def opt_out(service: Service, token: str) -> None:
    def act(unit: Unit, hold: HoldRow) -> None:
        keep_out(unit, roster.current(unit, hold.person_id))

    _answer(service, token, ("opt_out",), act)


def _store(unit: Unit, hold: HoldRow, token: str, link_hash: str | None) -> None:
    row = (secret_hash(token), hold.campaign_id, unit.actor, hold.id, hold.expires_at, link_hash)
    unit.tx.insert(invitations, [row])
    unit.record_event("invitation.created", recommendation_id=unit.campaign.hold_id(hold.id))


def _derived(token: str, purpose: str) -> str:
    """A token that whoever has `token` can work out again, so that only its hash is stored."""
    digest = hmac.digest(token.encode(), purpose.encode(), "sha256")
    return urlsafe_b64encode(digest).decode().rstrip("=")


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
    """An invitation acts with the key that made it, if any, but never as more than an app."""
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
