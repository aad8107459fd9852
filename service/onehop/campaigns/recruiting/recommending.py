"""Choosing whom to ask, and holding them."""

import math
from collections.abc import Callable

from onehop.campaigns.errors import Conflict, Forbidden
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import pins, reports, roster, ties
from onehop.campaigns.people.views import as_shown, shown_state
from onehop.campaigns.recruiting import holds
from onehop.campaigns.recruiting.showing import show
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import NUMBER_MASK, CampaignRow, HoldRow, PersonRow
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import Ask, Page, Recommendation, Recommendations, Shortfall
from onehop.models.recruiting import ShortfallCode
from onehop.recommender.changes import Kind
from onehop.storage import tables

_ADVICE: dict[ShortfallCode, str] = {
    "campaign_not_active": "The campaign is paused or closed.",
    "budget_spent": "The budget is spent. Raise it to recruit more people.",
    "budget_reserved": "Open recommendations reserve what is left of the budget.",
    "nobody_available": "Nobody can be asked now. Add seeds, or wait for reports and call-backs.",
}
_UNAVAILABLE = {
    "held": "Someone else has got to this person first.",
    "recruit": "This person is a recruit already.",
    "cooling_down": "This person did not answer, and is being left alone for a while.",
    "call_back": "This person asked to be called back later.",
    "declined": "This person has declined.",
    "unreachable": "This person could not be reached.",
    "opted_out": "This person has opted out.",
    "erased": "This person has been erased.",
}


def recommend(context: Context, campaign_id: str, request: Ask) -> Recommendations:
    if request.person_id is not None:  # or an app could read anyone, by holding them
        context.caller.require("organiser", campaign_id)
    if context.service.cache.is_cold(campaign_id):
        # A rebuild can take seconds, so it is done before anything is locked.
        with reading(context, campaign_id, "app", with_recommender=True) as unit:
            unit.recommender()
    with changing(context, campaign_id, "app") as unit:
        return idempotently(
            unit, ("recommend", request), Recommendations, lambda: _hold(unit, request)
        )


def preview(context: Context, campaign_id: str) -> Recommendation | Shortfall | None:
    """Whom `recommend` would give, without holding them. The id is of no use.

    None if their line is busy, since passing over them takes a change.
    """
    with reading(context, campaign_id, "organiser", with_recommender=True) as unit:
        campaign = unit.campaign
        can_ask = campaign.status == "active" and campaign.remaining
        if not can_ask or (number := unit.recommender().choose()) is None:
            return _shortfall(campaign)
        person = roster.current(unit, campaign.row_id(number))
        return (
            None
            if holds.on_busy_lines(unit, person)
            else show(unit, [_draft(unit, person, None)])[0]
        )


def list_open(
    context: Context,
    campaign_id: str,
    limit: int,
    cursor: str | None = None,
    holder: str | None = None,
) -> Page[Recommendation]:
    """An app key sees only those that it made."""
    with reading(context, campaign_id, "app", with_recommender=True) as unit:
        after = unit.campaign.row_id(cursor_number(cursor))
        found = [hold for hold in holds.all_open(unit, holder) if hold.id > after][: limit + 1]
        return page(show(unit, found), limit, lambda index: found[index].id & NUMBER_MASK)


def budget_fault(campaign: CampaignRow) -> tuple[ShortfallCode, str]:
    """Why nothing remains."""
    code: ShortfallCode = "budget_reserved" if campaign.reserved else "budget_spent"
    return code, _ADVICE[code]


def _hold(unit: Unit, request: Ask) -> Recommendations:
    campaign = unit.campaign
    held = [] if request.holder is None else holds.all_open(unit, request.holder)
    referrer = _referrer(unit, request)
    if request.person_id is not None:
        hold = _hold_chosen(unit, request, held, referrer)
        return Recommendations(items=show(unit, [hold]), shortfall=None)
    if referrer:
        held = [hold for hold in held if hold.referrer_id == referrer.id]
    held += hold_best(unit, request.count - len(held), request.holder, referrer)
    shortfall = _shortfall(campaign) if len(held) < request.count else None
    return Recommendations(items=show(unit, held), shortfall=shortfall)


def hold_best(
    unit: Unit, count: int, holder: str | None, referrer: PersonRow | None = None
) -> list[HoldRow]:
    campaign, held, passed_over = unit.campaign, list[HoldRow](), set[int]()
    choose = _chooser(unit, referrer)
    while len(held) < count and campaign.status == "active" and campaign.remaining:
        if (number := choose()) is None:
            break
        person = roster.current(unit, campaign.row_id(number))
        if waiting := holds.on_busy_lines(unit, person):
            can_ask = unit.recommender().network.can_ask
            waiting = {each for each in waiting if can_ask(each & NUMBER_MASK)}
            passed_over |= waiting
            unit.tell_recommender(Kind.CLOSE, sorted(waiting))
        else:
            held.append(open_hold(unit, person, holder, referrer))
    if passed_over:
        unit.tell_recommender(Kind.OPEN, sorted(passed_over))
    return held


