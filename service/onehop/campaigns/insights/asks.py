"""Asks as an organiser follows them: who made each, what came of it, and whom to call back."""

from collections import defaultdict
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import bindparam, select

from onehop.campaigns.errors import Forbidden
from onehop.campaigns.people import roster
from onehop.campaigns.people.views import people_view, person_view
from onehop.campaigns.privacy.scrubbing import all_ids
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import HoldRow, moment
from onehop.campaigns.unit.transactions import reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import Person
from onehop.storage import tables

_HOLD, _KEY = tables.holds.c, tables.keys.c
_PROMISED = select(_HOLD.person_id).where(
    _HOLD.id.between(bindparam("first"), bindparam("last")), _HOLD.outcome == "call_back"
)
_KEY_NAMES = select(_KEY.id, _KEY.name, _KEY.from_environment).where(
    (_KEY.campaign_id == bindparam("campaign_id")) | _KEY.campaign_id.is_(None)
)
_NOTHING_CAME_OF_IT = (None, "expired", "cancelled", "undone", "released")


class PastAsk(NamedTuple):
    id: str
    created_at: datetime
    made_by: str | None
    """The name of a key."""
    outcome: str | None
    note: str | None
    can_undo: bool


class CallBack(NamedTuple):
    person: Person
    ask: PastAsk


class CallBacks(NamedTuple):
    first: list[CallBack]
    """Those that are due, and then the soonest."""
    due: int
    later: int


def person_asked(context: Context, campaign_id: str, recommendation_id: str) -> Person:
    with reading(context, campaign_id, "app") as unit:
        hold, person = holds.with_person(unit, recommendation_id)
        if not context.caller.may("organiser") and hold.made_by != context.caller.key_id:
            raise Forbidden("forbidden", "This ask is someone else's.")
        return person_view(unit, person, hold)


def makers_of_open_asks(context: Context, campaign_id: str) -> dict[str, str]:
    """From a recommendation's id to the name of the key that made it."""
    with reading(context, campaign_id, "organiser") as unit:
        names = _key_names(unit)
        known = (hold for hold in holds.all_open(unit) if hold.made_by in names)
        return {unit.campaign.hold_id(hold.id): names[hold.made_by] for hold in known}


def history(context: Context, campaign_id: str, person_id: str) -> list[PastAsk]:
    """The latest first."""
    with reading(context, campaign_id, "organiser") as unit:
        person = roster.by_public_id(unit, person_id)
        theirs = holds.of_people(unit, all_ids(unit, person)) if person.asked else []
        is_settled = person.is_out or person.state in ("recruit", "held")
        last = None if is_settled else _last_word(theirs)
        names = _key_names(unit)
        return [_past(unit, hold, names, can_undo=hold == last) for hold in reversed(theirs)]


def call_backs(context: Context, campaign_id: str, limit: int) -> CallBacks:
    """One that is due stays here until someone has spoken to the person, or has tried to."""
    with reading(context, campaign_id, "organiser") as unit:
        promised = roster.load(unit, set(unit.tx.column(_PROMISED, **unit.campaign.id_range)))
        waiting = [
            person.id
            for person in promised.values()
            if person.state in ("frontier", "call_back") and person.may_be_contacted
        ]
        asks = defaultdict(list)
        for hold in holds.of_people(unit, waiting) if waiting else ():
            asks[hold.person_id].append(hold)
        last_words = filter(None, map(_last_word, asks.values()))
        owed = [hold for hold in last_words if hold.outcome == "call_back"]
        owed.sort(key=lambda hold: (promised[hold.person_id].due_at or 0, hold.id))
        due = sum(promised[hold.person_id].state == "frontier" for hold in owed)
        shown = people_view(unit, (promised[hold.person_id] for hold in owed[:limit]))
        names = _key_names(unit)
        first = [CallBack(shown[each.person_id], _past(unit, each, names)) for each in owed[:limit]]
    return CallBacks(first, due, len(owed) - due)


def _last_word(asks: list[HoldRow]) -> HoldRow | None:
    said = (hold for hold in reversed(asks) if hold.outcome not in _NOTHING_CAME_OF_IT)
    return next((hold for hold in said if hold.outcome != "reported"), None)


def _key_names(unit: Unit) -> dict[str | None, str]:
    keys = unit.tx.rows(_KEY_NAMES, campaign_id=unit.campaign.id)
    return {key.id: "the admin" if key.from_environment else key.name for key in keys}


def _past(
    unit: Unit, hold: HoldRow, names: dict[str | None, str], can_undo: bool = False
) -> PastAsk:
    public_id, made_at = unit.campaign.hold_id(hold.id), moment(hold.created_at)
    return PastAsk(public_id, made_at, names.get(hold.made_by), hold.outcome, hold.note, can_undo)
