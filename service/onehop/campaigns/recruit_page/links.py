"""A lasting link to one recruit's own page.

Whoever makes or forwards an invitation could answer it themselves, and so get the link. Unless
that is an organiser, who may see everything anyway, the link reaches only the reports of one
sender.
"""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import NamedTuple

import segno
from pydantic import BaseModel
from sqlalchemy import bindparam, delete, select

from onehop.campaigns.errors import Conflict, NotFound
from onehop.campaigns.people import identifiers, reports, roster, ties
from onehop.campaigns.recruiting import steps
from onehop.campaigns.service import Caller, Context, Service
from onehop.campaigns.unit.hashing import secret_hash
from onehop.campaigns.unit.idempotency import idempotently, repeatable_secret
from onehop.campaigns.unit.rows import PersonRow, ReportRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import RecruitLink, RecruitLinks
from onehop.storage.tables import campaigns, people, recruit_links

PAGE_PATH = "/me/"

_THIS_LINK = recruit_links.c.token_hash == bindparam("token_hash")
_BY_TOKEN = select(recruit_links).where(_THIS_LINK)
_CAMPAIGN = select(campaigns.c.public_id).join_from(recruit_links, campaigns).where(_THIS_LINK)
_DELETE = delete(recruit_links).where(_THIS_LINK)
_THEIRS_OR_MERGED = (
    select(recruit_links)
    .join_from(recruit_links, people, people.c.id == recruit_links.c.person_id)
    .where(recruit_links.c.campaign_id == bindparam("campaign_id"))
    .where((people.c.id == bindparam("person_id")) | people.c.merged_into.is_not(None))
)


class LinkRow(NamedTuple):
    token_hash: str
    campaign_id: int
    person_id: int
    sent_by: str | None
    """The sender whose reports it reaches. None for all."""
    created_at: int


@dataclass(frozen=True)
class Visitor:
    """A recruit at their page, with their campaign open."""

    unit: Unit
    link: LinkRow
    recruit: PersonRow

    def reports(self) -> list[ReportRow]:
        theirs = reports.of_people(self.unit, [self.recruit.id])
        return [report for report in theirs if self.link.sent_by in (None, report.key_id)]

    def alias(self, row_id: int) -> str:
        """What the page calls a contact. Their id would tell whether they were known before."""
        digest = self.unit.context.service.hasher.digest(f"alias {self.link.token_hash} {row_id}")
        return f"c{digest % 2**64:016x}"

    def contact_called(self, alias: str) -> int | None:
        """The page may have been drawn before they were merged, under the id that they had."""
        contacts = ties.contacts_of(self.unit, self.recruit)
        found = next((each for each in contacts if self.alias(each) == alias), None)
        if found is None:
            merged = identifiers.former_ids(self.unit, contacts)
            found = next((merged[each] for each in merged if self.alias(each) == alias), None)
        return found

    def own_ids(self) -> list[int]:
        """With those that the recruit had before a merge."""
        former = identifiers.former_ids(self.unit, [self.recruit.id])
        return list({self.recruit.id, self.link.person_id, *former})


class Nonce(BaseModel):
    """A stored answer, from which only the same caller can work out the token."""

    nonce: str


def send_link(context: Context, campaign_id: str, person_id: str, base_url: str) -> RecruitLink:
    """Earlier links go on working."""
    token = None
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Nonce:
            nonlocal token
            recruit = roster.by_public_id(unit, person_id)
            if recruit.state != "recruit" or recruit.is_out:
                raise Conflict("not_a_recruit", "Only a recruit who has not opted out has a page.")
            made = Nonce(nonce=secrets.token_hex(16))
            token = repeatable_secret(context, made.nonce)
            add(unit, token, recruit.id, sent_by=None)
            unit.record_event("link.created", person_id=unit.campaign.person_id(recruit.id))
            return made

        made = idempotently(unit, ("send_link", person_id), Nonce, act)
    path = PAGE_PATH + (token or repeatable_secret(context, made.nonce))
    url = public_url(context.service, base_url, path)
    return RecruitLink(url=url, qr_code=qr_code(url))