def _chooser(unit: Unit, referrer: PersonRow | None) -> Callable[[], int | None]:
    if referrer is None:
        return lambda: unit.recommender().choose()
    caller, hidden = unit.context.caller, set[int]()
    if not caller.may("organiser"):  # an app chooses only among those whom it sent itself
        sent = ties.as_reported(unit, [referrer.id], sent_by=caller.key_id)[referrer.id]
        hidden = {c & NUMBER_MASK for c in ties.contacts_of(unit, referrer) if c not in sent}
    return lambda: unit.recommender().choose_among(referrer.id & NUMBER_MASK, hidden)


def _referrer(unit: Unit, request: Ask) -> PersonRow | None:
    if request.referrer_id is None:
        return None
    referrer, caller = roster.by_public_id(unit, request.referrer_id), unit.context.caller
    senders = {report.key_id for report in reports.of_people(unit, [referrer.id])}
    if not caller.may("organiser") and caller.key_id not in senders:
        raise Forbidden("forbidden", "An app key can name only a recruit whose report it sent.")
    check_can_refer(referrer)
    return referrer


def check_can_refer(referrer: PersonRow) -> None:
    if referrer.state != "recruit" or referrer.is_out:
        raise Conflict("not_a_recruit", "Only a recruit who has not opted out can make an ask.")


def _hold_chosen(
    unit: Unit, request: Ask, held: list[HoldRow], referrer: PersonRow | None
) -> HoldRow:
    person = roster.by_public_id(unit, str(request.person_id))
    for hold in held:
        if hold.person_id == person.id:
            return hold
    if unit.campaign.status != "active" or not unit.campaign.remaining:
        shortfall = _shortfall(unit.campaign)
        raise Conflict(shortfall.code, shortfall.detail)
    if referrer and referrer.id not in ties.referrers_of(unit, person):
        raise Conflict("not_a_referrer", "That recruit does not list this person.")
    if fault := why_not_to_ask(unit, person):
        raise Conflict("person_unavailable", fault)
    return open_hold(unit, person, request.holder, referrer)


def why_not_to_ask(unit: Unit, person: PersonRow) -> str | None:
    if (state := shown_state(person)) != "frontier":
        return _UNAVAILABLE[state]
    if not person.is_person:
        return "This is marked as a business or a service."
    if holds.on_busy_lines(unit, person):
        return "Someone who shares their phone or email is being asked."
    return None


def _draft(unit: Unit, person: PersonRow, holder: str | None) -> HoldRow:
    campaign, recommender, number = unit.campaign, unit.recommender(), person.id & NUMBER_MASK
    expected_new, reason = recommender.explain(number)
    earlier = holds.of_people(unit, [person.id]) if person.asked else []
    return HoldRow(
        id=campaign.row_id(campaign.holds_made + 1),
        campaign_id=campaign.id,
        person_id=person.id,
        holder=holder,
        expected_new=round(float(min(expected_new, _left_to_cover(campaign))), 2),
        reason=reason,
        created_at=unit.now,
        expires_at=unit.now + 1000 * campaign.lease_seconds,
        made_by=unit.actor,
        note=next((hold.note for hold in reversed(earlier) if hold.note), None),
        attempts_before=person.attempts,
    )


def _left_to_cover(campaign: CampaignRow) -> float:
    sizes = (campaign.population, campaign.target_size if campaign.has_target_list else None)
    return max(min(filter(None, sizes), default=math.inf) - campaign.covered, 0)


def open_hold(
    unit: Unit, person: PersonRow, holder: str | None, referrer: PersonRow | None = None
) -> HoldRow:
    campaign = unit.campaign
    person = pins.anchor(unit, person)
    hold = _draft(unit, person, holder)
    hold = hold._replace(referrer_id=referrer and referrer.id, shown=as_shown(unit, person))
    campaign.holds_made += 1
    unit.tx.insert(tables.holds, [hold])
    roster.save(unit, [(person, person._replace(state="held", due_at=hold.expires_at, asked=True))])
    unit.record_event(
        "recommendation.made",
        recommendation_id=campaign.hold_id(hold.id),
        person_id=campaign.person_id(person.id),
        expected_new=hold.expected_new,
    )
    return hold


def _shortfall(campaign: CampaignRow) -> Shortfall:
    code: ShortfallCode = "nobody_available"
    if campaign.status != "active":
        code = "campaign_not_active"
    elif not campaign.remaining:
        code = budget_fault(campaign)[0]
    return Shortfall(
        code=code,
        detail=_ADVICE[code],
        held=campaign.reserved,
        cooling_down=campaign.cooling_down,
        declined=campaign.declined,
        opted_out=campaign.opted_out,
        unreachable=campaign.unreachable,
    )
