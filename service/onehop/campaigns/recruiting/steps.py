"""The progress: a step for each recruit, in the order in which they first reported."""

from sqlalchemy import BigInteger, bindparam, case, delete, func, select, update

from onehop.campaigns.unit.rows import StepRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.tables import holds, steps

_OURS = steps.c.campaign_id == bindparam("campaign")
_THEIRS = steps.c.person_id == bindparam("person")
_OF = select(steps).where(_THEIRS)
_DELETE = delete(steps).where(_THEIRS)
_RENUMBER = (
    update(steps)
    .where(_OURS, steps.c.recruited > bindparam("place"))
    .values(recruited=steps.c.recruited - 1)
)
_REINTRODUCE = (
    update(steps)
    .where(_OURS, steps.c.introduced_by == bindparam("person"))
    .values(introduced_by=func.nullif(bindparam("successor", type_=BigInteger), steps.c.person_id))
)
_REFER_ANEW = (
    update(holds)
    .where(holds.c.campaign_id == bindparam("campaign"), holds.c.outcome.is_(None))
    .where(holds.c.referrer_id == bindparam("person"))
    .values(referrer_id=bindparam("successor"))
)
_LOWERED = steps.c.covered - bindparam("by")
_LOWER_COVER = (
    update(steps)
    .where(_OURS, steps.c.created_at >= bindparam("since"))
    .values(covered=case((_LOWERED > 0, _LOWERED), else_=0))
)


def add(unit: Unit, step: StepRow) -> None:
    unit.tx.insert(steps, [step])


def of(unit: Unit, person_id: int) -> StepRow:
    return StepRow._make(unit.tx.row(_OF, person=person_id))


def remove(unit: Unit, person_id: int, successor: int | None = None) -> StepRow:
    """`successor` is credited with those whom this recruit introduced, and gets their asks."""
    step, ids = of(unit, person_id), {"campaign": unit.campaign.id, "person": person_id}
    unit.tx.run(_DELETE, person=person_id)
    unit.tx.run(_RENUMBER, campaign=unit.campaign.id, place=step.recruited)
    unit.tx.run(_REINTRODUCE, successor=successor, **ids)
    if successor is not None:
        unit.tx.run(_REFER_ANEW, successor=successor, **ids)
    return step


def lower_cover(unit: Unit, since: int, by: int) -> None:
    """Take out of the history what a withdrawn report added to it."""
    unit.tx.run(_LOWER_COVER, campaign=unit.campaign.id, since=since, by=by)
