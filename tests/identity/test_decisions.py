from tests.support.cards import anchor, card, members, people, resolved, sealed, value

HOUSEHOLD = card("Ann Hart", "9", "1"), card("Ben Hart", "9", "2")


def owners(*cards):
    return [identity.owner for identity in resolved(*cards).identities]


def test_equal_refs_are_one_person_whatever_their_names():
    assert people(card("Ann Hart", "r:a", "1"), card("Ben Oak", "r:a", "2")) == ["r:a 1 2"]


def test_different_refs_are_never_one_person():
    assert people(card("Ann", "r:a", "9"), card("Ann", "r:b", "9")) == ["r:a (9)", "r:b (9)"]
    cards = card(None, "r:a", "1"), card(None, "r:b", "b@x"), card(None, "1", "b@x")
    assert members(*cards) == [(0, 2), (1, 2)]


def test_two_tags_can_be_one_person():
    assert people(card(None, "t:a", "1"), card(None, "t:b", "t:a")) == ["t:a 1 t:b"]


def test_two_owners_are_never_one_person():
    found = resolved(anchor(1, "1"), anchor(2, "a@x"), card("Ann", "1", "a@x"))
    assert [each.cards for each in found.identities] == [(0, 2), (1, 2)]
    assert [doubt[:2] for doubt in found.doubts] == [(0, 1)]


def test_two_owners_of_one_value_share_it():
    cards = card("Ann", "1"), anchor(1, "1"), anchor(2, "1")
    assert people(*cards) == ["(1)", "(1)"]
    assert len(resolved(*cards).doubts) == 1


def test_a_split_takes_apart_a_card_with_a_ref_and_an_inherited_person():
    for before in (card("Sam", "r:s", "1", "2"), sealed(None, "r:s", "1", "2")):
        cards = before, sealed(1, "r:s", "1"), sealed(2, "2")
        assert (people(*cards), members(*cards)) == (["r:s 1", "2"], [(0, 1), (0, 2)])


def test_an_owners_values_are_their_own_unless_crowded():
    assert people(*HOUSEHOLD, sealed(1, "9"))[0].startswith("9 1")
    assert people(sealed(1, "9", "1"), crowded=["9"]) == ["1 (9)"]


def test_a_sealed_line_does_not_draw_in_its_other_users():
    cards = HOUSEHOLD[0], sealed(1, "9", "1"), HOUSEHOLD[1]
    assert people(*cards) == ["9 1", "2"]
    assert [each.name for each in resolved(*cards).identities] == ["Ann Hart", "Ben Hart"]


def test_a_line_is_theirs_once_its_users_are_merged():
    cards = *HOUSEHOLD, sealed(1, "1", "2"), card(None, "9")
    assert members(*cards) == [(0, 1, 2, 3)]
    assert members(*HOUSEHOLD, sealed(1, "1", "2", "9/shared"), card(None, "9")) == [(0, 1, 2, 3)]


def test_new_cards_may_join_inherited_people():
    inherited = sealed(None, "1", name="Ann Hart"), sealed(None, "a@x", name="Ann")
    assert people(*inherited, card("Ann", "1", "a@x")) == ["1 a@x"]


def test_an_inherited_merge_stays():
    cards = sealed(None, "1", "2", name="Ann Hart"), card("Ann Hart", "1"), card("Ben Hart", "2")
    assert people(*cards) == ["1 2"]


def test_inherited_people_on_one_line_stay_apart():
    cards = sealed(None, "9/shared", "1", name="Ann Hart"), sealed(None, "9/shared", name="Ann")
    assert members(*cards) == [(0,), (1,)]


def test_an_anchor_follows_its_first_value_that_is_not_shared():
    assert owners(*HOUSEHOLD, anchor(7, "9", "2", "1")) == [None, 7]
    assert people(card("Ann", "1"), anchor(7, "5", "1")) == ["1", "5"]


def test_an_anchor_with_only_shared_values_goes_by_name():
    assert owners(*HOUSEHOLD, anchor(7, "9", name="Ben")) == [None, 7]
    assert people(*HOUSEHOLD, anchor(7, "9", name="Cy"))[-1] == "(9)"


def test_a_retired_number_is_no_new_person():
    moved = sealed(1, "2", "1/retired", name="Ann Hart")
    assert people(moved, card(None, "1"), card("Ann", "1")) == ["2 -1"]
    assert members(moved, card(None, "1"), card("Ben Oak", "1")) == [(0, 1), (2,)]
    assert people(moved, card("Ben Oak", "1", "b@x")) == ["2 -1", "b@x (1)"]


def test_a_seed_is_always_somebody():
    assert members(*HOUSEHOLD, card("Hart home", "9", nature="seed")) == [(0,), (1,), (2,)]
    assert people(card(None, "9", nature="seed"), crowded=["9"]) == ["(9)"]


def test_a_card_for_several_lists_each():
    assert people(card("Ann", "1", "a@x", nature="several")) == ["1", "a@x"]


def test_a_value_has_the_text_that_any_card_gives_it():
    blank = card(None)._replace(values=(value("1")._replace(text=None),))
    assert people(blank, card("Ann", "1")) == ["1"]
