"""Holds as the API shows them: recommendations, each with its person and their referrers."""

from collections.abc import Sequence

from onehop.campaigns.people import identifiers, reports, roster
from onehop.campaigns.people.views import described, for_caller
from onehop.campaigns.unit.rows import NUMBER_MASK, HoldRow, moment
from onehop.campaigns.unit.unit import Unit
from onehop.models import Person, Recommendation

MAX_REFERRERS = 10


def show(unit: Unit, held: Sequence[HoldRow]) -> list[Recommendation]:
    if not held:
        return []
    campaign, network = unit.campaign, unit.recommender().network
    enough = MAX_REFERRERS + campaign.opted_out + campaign.erased
    listing = {}
    for hold in held:
        latest = network.referrers.of(hold.person_id & NUMBER_MASK)[::-1][:enough]
        listing[hold.person_id] = [campaign.row_id(number) for number in latest.tolist()]
    everyone = set(listing).union(*listing.values())
    their_identifiers = identifiers.of_people_later(unit, everyone)
    rows, theirs = roster.load(unit, everyone), their_identifiers()
    for person_id, recruits in listing.items():
        listing[person_id] = [each for each in recruits if not rows[each].is_out][:MAX_REFERRERS]
    referrers = set().union(*listing.values())
    shown = {each: described(campaign, rows[each], theirs[each]) for each in referrers}
    if referrers and not unit.context.caller.may("organiser"):
        _hide_from_an_app(unit, shown)
    return [
        Recommendation(
            id=campaign.hold_id(hold.id),
            person=for_caller(unit, rows[hold.person_id], theirs[hold.person_id], hold),
            expected_new=hold.expected_new,
            reason=hold.reason,
            referrers=[shown[each] for each in listing[hold.person_id]],
            holder=hold.holder,
            expires_at=moment(hold.expires_at),
            referrer_id=hold.referrer_id and campaign.person_id(hold.referrer_id),
            note=hold.note,
        )
        for hold in held
    ]


def _hide_from_an_app(unit: Unit, referrers: dict[int, Person]) -> None:
    """An app could make anyone a referrer, by sending a report in their name."""
    for each, knew in reports.what_a_key_knew(unit, unit.actor, list(referrers)).items():
        if "all" not in knew:
            ref = referrers[each].ref if "ref" in knew else None
            hidden: dict[str, object] = {"ref": ref, "name": None, "phones": [], "emails": []}
            referrers[each] = referrers[each].model_copy(update=hidden)
