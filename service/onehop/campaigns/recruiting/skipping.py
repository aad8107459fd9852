"""Going on to the next best, past people whom a caller does not want to ask just now."""

from collections.abc import Sequence

from onehop.campaigns.people import roster
from onehop.campaigns.recruiting.recommending import hold_best
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.transactions import changing
from onehop.models.base import Answer
from onehop.recommender.changes import Kind


class _Held(Answer):
    anyone: bool


def hold_next(context: Context, campaign_id: str, holder: str, skipped: Sequence[str]) -> bool:
    """Returns whether anyone was held. Those who are skipped stay open to everybody else."""
    with changing(context, campaign_id, "app") as unit:

        def act() -> _Held:
            ids = filter(None, (unit.campaign.parse_id("p", each) for each in skipped))
            known = roster.load(unit, ids).values()
            aside = sorted(each.id for each in known if roster.availability(each) == Kind.OPEN)
            if aside:
                unit.tell_recommender(Kind.CLOSE, aside)
            held = hold_best(unit, 1, holder)
            if aside:
                unit.tell_recommender(Kind.OPEN, aside)
            return _Held(anyone=bool(held))

        return idempotently(unit, ("hold_next", holder), _Held, act).anyone
