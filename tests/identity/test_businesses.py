import pytest

from onehop.identity import spot_companies
from tests.support.cards import anchor, card, resolved, sealed


def is_person(*cards):
    (identity,) = resolved(*cards).identities
    return identity.is_person


@pytest.mark.parametrize(
    "cards",
    [
        [card("Elm", "1", is_company=True)],
        [card(None, "1", organisation="Elm")],
        [card("Hart & Oak", "1", "2", is_company=True)],
        [card("Elm Pizza", "1/mobile")],
        [card("Chase Bank", "1")],
        [card("Hirschapotheke", "1")],
        [card("Elm", "+18885550143")],
        [card("Elm", "+448001234567")],
        [card("Elm", "no-reply@x")],
        [card("Elm", "info@x")],
        [card("Vas Lepény", "1/work")] * 3,
        [card("Vas Lepény", "1/mobile")] * 7,
        [card("Vasker", "ertesites@x")] * 3,
    ],
)
def test_a_business_is_not_a_person(cards):
    assert not is_person(*cards)


@pytest.mark.parametrize(
    "cards",
    [
        [card("Marsh", "1")],
        [card("Chase Miller", "1")],
        [card("Dale", "1/work")],
        [card("Ann Hart", "1", organisation="Elm Pizza")],
        [card("Ann Hart", "+18885550143/work", "1/mobile")],
        [card("Ann Hart", "info@x")],
        [card("Emese pizza", "1")],
        [card("Maria Salon", "1/mobile")],
        [card("Elm Pizza", "1"), card("Ann Hart", "1")],
        [card("Ann Hart", "1/mobile")] * 30,
        [card("Emese Vas", "1")] * 30,
        [card("Emese Vas", "1/mobile")] * 30 + [card("Emese", "1/mobile")],
        [card("Emese", "evas@x")] * 30,
        [card("Elm Pizza", "1"), card("Elm Pizza", "1", nature="seed")],
        [sealed(None, "+18885550143", name="Elm Pizza")],
        [anchor(1, "noreply@x", name="Elm Pizza")],
    ],
)
def test_a_doubtful_one_stays_a_person(cards):
    assert is_person(*cards)


def test_a_business_without_a_name_is_called_by_its_organisation():
    (shop,) = resolved(card(None, "1", organisation="Elm Home")).identities
    assert shop.name == "Elm Home"


def test_a_book_gives_away_trades_and_robots_in_any_language():
    book = [
        ("Emese Vas", "Vas Lepény", []),
        (None, "Bodor Lepény", []),
        ("Kovács Lepény", None, []),
        ("Kovács Emese", None, []),
        ("Ann Lepény", None, []),
        ("Vasker", None, ["ertesites@a.example"]),
        ("Bodker", None, ["ertesites@b.example"]),
        ("Emese", None, ["emese@a.example"]),
        ("Emi", None, ["emese@b.example"]),
    ]
    assert spot_companies(book) == {2, 5, 6}
