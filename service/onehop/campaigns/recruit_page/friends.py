"""Asks that a recruit makes: those handed to them, and those that their page offers by itself.

An offer reserves nothing. The person is held only when the recruit takes it up.
"""

from datetime import datetime
from itertools import islice
from typing import NamedTuple

from sqlalchemy import select

from onehop.campaigns.errors import Conflict
from onehop.campaigns.outreach import cards
from onehop.campaigns.outreach.cards import Card
from onehop.campaigns.people import roster, ties
from onehop.campaigns.recruit_page import links
from onehop.campaigns.recruit_page.links import Visitor
from onehop.campaigns.recruiting import invitations, outcomes
from onehop.campaigns.recruiting.recommending import open_hold, why_not_to_ask
from onehop.campaigns.service import Service
from onehop.campaigns.unit.rows import NUMBER_MASK, HoldRow, moment
from onehop.models import OutcomeRequest
from onehop.storage import tables
from onehop.storage.sql import among

TRIES_A_PLACE = 3
"""Without a bound, a recruit could go through all their contacts and turn each one down."""

_SPARE = 5  # in case all that the recruit has for one of the best is a wrong number

_ASKS = (
    select(tables.holds).where(among(tables.holds.c.referrer_id, "ids")).order_by(tables.holds.c.id)
)


class Friend(NamedTuple):
    """As the recruit reported them."""

    id: str
    ref: str | None
    name: str | None
    phones: list[str]
    emails: list[str]
    held_until: datetime | None = None
    """None for an offer."""
    invitation_path: str | None = None
    """None until the recruit has asked for it."""


class Friends(NamedTuple):
    to_invite: list[Friend]
    joined: int
    invitation_text: str | None


def friends_of(service: Service, token: str) -> Friends:
    with links.looking(service, token, with_recommender=True) as visitor:
        unit, campaign, asks = visitor.unit, visitor.unit.campaign, _asks(visitor)
        joined = {ask.person_id for ask in asks if ask.outcome == "reported"}
        under_way = [ask for ask in asks if ask.outcome is None and campaign.status != "closed"]
        places = _free_places(visitor, asks)
        best = _best(visitor, asks, places + _SPARE) if places else []
        theirs = _cards(visitor, [ask.person_id for ask in under_way] + best)
        shown = [
            _friend(visitor, ask.person_id, theirs[ask.person_id])._replace(
                held_until=moment(ask.expires_at),
                invitation_path=invitations.forwarded_path(unit, ask, token),
            )
            for ask in under_way
            if ask.person_id in theirs
        ]
        shown += [_friend(visitor, each, theirs[each]) for each in best if each in theirs][:places]
        return Friends(shown, len(joined), campaign.invitation_text)


def invite(service: Service, token: str, friend_id: str) -> None:
    """Make the invitation for an ask that is theirs, or take up an offer. Twice is as once."""
    with links.acting(service, token) as visitor:
        unit, asks = visitor.unit, _asks(visitor)
        person_id = visitor.contact_called(friend_id)
        if not (person_id and _cards(visitor, [person_id])) or unit.campaign.status == "closed":
            raise _not_now()
        if (hold := _open_ask(asks, person_id)) is None:
            person = roster.current(unit, person_id)
            if not _free_places(visitor, asks) or not _may_try(visitor, asks, person.id):
                raise _not_now()
            if why_not_to_ask(unit, person):
                raise _not_now()
            hold = open_hold(unit, person, None, visitor.recruit)
        invitations.forward(unit, hold, token)


def give_up(service: Service, token: str, friend_id: str, *, declined: bool) -> None:
    with links.acting(service, token) as visitor:
        unit = visitor.unit
        hold = _open_ask(_asks(visitor), visitor.contact_called(friend_id))
        if hold is None or not _cards(visitor, [hold.person_id]):
            return
        if declined:
            outcomes.close(unit, hold, OutcomeRequest(outcome="declined"))
        else:
            _release(visitor, hold)


def drop_asks_of_strangers(visitor: Visitor) -> None:
    """After a withdrawal, nobody is left to make these asks, and they would reserve budget."""
    listed = ties.as_reported(visitor.unit, [visitor.recruit.id])[visitor.recruit.id]
    for ask in _asks(visitor):
        if ask.outcome is None and ask.person_id not in listed:
            _release(visitor, ask)


def _release(visitor: Visitor, hold: HoldRow) -> None:
    outcomes.close(visitor.unit, hold, OutcomeRequest(outcome="released"))


def _asks(visitor: Visitor) -> list[HoldRow]:
    return list(map(HoldRow._make, visitor.unit.tx.tuples(_ASKS, ids=visitor.own_ids())))


def _open_ask(asks: list[HoldRow], person_id: int | None) -> HoldRow | None:
    return next((ask for ask in asks if ask.outcome is None and ask.person_id == person_id), None)


def _cards(visitor: Visitor, person_ids: list[int]) -> dict[int, Card]:
    """Of those among these people whom the link reaches, and who can be told by their card."""
    if not person_ids:
        return {}
    theirs = cards.of_recruit(visitor.unit, visitor.recruit.id, visitor.link.sent_by, person_ids)
    return {person_id: card for person_id, card in theirs.items() if card.identifies}


def _own(asks: list[HoldRow]) -> list[HoldRow]:
    """Those that the page offered. An ask that staff made has their key."""
    return [ask for ask in asks if ask.made_by is None]


def _free_places(visitor: Visitor, asks: list[HoldRow]) -> int:
    """A friend who joined keeps their place. Open asks take half of the free budget at most."""
    campaign, results = visitor.unit.campaign, [ask.outcome for ask in _own(asks)]
    if campaign.status != "active":
        return 0
    waiting, joined = results.count(None), results.count("reported")
    half = (campaign.remaining + waiting + 1) // 2
    return max(0, min(campaign.friend_asks - joined, half) - waiting)


def _may_try(visitor: Visitor, asks: list[HoldRow], person_id: int) -> bool:
    tried = {ask.person_id for ask in _own(asks)}
    return person_id in tried or len(tried) < TRIES_A_PLACE * visitor.unit.campaign.friend_asks


def _best(visitor: Visitor, asks: list[HoldRow], count: int) -> list[int]:
    """Those whom the recruit chose not to ask come last."""
    unit, recruit = visitor.unit, visitor.recruit
    contacts = ties.as_reported(unit, [recruit.id], visitor.link.sent_by)[recruit.id]
    numbers = unit.recommender().rank_among(recruit.id & NUMBER_MASK, recruit.degree or 0)
    put_back = {ask.person_id for ask in asks if ask.outcome == "released"}
    ranked = sorted(map(unit.campaign.row_id, numbers), key=put_back.__contains__)
    allowed = (each for each in ranked if each in contacts and _may_try(visitor, asks, each))
    askable = (each for each in allowed if not why_not_to_ask(unit, roster.current(unit, each)))
    return list(islice(askable, count))


def _friend(visitor: Visitor, person_id: int, card: Card) -> Friend:
    return Friend(visitor.alias(person_id), card.ref, card.name, card.phones, card.emails)


def _not_now() -> Conflict:
    """One answer for every cause, since the cause could tell of the friend."""
    return Conflict("person_unavailable", "That invitation cannot be made now.")
