"""The lists as an organiser sees them, which marks nothing as shown."""

from onehop.campaigns.outreach import lists, places, planning
from onehop.campaigns.outreach.plan import ListRow, Plan, row_ids
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import roster
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import NUMBER_MASK
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import OutreachStanding, Page


def list_standings(
    context: Context, campaign_id: str, limit: int, cursor: str | None = None
) -> Page[OutreachStanding]:
    start = cursor_number(cursor)
    planning.prepare(context, campaign_id)
    with changing(context, campaign_id, "organiser") as unit:
        rows = planning.current(unit).lists
        recruits = sorted(each for each in rows if each >= start)[: limit + 1]
        items = _standings(unit, [rows[each] for each in recruits])
    return page(items, limit, lambda index: recruits[index] + 1)


def standing_of(context: Context, campaign_id: str, person_id: str) -> OutreachStanding:
    planning.prepare(context, campaign_id)
    with changing(context, campaign_id, "organiser") as unit:
        recruit, _ = lists.recruit_for_caller(unit, person_id)
        row = planning.current(unit).lists.get(recruit.id & NUMBER_MASK)
        return _standings(unit, [row or ListRow(recruit.id, unit.now)])[0]


def whose_lists(context: Context, campaign_id: str) -> dict[int, int]:
    """From each contact who is on a list to their recruit, by id. Empty with outreach off."""
    planning.prepare(context, campaign_id)
    with changing(context, campaign_id, "organiser") as unit:
        if not unit.campaign.outreach:
            return {}
        planning.current(unit)
    with reading(context, campaign_id, "organiser") as unit:
        campaign, recruit_of = unit.campaign, places.all_listed(unit)
        for row in Plan(unit).lists.values():
            next_up = row_ids(campaign, row.next_up(campaign.outreach_limit))
            recruit_of |= dict.fromkeys(next_up, row.id)
    return recruit_of


def _standings(unit: Unit, rows: list[ListRow]) -> list[OutreachStanding]:
    recruits = roster.load(unit, (row.id for row in rows))
    reached = places.reached_by(unit, recruits)
    return [
        OutreachStanding(
            person_id=unit.campaign.person_id(row.id),
            ref=recruits[row.id].ref,
            name=recruits[row.id].name,
            size=row.shown + len(row.next_up(unit.campaign.outreach_limit)),
            shown=row.shown,
            reached=reached.get(row.id, 0),
        )
        for row in rows
    ]