def count_links(context: Context, campaign_id: str, person_id: str) -> RecruitLinks:
    with reading(context, campaign_id, "organiser") as unit:
        person = roster.by_public_id(unit, person_id)
        times = [link.created_at for link in _of(unit, person) if _works(unit, link, person)]
    return RecruitLinks(count=len(times), latest_at=moment(max(times)) if times else None)


def revoke_links(context: Context, campaign_id: str, person_id: str) -> None:
    """The invitations that were forwarded from them end too."""
    with changing(context, campaign_id, "organiser") as unit:
        person = roster.by_public_id(unit, person_id)
        if theirs := _of(unit, person):
            for link in theirs:
                remove(unit, link)
            unit.record_event("link.revoked", person_id=unit.campaign.person_id(person.id))


def add(unit: Unit, token: str, person_id: int, sent_by: str | None) -> None:
    row = LinkRow(secret_hash(token), unit.campaign.id, person_id, sent_by, unit.now)
    unit.tx.insert(recruit_links, [row])


def remove(unit: Unit, link: LinkRow) -> None:
    unit.tx.run(_DELETE, token_hash=link.token_hash)


def public_url(service: Service, base_url: str, path: str) -> str:
    return (service.settings.public_url or base_url).rstrip("/") + path


def qr_code(url: str) -> str:
    return segno.make(url, error="m").svg_data_uri(scale=5, border=4, light="white")


def check_token(service: Service, token: str) -> None:
    """A quick check, for before an upload is read."""
    with looking(service, token):
        pass


def context_of(service: Service, token: str, once: str = "") -> tuple[Context, str]:
    """With the campaign's id. A link has no key, so it outlives the one that led to it.

    `once` tells a form that is sent twice from a new one.
    """
    with service.database.reading() as tx:
        campaign_id = tx.value(_CAMPAIGN, token_hash=secret_hash(token))
    if campaign_id is None:
        raise _gone()
    caller = Caller(None, "app", campaign_id)
    return Context(service, caller, f"{token} {once}" if once else None), campaign_id


@contextmanager
def looking(service: Service, token: str, *, with_recommender: bool = False) -> Iterator[Visitor]:
    with reading(*context_of(service, token), "app", with_recommender=with_recommender) as unit:
        yield _admit(unit, token)


@contextmanager
def acting(service: Service, token: str, once: str = "") -> Iterator[Visitor]:
    with changing(*context_of(service, token, once), "app") as unit:
        yield _admit(unit, token)


def _admit(unit: Unit, token: str) -> Visitor:
    for link in map(LinkRow._make, unit.tx.tuples(_BY_TOKEN, token_hash=secret_hash(token))):
        if (person := _owner(unit, link)) and _works(unit, link, person):
            return Visitor(unit, link, person)
    raise _gone()


def _owner(unit: Unit, link: LinkRow) -> PersonRow | None:
    with suppress(NotFound):  # forgotten, after their last report was withdrawn
        return roster.current(unit, link.person_id)
    return None


def _works(unit: Unit, link: LinkRow, person: PersonRow) -> bool:
    """If the wrong person answered, withdrawing their report must end their link for good."""
    is_recruit = person.state == "recruit" and not person.is_out
    if not is_recruit or steps.of(unit, person.id).created_at > link.created_at:
        return False
    return bool(Visitor(unit, link, person).reports())


def _of(unit: Unit, person: PersonRow) -> list[LinkRow]:
    rows = unit.tx.tuples(_THEIRS_OR_MERGED, campaign_id=unit.campaign.id, person_id=person.id)
    return [link for link in map(LinkRow._make, rows) if _owner(unit, link) == person]


def _gone() -> NotFound:
    return NotFound("link", "It may have been revoked.")
