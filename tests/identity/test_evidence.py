import pytest

from onehop.identity import CROWD_SAMPLE, LEAST_CROWD, MOST_VALUES, is_crowded
from tests.support.cards import card, digest, members, numbered, people, resolved


def invented(number):
    letters = "".join(chr(ord("a") + int(digit)) for digit in f"{number:03}")
    return f"Z{letters} Q{letters}"


@pytest.mark.parametrize(
    "names",
    [
        ("Robert Ash", "Dad", "Bob"),
        ("Robert Ash", "Bob gym", "Ash, Robert"),
        ("Erzsébet Vas", "Anyu", "Bözsi"),
        ("Erzsébet Vas", "Bözsi Vas", "Erzsébet munka"),
        (None, None, None),
    ],
)
def test_one_person_has_many_names(names):
    cards = card(names[0], "1"), card(names[1], "r@x"), card(names[2], "1", "r@x")
    assert people(*cards) == ["1 r@x"]


def test_one_person_has_several_phones_and_emails():
    cards = card("Ann Hart", "1", "a@x"), card("Ann Hart", "1", "b@x"), card("Ann", "2", "a@x")
    assert people(*cards) == ["1 a@x b@x 2"]


def test_entries_without_names_are_linked_across_books():
    assert people(card(None, "1", "a@x"), card(None, "2", "a@x")) == ["1 a@x 2"]


@pytest.mark.parametrize("line", ["9", "9/home", "family@x"])
@pytest.mark.parametrize("book", [None, 1])
@pytest.mark.parametrize(
    "names", [("Ann Hart", "Ben Hart"), ("Ann", "Ben"), ("Emese Vas", "Bence Vas"), ("Mom", "Ben")]
)
def test_a_value_beside_different_peoples_own_is_shared(names, book, line):
    cards = card(names[0], line, "1", book=book), card(names[1], line, "2", book=book)
    line = line.partition("/")[0]
    assert people(*cards) == [f"1 ({line})", f"2 ({line})"]


def test_a_line_is_shared_when_one_user_is_far_better_known():
    cards = [card("Ann Hart", "1", "a@x"), *[card("Ben Hart", "2", "9")] * 5]
    assert people(*cards, card("Ann Hart", "1", "9")) == ["1 a@x (9)", "2 (9)"]


def test_a_couple_can_share_both_a_line_and_an_email():
    cards = card("Ann Hart", "9", "h@x", "1"), card("Ben Hart", "9", "h@x", "2")
    assert people(*cards) == ["1 (9) (h@x)", "2 (9) (h@x)"]
    assert resolved(*cards).doubts == []


def test_one_book_with_two_cards_for_a_line_knows_two_people():
    assert len(people(card("mum", "9", "a@x", book=1), card("lou", "9", "b@x", book=1))) == 2
    assert len(people(card("Ann Hart", "9", book=1), card("Ben Hart", "9", book=1))) == 2
    assert len(people(card("Mum", "9", book=1), card("Ann Hart", "9", "a@x", book=1))) == 1


def test_a_label_tells_a_line_from_a_mobile():
    assert len(people(card("Ann Hart", "9/home"), card("Ben Hart", "9/home"))) == 2
    assert len(people(card("Ann Hart", "9/mobile"), card("Ben Hart", "9/mobile"))) == 1


def test_a_card_with_only_a_shared_value_goes_by_name():
    household = card("Ann Hart", "9", "1"), card("Ben Hart", "9", "2")
    assert members(*household, card("Benjamin", "9")) == [(0,), (1, 2)]
    assert members(*household, card("Hart home", "9")) == [(0,), (1,)]
    assert members(*household, card("Ann & Ben", "9")) == [(0, 2), (1, 2)]
    assert members(*household, card("Cy", "9"), card("Cy Hart", "9")) == [(0,), (1,), (2, 3)]


def test_one_full_name_on_a_line_is_one_person_unless_the_details_clash():
    household = card("Ann Hart", "9", "1"), card("Ben Hart", "9", "2")
    assert people(*household, card("Ann Hart", "9", "a@x")) == ["1 a@x (9)", "2 (9)"]
    clash = resolved(*household, card("Ann Hart", "9", "3"))
    assert [doubt[:2] for doubt in clash.doubts] == [(0, 2)]


