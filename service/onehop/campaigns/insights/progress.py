"""Progress so far, the learned degree law, and the forecast."""

from collections.abc import Sequence

from sqlalchemy import bindparam, select

from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import reading
from onehop.models import (
    DegreeDistribution,
    DegreeProbability,
    Forecast,
    Interval,
    Page,
    Population,
    Step,
)
from onehop.recommender import forecast as forecasting
from onehop.recommender.degrees import learned_degrees
from onehop.storage.tables import steps

_TOO_LITTLE = "There are too few reports, or too little overlap between them, to rely on this yet."
_FRIENDS_CLUSTER = (
    "Friends cluster, which the estimate can only partly allow for. On a real network it can be "
    "several times too low or too high."
)

_OURS = steps.c.campaign_id == bindparam("campaign_id")
_STEPS = (
    select(steps)
    .where(_OURS, steps.c.recruited > bindparam("after"))
    .order_by(steps.c.recruited)
    .limit(bindparam("limit"))
)
_COVERED_AT = select(steps.c.covered).where(_OURS, steps.c.recruited == bindparam("recruited"))
_GAINS = select(steps.c.new_people).where(_OURS).order_by(steps.c.recruited)


def progress(
    context: Context, campaign_id: str, limit: int, cursor: str | None = None
) -> Page[Step]:
    with reading(context, campaign_id, "app") as unit:
        public_id = unit.campaign.person_id
        window = {"after": cursor_number(cursor), "limit": limit + 1}
        rows = unit.tx.rows(_STEPS, campaign_id=unit.campaign.id, **window)
    items = [
        Step(
            recruited=row.recruited,
            covered=row.covered,
            new_people=row.new_people,
            expected_new=row.expected_new,
            person_id=public_id(row.person_id),
            introduced_by=row.introduced_by and public_id(row.introduced_by),
            created_at=moment(row.created_at),
        )
        for row in rows
    ]
    return page(items, limit, lambda index: items[index].recruited)


def degree_distribution(context: Context, campaign_id: str) -> DegreeDistribution:
    with reading(context, campaign_id, "app", with_recommender=True) as unit:
        learned = learned_degrees(unit.recommender(), unit.campaign.population)
    estimate, low, high = learned.population or (None, None, None)
    return DegreeDistribution(
        enough_data=learned.enough_data,
        pmf=[DegreeProbability(degree=degree, probability=share) for degree, share in learned.pmf],
        mean_degree=learned.mean_degree,
        population=Population(estimate=estimate, low=low, high=high),
        caveat=_FRIENDS_CLUSTER if learned.enough_data else _TOO_LITTLE,
    )


def forecast(context: Context, campaign_id: str, totals: Sequence[int]) -> list[Forecast]:
    """The cover at each total number of recruits. For a past one, that is what it was."""
    with reading(context, campaign_id, "app", with_recommender=True) as unit:
        campaign = unit.campaign
        bands = {0: (0.0, 0.0, 0.0), campaign.recruited: (campaign.covered,) * 3}
        for total in totals:
            if 0 < total < campaign.recruited:
                covered = unit.tx.value(_COVERED_AT, campaign_id=campaign.id, recruited=total)
                bands[total] = (covered,) * 3
        if future := sorted({total for total in totals if total > campaign.recruited}):
            gains = unit.tx.column(_GAINS, campaign_id=campaign.id)
            target_size = campaign.target_size if campaign.has_target_list else None
            ahead = forecasting.forecast(
                unit.recommender(),
                gains,
                campaign.covered,
                future,
                campaign.population,
                target_size,
            )
            bands.update(zip(future, ahead, strict=True))
    return [Forecast(recruits=total, covered=_interval(*bands[total])) for total in totals]


def _interval(expected: float, low: float, high: float) -> Interval:
    return Interval(expected=round(expected, 1), low=round(low, 1), high=round(high, 1))
