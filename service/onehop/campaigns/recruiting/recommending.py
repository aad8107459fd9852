"""Choosing whom to ask, and holding them."""

from collections.abc import Sequence

from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import roster
from onehop.campaigns.people.views import cursor_number, page, people_view
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Call
from onehop.campaigns.unit.idempotency import once
from onehop.campaigns.unit.rows import NUMBER_MASK, CampaignRow, HoldRow, PersonRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Work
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


def recommend(call: Call, campaign_id: str, request: Ask) -> Recommendations:
    if call.service.cache.is_cold(campaign_id):
        # A rebuild can take seconds, so it is done before anything is locked.
        with reading(call, campaign_id, "app", with_recommender=True) as work:
            work.recommender()
    with changing(call, campaign_id, "app") as work:
        return once(work, ("recommend", request), Recommendations, lambda: _hold(work, request))


def preview(call: Call, campaign_id: str) -> Recommendation | Shortfall | None:
    """Whom `recommend` would give, without holding them. The id is of no use.

    None if their line is busy, since passing over them takes a change.
    """
    with reading(call, campaign_id, "organiser", with_recommender=True) as work:
        campaign = work.campaign
        can_ask = campaign.status == "active" and campaign.remaining
        if not can_ask or (number := work.recommender().choose()) is None:
            return _shortfall(campaign)
        person = roster.current(work, campaign.row_id(number))
        return (
            None
            if holds.line_is_busy(work, person)
            else _show(work, [_draft(work, person, None)])[0]
        )


def hold_person(call: Call, campaign_id: str, person_id: str, holder: str) -> Recommendation:
    """Hold someone whom `preview` gave, even if another person has overtaken them since."""
    with changing(call, campaign_id, "organiser") as work:

        def act() -> Recommendation:
            person = roster.by_public_id(work, person_id)
            if held := [h for h in holds.all_open(work, holder) if h.person_id == person.id]:
                return _show(work, held)[0]
            if work.campaign.status != "active" or not work.campaign.remaining:
                shortfall = _shortfall(work.campaign)
                raise Conflict(shortfall.code, shortfall.detail)
            if person.state != "frontier" or person.is_out or holds.line_is_busy(work, person):
                raise Conflict("person_unavailable", "Someone else has got to this person first.")
            return _show(work, [_open_hold(work, person, holder)])[0]

        return once(work, ("hold_person", person_id, holder), Recommendation, act)


def list_open(
    call: Call, campaign_id: str, limit: int, cursor: str | None = None, holder: str | None = None
) -> Page[Recommendation]:
    with reading(call, campaign_id, "organiser", with_recommender=True) as work:
        after = work.campaign.row_id(cursor_number(cursor))
        found = [hold for hold in holds.all_open(work, holder) if hold.id > after][: limit + 1]
        return page(_show(work, found), limit, lambda index: found[index].id & NUMBER_MASK)


def budget_fault(campaign: CampaignRow) -> tuple[ShortfallCode, str]:
    """Why nothing remains."""
    code: ShortfallCode = "budget_reserved" if campaign.reserved else "budget_spent"
    return code, _ADVICE[code]


def _hold(work: Work, request: Ask) -> Recommendations:
    campaign = work.campaign
    held = [] if request.holder is None else holds.all_open(work, request.holder)
    passed_over = []
    while len(held) < request.count and campaign.status == "active" and campaign.remaining:
        number = work.recommender().choose()
        if number is None:
            break
        person = roster.current(work, campaign.row_id(number))
        if holds.line_is_busy(work, person):
            passed_over.append(person.id)
            work.tell(Kind.CLOSE, [person.id])
        else:
            held.append(_open_hold(work, person, request.holder))
    if passed_over:
        work.tell(Kind.OPEN, passed_over)
    shortfall = _shortfall(campaign) if len(held) < request.count else None
    return Recommendations(items=_show(work, held), shortfall=shortfall)


def _draft(work: Work, person: PersonRow, holder: str | None) -> HoldRow:
    campaign, recommender, number = work.campaign, work.recommender(), person.id & NUMBER_MASK
    expected_new, reason = recommender.explain(number)
    return HoldRow(
        id=campaign.row_id(campaign.holds_made + 1),
        campaign_id=campaign.id,
        person_id=person.id,
        holder=holder,
        expected_new=round(float(expected_new), 2),
        reason=reason,
        created_at=work.now,
        expires_at=work.now + 1000 * campaign.lease_seconds,
    )


def _open_hold(work: Work, person: PersonRow, holder: str | None) -> HoldRow:
    campaign, hold = work.campaign, _draft(work, person, holder)
    campaign.holds_made += 1
    work.tx.insert(tables.holds, [hold])
    roster.save(work, [(person, person._replace(state="held", due_at=hold.expires_at))])
    work.log(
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


def _show(work: Work, held: Sequence[HoldRow]) -> list[Recommendation]:
    if not held:
        return []
    campaign, referrers = work.campaign, work.recommender().network.referrers
    enough = MAX_REFERRERS + campaign.opted_out + campaign.erased
    listing = {}
    for hold in held:
        latest = referrers.of(hold.person_id & NUMBER_MASK)[::-1][:enough]
        listing[hold.person_id] = [campaign.row_id(number) for number in latest.tolist()]
    rows = roster.load(work, set(listing).union(*listing.values()))
    for person_id, recruits in listing.items():
        listing[person_id] = [each for each in recruits if not rows[each].is_out][:MAX_REFERRERS]
    shown = people_view(work, (rows[each] for each in set(listing).union(*listing.values())))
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
