"""Who has been reached, when a person who was reached turns out to be two."""

from onehop.campaigns.outreach import cards, places
from onehop.campaigns.outreach.places import Place
from onehop.campaigns.outreach.plan import Plan
from onehop.campaigns.people import identifiers, roster
from onehop.campaigns.unit.unit import Unit


def share_out_reached(unit: Unit, old_id: int, new_id: int) -> None:
    """In doubt, neither has been: it is better to text someone twice than to forget them."""
    pair = [old_id, new_id]
    # Until a list is next used, a place keeps the id that its contact had before a merge.
    whose = identifiers.former_ids(unit, pair) | {old_id: old_id, new_id: new_id}
    before = {place[:2]: place for place in places.of_contacts(unit, whose)}
    said = [place for place in before.values() if place.outcome == "reached"]
    if not said:
        return

    after = dict(before)
    for place in (each for each in said if each.contact_id == old_id):
        listed = cards.of_recruit(unit, place.recruit_id, only=pair)
        theirs = (new_id, place.recruit_id)
        if new_id in listed and theirs not in before:
            after[place[:2]] = place._replace(outcome=None)
            if old_id not in listed:
                after[theirs] = Place(*theirs, place.shown_at, is_listed=False, outcome="reached")
    plan = Plan(unit)
    plan.replace_places(list(before.values()), list(after.values()))
    plan.save(unit)

    reached = {whose[each.contact_id] for each in after.values() if each.outcome == "reached"}
    both = roster.load(unit, pair).values()
    roster.save(unit, [(each, each._replace(reached=each.id in reached)) for each in both])