@pytest.mark.parametrize(
    "name", ["Ann and Ben", "The Harts", "Ann sekä Ben", "Ann-Ben", "Ann Meg Ben", "Amici", None]
)
@pytest.mark.parametrize("emails", [False, True])
def test_a_couples_card_lists_both_and_joins_neither(name, emails):
    ann = card("Ann Hart", "1", *["a@x"] * emails)
    ben = card("Ben Hart", "2", *["b@x"] * emails)
    identities, doubts = resolved(card(name, "1", "2"), ann, ben)
    assert [(each.cards, each.name) for each in identities] == [
        ((0, 1), "Ann Hart"),
        ((0, 2), "Ben Hart"),
    ]
    assert {role for each in identities for _, role in each.values} == {"own"}
    assert doubts == []


def test_a_couple_known_only_by_their_card_are_two_with_their_own_names_or_none():
    couple = card("Ann and Ben", "2", "1", "9/home")
    assert people(couple) == ["2 (9)", "1 (9)"]
    assert [each.name for each in resolved(couple).identities] == [None, None]
    named = resolved(couple, card("Ann Hart", "1")).identities
    assert [each.name for each in named] == ["Ben", "Ann Hart"]


def test_split_evidence_keeps_them_apart_with_a_doubt():
    found = resolved(card("Ann Hart", "1"), card("Ann Oak", "2"), card("Ann", "1", "2"))
    assert [each.cards for each in found.identities] == [(0, 2), (1, 2)]
    ((first, second, reason),) = found.doubts
    assert (first, second, "Ann" in reason) == (0, 1, False)


@pytest.mark.parametrize("name", ["Friend", "Haver", None, "Zaaa Qaaa"])
@pytest.mark.parametrize("step", [1, 2, 3])
def test_one_report_cannot_collapse_a_campaign(name, step):
    known = [card(invented(n), str(n * step)) for n in range(30)]
    chain = [card(name, str(n), str(n + 1), book=1) for n in range(29 * step)]
    identities = resolved(*known, *chain).identities
    assert all(sum(card_id < 30 for card_id in each.cards) <= 1 for each in identities)


def test_a_chain_is_cut_at_the_cap():
    chain = [card("Ann Hart", str(n), str(n + 1)) for n in range(100)]
    assert max(len(each.values) for each in resolved(*chain).identities) == MOST_VALUES


def test_values_past_the_cap_make_no_new_people():
    (person,) = resolved(*[card("Ann", "r:a", f"{n}@x") for n in range(40)]).identities
    assert (len(person.cards), len(person.values)) == (40, 1 + MOST_VALUES)


def test_a_mailing_list_lists_those_who_are_known_and_joins_none():
    club = card("Choir", *[f"{n}@x" for n in range(MOST_VALUES + 1)])
    identities = resolved(club, card(None, "3@x"), card(None, "1@x")).identities
    assert [(each.cards, len(each.values), each.name) for each in identities] == [
        ((0, 2), 1, None),
        ((0, 1), 1, None),
    ]


@pytest.mark.parametrize("named", [invented, lambda _: None])
@pytest.mark.parametrize("size", [5, 300])
def test_colleagues_on_a_switchboard_stay_apart(named, size):
    staff = [card(named(n), "9", f"{n}@x") for n in range(size)]
    assert people(*staff) == [f"{n}@x (9)" for n in range(size)]


def test_a_crowded_value_links_nothing():
    cards = card("Ann Hart", "9", "1"), card("Ann Hart", "9", "a@x"), card("Ann Hart", "9")
    assert people(*cards, crowded=["9"]) == ["1 (9)", "a@x (9)"]


def test_a_switchboard_is_crowded_and_a_popular_person_is_not():
    def crowded(cards):
        return is_crowded(digest("9"), numbered(cards))

    office = ["Ann Ash", "Ben Birch", "Cy Cole", "Di Dunn"]
    assert crowded([card(name, "9", "8", f"{name}@x") for name in office])
    assert not crowded([card(name, "9", f"{name}@x") for name in office[: LEAST_CROWD - 1]])
    one_man = ["Robert Ash", "Bob Ash", "Dad", "Coach Bob", "Bobby gym"]
    assert not crowded([card(name, "9", f"{name}@x") for name in one_man])
    assert crowded([card(None, "9", f"{n}@x") for n in range(50)])
    assert not crowded([card(invented(n), "9", f"{n % 3}@x") for n in range(CROWD_SAMPLE)])
    assert not crowded([card("Ann Hart", "9", f"{n}@x") for n in range(CROWD_SAMPLE)])
    assert not crowded([card(None, "9", f"{n}@x", nature="sealed") for n in range(CROWD_SAMPLE)])
