"""Which name a phone or an email goes with."""

import pytest

from tests.contacts.books import A, B, C, D, book, people

BOTH = [("Ann Ash", A), ("Ben Elm", B)]


@pytest.mark.parametrize(
    "header",
    ["Sister's phone", "Plumber's number", "Case worker phone", "Babysitter", "Neighbour's phone"],
)
def test_somebody_elses_phone_beside_a_persons_own_is_left(header):
    text = f"Name,Phone,{header}\nAnn Ash,{A},{C}\nBen Elm,{B},{D}\n"
    assert people(text) == BOTH
    assert "someone else's" in book(text).notes[0]


@pytest.mark.parametrize("header", ["Driver's phone", "Their phone", "Your phone"])
def test_a_persons_only_phone_is_their_own(header):
    rows = f"Ann Ash,{A},ann@example.org\nBen Elm,{B},ben@example.org\n"
    assert people(f"Name,{header},Email\n{rows}")[0] == ("Ann Ash", A, "ann@example.org")


@pytest.mark.parametrize(
    "content",
    [
        f"Friend,Friend's phone,Email\nAnn Ash,{A},v@example.org\nBen Elm,{B},v@example.org\n",
        f"Mobile,Name,Number\n{D},Ann Ash,{A}\n(202) 555-0146,Ben Elm,{B}\n",
    ],
)
def test_a_senders_value_repeats_in_any_place_and_spelling(content):
    assert people(content) == BOTH


def test_one_sender_who_names_two_strangers_gives_the_column_away():
    def emails(second):
        names = "Ann Ash", second, "Cy Oak", "Di Fir", "Ed Yew"
        rows = (
            f"1/3/2027,{sender}@example.org,{name},202555015{n}\n"
            for n, (sender, name) in enumerate(zip("vvwxy", names, strict=True))
        )
        return book("Timestamp,Email Address,Name,Phone\n" + "".join(rows)).contacts[0].emails

    assert emails("Ben Elm") == ()
    assert emails("Ben Ash") == ("v@example.org",)


def test_a_form_of_one_row():
    header, row = "Timestamp,Email Address,Name,Phone", f"1/3/2027,v@example.org,Ann,{A}"
    assert "whoever filled in the form" in book(f"{header}\n{row}\n").notes[0]
    assert people(f"{header},Email\n{row},ann@example.org\n") == [("Ann", A, "ann@example.org")]


@pytest.mark.parametrize(
    "content",
    [
        f"Ort;Wer;Nummer\nBad Ems;Ann Ash;{A}\nBad Tölz;Ben Elm;{B}\n",
        f"Ely,Ann Ash,{A}\nEly,Ben Elm,{B}\n",
        f"Family\nAnn Ash\n{A}\n\nBen Elm\n{B}\n",
        f"Driver,Driver's cell,Office phone\nAnn Ash,{A},\nBen Elm,{B},\n",
        f"Name,Ann Ash,Ben Elm\nPhone,{A},{B}\n",
        f"Ann Ash\nDentist\n{A}\n\nBen Elm\n9 Oak Road\nEly, MN 55731\n{B}\n",
        "Name,Area code,Phone\nAnn Ash,202,555-0143\nBen Elm,202,202-555-0144\n",
    ],
)
def test_names_are_found_among_towns_jobs_and_addresses(content):
    assert people(content) == BOTH


def test_numbers_that_only_share_a_line_are_kept_apart():
    assert people(f"{A},{B},{C}\n{D},,\n") == [(None, phone) for phone in (A, B, C, D)]
    assert people(f"Ann {A} (husband Ben {B})\nCy {C}\n")[0] == ("Ann", A)


@pytest.mark.parametrize(
    "rows",
    [
        ("Ref", "facebook", "flyer", "facebook"),
        ("ID", "AAMkAGI2THk0AAA=", "AAMkAGI2THk1AAA=", "AAMkAGI2THk2AAA="),
    ],
)
def test_sources_and_outlooks_ids_are_no_refs(rows):
    text = "{},Name,Phone\n{},Ann,{A}\n{},Ben,{B}\n{},Cy,{C}\n".format(*rows, A=A, B=B, C=C)
    assert [contact.ref for contact in book(text).contacts] == [None] * 3


@pytest.mark.parametrize(("name", "charset"), [("Jürgen", "cp850"), ("Hélène", "mac-roman")])
def test_names_in_older_western_code_pages(name, charset):
    assert people(f"Name,Phone\n{name},{A}\n".encode(charset)) == [(name, A)]
