"""Handing an ask to a recruit who knows the person."""

from onehop.campaigns.errors import Conflict
from onehop.campaigns.people import roster, ties
from onehop.campaigns.recruiting import holds, invitations
from onehop.campaigns.recruiting.recommending import check_can_refer
from onehop.campaigns.recruiting.showing import show
from onehop.campaigns.service import Context
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.transactions import changing
from onehop.models import Handover, Recommendation


def hand_over(
    context: Context, campaign_id: str, recommendation_id: str, request: Handover
) -> Recommendation:
    """Its holder is free for another ask, and the friend gets a whole lease."""
    with changing(context, campaign_id, "organiser") as unit:

        def act() -> Recommendation:
            campaign = unit.campaign
            hold, person = holds.with_person(unit, recommendation_id)
            if hold.outcome is not None:
                raise Conflict("recommendation_closed", "This recommendation is no longer open.")
            referrer = roster.by_public_id(unit, request.referrer_id)
            check_can_refer(referrer)
            if referrer.id not in ties.referrers_of(unit, person):
                raise Conflict("not_a_referrer", "That recruit does not list this person.")
            if hold.referrer_id != referrer.id:
                invitations.end_forwarded(unit, hold)
            handed = hold._replace(
                referrer_id=referrer.id,
                holder=None,
                made_by=hold.made_by or unit.actor,
                expires_at=unit.now + 1000 * campaign.lease_seconds,
            )
            holds.save(unit, hold, handed)
            invitations.follow_lease(unit, handed)
            roster.save(unit, [(person, person._replace(due_at=handed.expires_at))])
            unit.record_event(
                "recommendation.handed",
                recommendation_id=recommendation_id,
                person_id=campaign.person_id(person.id),
                referrer_id=campaign.person_id(referrer.id),
            )
            return show(unit, [handed])[0]

        return idempotently(unit, ("hand_over", recommendation_id, request), Recommendation, act)
