"""Showing a recruit their list, which fixes who is on it."""

from typing import Literal, NamedTuple

from onehop.campaigns.errors import Conflict, Forbidden
from onehop.campaigns.outreach import cards, lapsing, places, planning
from onehop.campaigns.outreach.cards import Card
from onehop.campaigns.outreach.places import Place
from onehop.campaigns.outreach.plan import Plan, numbers_of, row_ids
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import reports, roster
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import NUMBER_MASK, PersonRow
from onehop.campaigns.unit.transactions import changing
from onehop.campaigns.unit.unit import Unit
from onehop.models import OutreachContact, Page
from onehop.models.outreach import OutreachStatus
from onehop.recommender.changes import NOBODY


class SetAside(NamedTuple):
    contact: OutreachContact
    outcome: Literal["passed", "wrong_contact"]


class RecruitList(NamedTuple):
    items: list[OutreachContact]
    set_aside: list[SetAside]
    """Those whom the recruit took off the list, while they could be on one.

    If only an opt-out took them away, their going would tell of it.
    """
    reached: int
    """How many this recruit has reached, including any who have left the list since."""


def get_list(
    context: Context, campaign_id: str, person_id: str, limit: int, cursor: str | None = None
) -> Page[OutreachContact]:
    start = cursor_number(cursor)
    planning.prepare(context, campaign_id)
    with changing(context, campaign_id, "app") as unit:
        recruit, sent_by = recruit_for_caller(unit, person_id)
        # An app fetches a list for its recruit to see. An organiser's look says nothing of them.
        items = show(unit, recruit, is_present=sent_by is not None, sent_by=sent_by).items
    numbers = [(unit.campaign.parse_id("p", each.contact_id) or 0) & NUMBER_MASK for each in items]
    earlier = sum(number < start for number in numbers)
    return page(items[earlier:], limit, lambda index: numbers[earlier + index] + 1)


def recruit_for_caller(unit: Unit, person_id: str) -> tuple[PersonRow, str | None]:
    """Also returns the key to whose reports the caller is limited, if they are."""
    planning.check_on(unit)
    caller, person = unit.context.caller, roster.by_public_id(unit, person_id)
    if caller.may("organiser"):
        if person.state != "recruit":
            raise Conflict("not_a_recruit", "Only someone who has reported has a list.")
        return person, None
    if all(report.key_id != caller.key_id for report in reports.of_people(unit, [person.id])):
        raise Forbidden("forbidden", "An app key reaches only recruits whose reports it sent.")
    return person, caller.key_id


def show(
    unit: Unit, recruit: PersonRow, *, is_present: bool, sent_by: str | None = None
) -> RecruitList:
    """`is_present` says that the recruit is looking, which renews their lease."""
    plan, number = planning.current(unit), recruit.id & NUMBER_MASK
    if number not in plan.lists:
        return RecruitList([], [], 0)
    if is_present:
        plan.note_activity(number, unit.now)
    theirs = cards.of_recruit(unit, recruit.id)
    known = places.of_contacts(unit, theirs)
    if doubted := _misplaced(unit, plan, recruit.id, theirs, known):
        planning.update(unit, plan, doubted)
        known = places.of_contacts(unit, theirs)
    if sent_by is not None:
        theirs = cards.of_recruit(unit, recruit.id, sent_by)
    visible = {contact for contact, card in theirs.items() if card.identifies}
    known = [place for place in known if place.contact_id in theirs]
    known = _hand_out(unit, plan, recruit.id, visible, known)

    own = sorted(place for place in known if place.recruit_id == recruit.id)
    listed = [place for place in own if place.is_listed and place.contact_id in visible]
    set_aside = [p for p in own if p.is_set_aside and _is_wanted(unit, p.contact_id)]
    people = roster.load(unit, (place.contact_id for place in listed))

    def described(place: Place, status: OutreachStatus) -> OutreachContact:
        card = theirs[place.contact_id]
        return OutreachContact(
            contact_id=unit.campaign.person_id(place.contact_id),
            ref=card.ref,
            name=card.name,
            phones=card.phones,
            emails=card.emails,
            status=status,
        )

    return RecruitList(
        [described(place, _status(place, people[place.contact_id])) for place in listed],
        [
            SetAside(
                described(p, "waiting"), "passed" if p.outcome == "passed" else "wrong_contact"
            )
            for p in set_aside
        ],
        sum(place.outcome == "reached" for place in own),
    )


def _status(place: Place, contact: PersonRow) -> OutreachStatus:
    """Someone who was reached from another list must not be texted again from this one."""
    if contact.reached:
        return "reached"
    return "no_answer" if place.outcome == "no_answer" else "waiting"


def _is_wanted(unit: Unit, contact_id: int) -> bool:
    network, contact = unit.recommender().network, contact_id & NUMBER_MASK
    return bool(network.counts[contact]) and not network.is_recruit[contact]


def _misplaced(
    unit: Unit, plan: Plan, recruit_id: int, theirs: dict[int, Card], known: list[Place]
) -> list[int]:
    """The journal does not say when a phone or email is retired, silenced or put back."""
    number = recruit_id & NUMBER_MASK
    holder = {p.contact_id: p.recruit_id & NUMBER_MASK for p in known if p.is_listed}
    set_aside = {p.contact_id for p in known if p.recruit_id == recruit_id and p.is_set_aside}

    def is_misplaced(contact_id: int, card: Card) -> bool:
        owner = holder.get(contact_id, int(plan.owner[contact_id & NUMBER_MASK]))
        if not card.identifies:
            return owner == number
        return owner == NOBODY and _is_wanted(unit, contact_id) and contact_id not in set_aside

    return [contact for contact, card in theirs.items() if is_misplaced(contact, card)]


def _hand_out(
    unit: Unit, plan: Plan, recruit_id: int, visible: set[int], known: list[Place]
) -> list[Place]:
    """Give places to the contacts who are due here or lapsed. Returns `known` as it is then."""
    next_up = plan.lists[recruit_id & NUMBER_MASK].next_up(unit.campaign.outreach_limit)
    given = dict.fromkeys(visible.intersection(row_ids(unit.campaign, next_up)), recruit_id)
    lapsed = lapsing.moves(unit, plan, recruit_id, visible, known)
    given |= lapsed
    after = {
        place[:2]: place._replace(is_listed=False) if place.contact_id in given else place
        for place in known
    }
    for tie in given.items():
        after[tie] = after.get(tie, Place(*tie, 0))._replace(shown_at=unit.now, is_listed=True)
    plan.assign(numbers_of(given), NOBODY)
    plan.replace_places(known, list(after.values()))
    planning.store(unit, plan)
    if lapsed:  # the lists that they left have room now
        planning.update(unit, plan, lapsed)
    return list(after.values())
