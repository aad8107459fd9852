"""What the service relies on, for any cards at all."""

import random
from collections import Counter, defaultdict
from functools import cache

import pytest

from onehop.identity import MOST_VALUES, Card, families, resolve
from onehop.identity.describing import describe
from onehop.identity.family import Family
from onehop.identity.linking import split_by_family
from tests.support.cards import digest, value

NAMES = [None, "Ann Hart", "Ann", "Ben Hart", "Bob gym", "Robert Ash", "Mom", "Ann and Ben"]
NAMES += ["The Harts", "Hart home", "Elm Pizza", "Zsofi", "Ann Oak"]
CROWDED = {digest("0"), digest("0@x")}


def random_cards(rng, natures):
    pool = range(rng.choice([3, 6, 20]))
    cards = []
    for place in range(rng.randint(1, 14)):
        nature = rng.choice(natures)
        labels = ["", "", "", "/mobile", "/home"]
        labels += ["/shared", "/retired"] if nature == "sealed" else []
        size = rng.choice([1, 1, 2, 2, 3, 15 if rng.random() < 0.1 else 0])
        texts = {rng.choice(["{}", "{}@x"]).format(rng.choice(pool)): 0 for _ in range(size)}
        texts = [text + rng.choice(labels) for text in texts]
        if rng.random() < 0.15 or not texts:
            texts.insert(0, f"{'t' if rng.random() < 0.3 else 'r'}:{rng.choice(pool)}")
        has_owner = nature == "anchor" or (nature == "sealed" and rng.random() < 0.6)
        owner = rng.choice([place, place, 99]) if has_owner else None
        values = tuple(map(value, texts))
        cards.append(
            Card(place, values, rng.choice(NAMES), None, False, rng.randrange(5), nature, owner)
        )
    return cards


@cache
def cases(natures=("listed",) * 8 + ("seed", "several", "sealed", "sealed", "anchor")):
    drawn = [random_cards(random.Random(seed), natures) for seed in range(600)]
    return [(cards, resolve(cards, CROWDED)) for cards in drawn]


def doubted(resolution):
    found = resolution.identities
    return Counter((found[d.first], found[d.second], d.reason) for d in resolution.doubts)


def test_families_resolve_together_as_they_do_alone():
    for cards, together in cases():
        parts = defaultdict(list)
        for card, family in zip(cards, families(cards, CROWDED).values(), strict=True):
            parts[family].append(card)
        assert all(family == part[0].id for family, part in parts.items())
        alone = [resolve(part, CROWDED) for part in parts.values()]
        found = [identity for each in alone for identity in each.identities]
        assert sorted(found, key=lambda identity: identity.cards[0]) == together.identities
        assert sum(map(doubted, alone), Counter()) == doubted(together)


def test_the_shortcut_gives_what_the_full_rules_do():
    for cards, _ in cases(("listed",)):
        for family in split_by_family(cards[:5], CROWDED):
            in_full = describe(Family(family, CROWDED))
            assert resolve(family, CROWDED).identities == in_full.identities


def test_an_own_value_is_nobody_elses_and_never_crowded():
    for cards, (identities, _) in cases():
        held = Counter(value.digest for each in identities for value, _ in each.values)
        own = {value.digest for each in identities for value, role in each.values if role == "own"}
        assert all(held[digest] == 1 for digest in own), cards
        assert own.isdisjoint(CROWDED)


def test_every_decision_has_an_identity_and_every_owner_exactly_one():
    for cards, (identities, _) in cases():
        placed = {card_id for each in identities for card_id in each.cards}
        assert placed >= {c.id for c in cards if c.nature in ("seed", "sealed", "anchor")}, cards
        owners = [each.owner for each in identities if each.owner is not None]
        assert sorted(owners) == sorted({card.owner for card in cards} - {None}), cards


def test_every_ref_is_one_identity_and_evidence_is_capped():
    for cards, (identities, _) in cases(("listed", "listed", "seed", "several", "anchor")):
        refs = [[v.text for v, _ in each.values if v.kind == "ref"] for each in identities]
        assert all(len(each) <= 1 for each in refs), cards
        given = {v.text for c in cards for v in c.values if v.kind == "ref" and c.owner is None}
        assert given <= {ref for each in refs for ref in each}, cards
        for each in identities:
            own = [v for v, role in each.values if role == "own" and v.kind in ("phone", "email")]
            assert len(own) <= MOST_VALUES or len(each.cards) > 1


def test_evidence_never_takes_an_inherited_person_apart():
    for seed in range(600):
        cards = random_cards(random.Random(seed), ["listed"])
        inherited = Card(-1, tuple(map(value, ["1", "2", "1@x"])), "Ann", nature="sealed")
        (holder,) = (i for i in resolve([inherited, *cards], CROWDED).identities if -1 in i.cards)
        assert {"1", "2", "1@x"} <= {value.text for value, _ in holder.values}, cards


def without(card_id, identity):
    cards = tuple(each for each in identity.cards if each != card_id)
    return identity._replace(
        cards=cards, owner=None if card_id in identity.cards else identity.owner
    )


def test_giving_an_owner_changes_nothing_else():
    for cards, before in cases():
        for place, identity in enumerate(before.identities):
            own = tuple(value for value, role in identity.values if role == "own")
            if own and identity.owner is None:
                after = resolve([*cards, Card(50, own, nature="anchor", owner=50)], CROWDED)
                assert after.identities[place].owner == 50, (cards, own)
                assert [without(50, each) for each in after.identities] == before.identities
                assert [d[:2] for d in after.doubts] == [d[:2] for d in before.doubts]


@pytest.mark.parametrize("name", [None, "Cy Oak"])
def test_a_card_with_only_a_ref_is_no_evidence(name):
    def shape(identities):
        return [(without(50, each).cards, each.values, each.is_person) for each in identities]

    for cards, (identities, _) in cases():
        for ref in {v for each in identities for v, _ in each.values if v.kind == "ref"}:
            after = resolve([*cards, Card(50, (ref,), name, book=1)], CROWDED)
            assert shape(after.identities) == shape(identities), (cards, ref)
