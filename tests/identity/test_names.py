import pytest
from hypothesis import given
from hypothesis import strategies as st

from onehop.identity import other_name, public_name, same_name, veil
from tests.support.cards import anchor, card, resolved, sealed


@pytest.mark.parametrize(
    ("written", "public"),
    [
        ("Bob gym", "Bob"),
        ("Bob Ash (owes me)", "Bob Ash"),
        ("Bob Ash - plumber", "Bob Ash"),
        ("Bob, owes me money", "Bob"),
        ("Bob from Elm Pizza", "Bob"),
        ("Aunt Sue", "Sue"),
        ("Ann Hart work", "Ann Hart"),
        ("Emese Vas munka", "Emese Vas"),
        ("Mom", None),
        ("Mamá ❤️", None),
        ("❤️Мама❤️", None),
        ("My wife", None),
        ("Mom cell", None),
        ("Mom and Dad", None),
        ("Tim's mom", None),
        ("Plumber, owes me", None),
        ("Hart home", None),
        (" ", None),
    ],
)
def test_a_private_label_is_left_out(written, public):
    assert public_name(written) == public


@pytest.mark.parametrize(
    "name",
    [
        *("=SUM(A1)", "<b>x</b>", "Éva 100%", "Member 3", "王伟", "محمد علي", "🙂", "one"),
        *("Ludwig van Beethoven", "José Ortega y Gasset", "Ash, Robert", "Dr. Ann Hart"),
        *("Anna Friend", "Tom Work", "Sample Friend 69", "Friend 1", "Friend One"),
        *("Test user", "Tony's Pizza", "Ann and Ben", "Mae Hart", "Tia Hart", "a@example.org"),
    ],
)
def test_any_other_name_stays_as_written(name):
    assert public_name(name) == name


@given(st.lists(st.sampled_from(["Mom", "my", "and", "work", "(x)", "Dr", "-", "Ann,", "de", "&"])))
def test_any_run_of_words_can_be_read(words):
    public = public_name(" ".join(words))
    assert public is None or set(public.replace(",", "").split()) <= {w.strip(",") for w in words}


@pytest.mark.parametrize(
    ("a", "b", "agree"),
    [
        ("Robert Ash", "Bob", True),
        ("Ash, Robert", "bob ash", True),
        ("José García", "Pepe Garcia", True),
        ("Vas Emese", "Emese Vas", True),
        ("Ann Hart", "Ann H.", True),
        ("Ann Hart", "Ben Hart", False),
        ("Ann Hart", "Ann Oak", False),
        ("Juan Sol", "Juana Sol", False),
        ("Member 1", "Member 12", False),
        ("Sample Friend 1", "Sample Friend 2", False),
        ("Mom", "Mom", False),
        (None, None, False),
    ],
)
def test_names_that_plainly_agree(a, b, agree):
    assert same_name(a, b) == same_name(b, a) == agree


def name_of(*cards):
    (identity,) = resolved(*cards).identities
    return identity.name


def test_a_person_gets_the_best_of_their_names():
    names = ["Mom", "Peggy gym", "Peggy", "Ash, Margaret", "Margaret Ash", "Plumber, owes me"]
    assert name_of(*[card(name, "1") for name in names]) == "Margaret Ash"
    assert name_of(card("Mom", "1"), card("Boss", "1")) is None
    assert name_of(*[card("Ann Hart Work", "1")] * 2, card("Ann Hart", "1")) == "Ann Hart"
    assert name_of(card("Emese munka", "1"), card("Emese", "1")) == "Emese"


def test_a_seeds_name_comes_first_and_an_owners_last():
    listed = card("Margaret Ash", "1")
    assert name_of(listed, card("Coach", "1", nature="seed")) == "Coach"
    assert name_of(card("Peg", "1"), sealed(1, "1", name="Margaret Ash")) == "Peg"
    assert name_of(card("Peg", "1"), anchor(1, "1", name="Margaret Ash")) == "Peg"
    assert name_of(card("Mom", "1"), anchor(1, "1", name="Margaret Ash")) == "Margaret Ash"


def test_a_card_that_links_two_owners_lends_them_its_name():
    found = resolved(anchor(1, "1"), anchor(2, "a@x"), card("Ann Hart", "1", "a@x"))
    assert [each.name for each in found.identities] == ["Ann Hart", "Ann Hart"]


@pytest.mark.parametrize(
    ("veiled", "plain", "same", "other"),
    [
        ("Robert Ash", "Bob Ash", True, False),
        ("Ann Wold", "Wold, Ann", True, False),
        ("Priya Rao", "Priya", True, False),
        ("Ann Wold", "Ben Wold", False, True),
        ("Ann Wold", "Mom", False, False),
    ],
)
def test_a_veil_tells_people_apart_and_shows_nothing(veiled, plain, same, other):
    assert (same_name(veil(veiled), plain), other_name(plain, veil(veiled))) == (same, other)
    assert name_of(card(veil(veiled), "1", nature="seed")) is None


def test_stored_veils_keep_their_meaning():
    assert veil("Ann Wold") == "\x01347+ \x01454"


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("Dee Park DO NOT ANSWER", "Dee Park"),
        ("Dee OWES ME MONEY", "Dee"),
        ("Jean DE LA TOUR", "Jean DE LA TOUR"),
        ("Ana Maria GARCIA LOPEZ", "Ana Maria GARCIA LOPEZ"),
        ("ANA MARIA GARCIA LOPEZ", "ANA MARIA GARCIA LOPEZ"),
    ],
)
def test_a_shouted_note_is_private_and_a_surname_in_capitals_is_not(name, shown):
    assert public_name(name) == shown
