"""Makes places follow their people through merges, withdrawals, opt-outs and target changes."""

from collections.abc import Container, Iterable

from onehop.campaigns.outreach import places
from onehop.campaigns.outreach.places import Place
from onehop.campaigns.people import roster
from onehop.campaigns.unit.rows import NUMBER_MASK
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.network import Network

Tie = tuple[int, int]
"""A contact's id, then a recruit's."""


def follow(
    unit: Unit, network: Network, before: list[Place], have_lists: Container[int], blind: set[Tie]
) -> tuple[list[Place], list[Place]]:
    """`before` has all the places of some contacts. Returns those that this touches, twice: as
    they were, and as they must be now.
    """
    standing: list[Place] = []
    broken: list[Place] = []
    for place in before:
        (standing if _is_tied(network, place) else broken).append(place)
    heir = _heirs(unit, {each for place in broken for each in place[:2]})
    moved = [
        p._replace(contact_id=heir[p.contact_id], recruit_id=heir[p.recruit_id]) for p in broken
    ]
    moved = [place for place in moved if _is_tied(network, place)]
    met = places.of_contacts(unit, {p.contact_id for p in moved} - {p.contact_id for p in before})

    after: dict[Tie, Place] = {}
    on_a_list: set[int] = set()
    for place in sorted((*standing, *moved, *met), key=_precedence):
        contact, tie = place.contact_id & NUMBER_MASK, (place.contact_id, place.recruit_id)
        if tie in after:
            continue
        stays = (
            place.is_listed
            and contact not in on_a_list
            and network.counts[contact]
            and not network.is_recruit[contact]
            and place.recruit_id & NUMBER_MASK in have_lists
            and tie not in blind
        )
        after[tie] = place._replace(is_listed=bool(stays))
        if stays:
            on_a_list.add(contact)
    return before + met, list(after.values())


def _is_tied(network: Network, place: Place) -> bool:
    return place.recruit_id & NUMBER_MASK in network.referrers.of(place.contact_id & NUMBER_MASK)


def _heirs(unit: Unit, ids: Iterable[int]) -> dict[int, int]:
    """Whom each id leads to. That of someone who was forgotten leads nowhere new."""
    heir = {each: each for each in ids}
    while merged := {
        person.id: person.merged_into
        for person in roster.load(unit, set(heir.values())).values()
        if person.merged_into
    }:
        heir = {each: merged.get(now, now) for each, now in heir.items()}
    return heir


def _precedence(place: Place) -> tuple[int, ...]:
    """Where a merge leaves two places and there is room for one, the lesser is kept."""
    said = place.outcome != "reached", not place.is_set_aside, not place.is_listed
    return *said, place.shown_at, place.recruit_id
