"""Choosing whom to ask, and holding them."""

from collections.abc import Sequence

from onehop.campaigns.errors import Conflict
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import roster
from onehop.campaigns.people.views import people_view
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import NUMBER_MASK, CampaignRow, HoldRow, PersonRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import Ask, Page, Recommendation, Recommendations, Shortfall
from onehop.models.recruiting import ShortfallCode
from onehop.recommender.changes import Kind
from onehop.storage import tables

MAX_REFERRERS = 10

_ADVICE: dict[ShortfallCode, str] = {
    "campaign_not_active": "The campaign is paused or closed.",
    "budget_spent": "The budget is spent. Raise it to recruit more people.",
    "budget_reserved": "Open recommendations reserve what is left of the budget.",
    "nobody_available": "Nobody can be asked now. Add seeds, or wait for reports and call-backs.",
}


def recommend(context: Context, campaign_id: str, request: Ask) -> Recommendations:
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
            if holds.line_is_busy(unit, person)
            else _show(unit, [_draft(unit, person, None)])[0]
        )


def hold_person(context: Context, campaign_id: str, person_id: str, holder: str) -> Recommendation:
    """Hold someone whom `preview` gave, even if another person has overtaken them since."""
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Recommendation:
            person = roster.by_public_id(unit, person_id)
            if held := [h for h in holds.all_open(unit, holder) if h.person_id == person.id]:
                return _show(unit, held)[0]
            if unit.campaign.status != "active" or not unit.campaign.remaining:
                shortfall = _shortfall(unit.campaign)
                raise Conflict(shortfall.code, shortfall.detail)
            if person.state != "frontier" or person.is_out or holds.line_is_busy(unit, person):
                raise Conflict("person_unavailable", "Someone else has got to this person first.")
            return _show(unit, [_open_hold(unit, person, holder)])[0]

        return idempotently(unit, ("hold_person", person_id, holder), Recommendation, act)


def list_open(
    context: Context,
    campaign_id: str,
    limit: int,
    cursor: str | None = None,
    holder: str | None = None,
) -> Page[Recommendation]:
    with reading(context, campaign_id, "organiser", with_recommender=True) as unit:
        after = unit.campaign.row_id(cursor_number(cursor))
        found = [hold for hold in holds.all_open(unit, holder) if hold.id > after][: limit + 1]
        return page(_show(unit, found), limit, lambda index: found[index].id & NUMBER_MASK)


def budget_fault(campaign: CampaignRow) -> tuple[ShortfallCode, str]:
    """Why nothing remains."""
    code: ShortfallCode = "budget_reserved" if campaign.reserved else "budget_spent"
    return code, _ADVICE[code]


def _hold(unit: Unit, request: Ask) -> Recommendations:
    campaign = unit.campaign
    held = [] if request.holder is None else holds.all_open(unit, request.holder)
    passed_over = []
    while len(held) < request.count and campaign.status == "active" and campaign.remaining:
        number = unit.recommender().choose()
        if number is None:
            break
        person = roster.current(unit, campaign.row_id(number))
        if holds.line_is_busy(unit, person):
            passed_over.append(person.id)
            unit.tell_recommender(Kind.CLOSE, [person.id])
        else:
            held.append(_open_hold(unit, person, request.holder))
    if passed_over:
        unit.tell_recommender(Kind.OPEN, passed_over)
    shortfall = _shortfall(campaign) if len(held) < request.count else None
    return Recommendations(items=_show(unit, held), shortfall=shortfall)


def _draft(unit: Unit, person: PersonRow, holder: str | None) -> HoldRow:
    campaign, recommender, number = unit.campaign, unit.recommender(), person.id & NUMBER_MASK
    expected_new, reason = recommender.explain(number)
    return HoldRow(
        id=campaign.row_id(campaign.holds_made + 1),
        campaign_id=campaign.id,
        person_id=person.id,
        holder=holder,
        expected_new=round(float(expected_new), 2),
        reason=reason,
        created_at=unit.now,
        expires_at=unit.now + 1000 * campaign.lease_seconds,
    )


def _open_hold(unit: Unit, person: PersonRow, holder: str | None) -> HoldRow:
    campaign, hold = unit.campaign, _draft(unit, person, holder)
    campaign.holds_made += 1
    unit.tx.insert(tables.holds, [hold])
    roster.save(unit, [(person, person._replace(state="held", due_at=hold.expires_at))])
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


def _show(unit: Unit, held: Sequence[HoldRow]) -> list[Recommendation]:
    if not held:
        return []
    campaign, referrers = unit.campaign, unit.recommender().network.referrers
    enough = MAX_REFERRERS + campaign.opted_out + campaign.erased
    listing = {}
    for hold in held:
        latest = referrers.of(hold.person_id & NUMBER_MASK)[::-1][:enough]
        listing[hold.person_id] = [campaign.row_id(number) for number in latest.tolist()]
    rows = roster.load(unit, set(listing).union(*listing.values()))
    for person_id, recruits in listing.items():
        listing[person_id] = [each for each in recruits if not rows[each].is_out][:MAX_REFERRERS]
    shown = people_view(unit, (rows[each] for each in set(listing).union(*listing.values())))
    return [
        Recommendation(
            id=campaign.hold_id(hold.id),
            person=shown[hold.person_id],
            expected_new=hold.expected_new,
            reason=hold.reason,
            referrers=[shown[each] for each in listing[hold.person_id]],
            holder=hold.holder,
            expires_at=moment(hold.expires_at),
        )
        for hold in held
    ]
