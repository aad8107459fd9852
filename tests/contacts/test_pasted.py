"""Lines pasted from a note."""

import pytest

from tests.contacts.books import A, B, C, book, people, refusal

ANN, BEN = ("Ann Ash", A), ("Ben Elm", B)


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "text",
    [
        "Ann Ash 202-555-0143\nBen Elm: (202) 555-0144",
        "202.555.0143 - Ann Ash\n+1 202 555 0144 Ben Elm\n",
        "My friends\n\n1. Ann Ash \u2013 202 555 0143\n2) Ben Elm (202-555-0144)\n",
        "Phone numbers\n- Ann Ash 2025550143\n\u2022 Ben Elm, 2025550144\n",
        "Ann Ash 202-555-0143, Ben Elm 202-555-0144",
        "202-555-0143 Ann Ash; 202-555-0144 Ben Elm\n",
        "Ann Ash\n202-555-0143\nBen Elm\n202-555-0144\n",
        "202-555-0143\nAnn Ash\n\n202-555-0144\nBen Elm\n",
        "Name: Ann Ash\nPhone: 202-555-0143\n\nName: Ben Elm\nCell: 202-555-0144\n",
        "Name Phone\nAnn Ash    202-555-0143\nBen Elm    202-555-0144\n",
        "Ann Ash: 202-555-0143 12 Main St, 20001\nBen Elm - flat 4 202-555-0144 since 3/1/2027\n",
        "Ann Ash cell 202-555-0143 fax 202-555-0145\nBen Elm \u202a202\u2011555\u20110144\u202c\n",
        "Ann Ash, 202-555-0143\nBen Elm 202-555-0144\n",
    ],
)
def test_ways_to_note_two_people(text, end):
    assert people(text.replace("\n", end)) == [ANN, BEN]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Ash 202-555-0143 (home), 202-555-0144 (cell) ann@example.org\n",
        "Ann Ash home: 202-555-0143 or mobile: 202-555-0144, <ann@example.org>\n",
        "Ann Ash\nHome: 202-555-0143\nCell: 202-555-0144\nann@example.org\n",
    ],
)
def test_one_person_with_several_details(text):
    assert people(text) == [("Ann Ash", A, B, "ann@example.org")]
    assert dict(book(text).contacts[0].labels) == {A: "home", B: "mobile"}


def test_a_heading_does_not_make_one_person_of_the_numbers_below_it():
    text = f"Family\n{A}\n{B}\n{C}\n\nWork\nDi 202-555-0146\n"
    assert [len(person) for person in people(text)] == [2] * 4


def test_a_line_with_no_number_is_skipped_in_its_place():
    read = book(f"Ann Ash {A}\nCy, ask Val\nBen Elm 555-0144\n")
    assert read.format == "text"
    assert [bool(contact.problem) for contact in read.contacts] == [False, True, True]


@pytest.mark.parametrize(
    ("line", "region", "expected"),
    [
        ("Jörg Esche 0152 / 545 993 71", "DE", ("Jörg Esche", "+4915254599371")),
        ("Zoé : 06.12.34.56.78", "FR", ("Zoé", "+33612345678")),
        ("見本太郎090-1234-5678", "JP", ("見本太郎", "+819012345678")),
        ("Иван +7 (912) 345-67-89", None, ("Иван", "+79123456789")),
        ("Di 07700 900123", "GB", ("Di", "+447700900123")),
        ("Di 202-555-0143 ext. 7", "US", ("Di", f"{A}x7")),
    ],
)
def test_other_countries(line, region, expected):
    assert people(f"{line}\n", region=region) == [expected]


def test_a_letter_is_no_list():
    assert "no list of people" in str(refusal("Dear Pat\n" * 20 + f"Call Val on {A}\n"))
