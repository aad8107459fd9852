"""What holds for every format: refusals, limits, and only our own errors."""

import gzip
import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.contacts import Columns, Contact, TooLarge, UnreadableFile, clean, read_address_book

SAMPLES = [
    b"BEGIN:VCARD\nN;CHARSET=UTF-8;QUOTED-PRINTABLE:=C3=\n=A9;A\na.TEL:2025550143\nEND:VCARD\n" * 3,
    b"id,name,phone,ext,email,target\n" + b'm-1,"Jos\xc3\xa9, A",2025550143,7,a@b.org,yes\n' * 3,
    b"2025550143\na@example.org\n+44 7911 123456\n",
    json.dumps([{"identifiers": ["a:1"], "phone_numbers": [{"number": 12025550143}]}] * 3).encode(),
]
PIECES = [
    *(bytes([byte]) for byte in b'\x00\n\r\t "\\,;:=@+[]{}<>#\xff\xc3'),
    *(b":::", b"\\ud800", b"\\u0000", b"null", b"1e999", b"\xef\xbb\xbf", b"\xff\xfe", b"sep="),
    *(
        b"BEGIN:VCARD\n",
        b"END:VCARD\n",
        b"AGENT:\n",
        b";CHARSET=utf-7:+2AA-",
        b";BASE64",
        b"PK\3\4",
    ),
]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"\xff\xfe", "empty"),
        (b",,\n,,\n", "empty"),
        (b"name,phone\n", "lists nobody"),
        (b"%PDF-1.7\nphone\n2025550143\n", "PDF"),
        (b"\xff\xd8\xff\xe0\x00\x10JFIF", "picture"),
        (b"\x89PNG\r\n\x1a\n", "picture"),
        (b"\x00\x00\x00\x18ftypheic\x00\x00\x00\x00", "photo"),
        (gzip.compress(SAMPLES[0]), "archive"),
        (b"<!DOCTYPE html>\n<p>Sign in", "web page"),
        (random.Random(0).randbytes(2000), "neither text"),
        (b"Dear Pat\nsee you soon\n", "No phone, email or ref column"),
        ("phone,name\n2025550143,Zoë\n2025550144,José".encode()[:-1], "cut off"),
        ("phone\n2025550143".encode("utf-16")[:-1], "cut off"),
    ],
    ids=range(15),
)
def test_files_that_are_no_address_book(data, cause):
    with pytest.raises(UnreadableFile, match=cause):
        read_address_book(data)


@pytest.mark.parametrize("encoding", ["klingon", "zlib", "rot13", "punycode", "a\x00", "\ud800"])
def test_unknown_encodings(encoding):
    with pytest.raises(UnreadableFile, match="no encoding"):
        read_address_book(SAMPLES[1], encoding=encoding)


@pytest.mark.parametrize("data", SAMPLES, ids=range(4))
def test_the_limit_is_exact(data):
    assert len(read_address_book(data, limit=3)) == 3
    with pytest.raises(TooLarge, match="more than 2 entries"):
        read_address_book(data, limit=2)


@pytest.mark.parametrize(
    ("filler", "count", "cause"),
    [(b"\n", 4_000_001, "lines"), (b",", 2**20, "a line of"), (b",a", 1001, "columns")],
)
def test_other_limits(filler, count, cause):
    with pytest.raises(TooLarge, match=cause):
        read_address_book(b"name,phone\nPat" + filler * count + b"\n")


@pytest.mark.parametrize("cell", [b"phone,", b"2025550143,"])
def test_too_many_phone_columns(cell):
    with pytest.raises(TooLarge, match="phone and email columns"):
        read_address_book(cell * 101 + b"\n2025550143\n")


def assert_storable(contact):
    for text in filter(None, (contact.ref, contact.name, *contact.phones, *contact.emails)):
        assert b"\x00" not in text.encode()


def assert_cleans_well(contact):
    cleaned = clean(contact, "US")
    assert_storable(cleaned)
    assert cleaned.problem or cleaned.ref or cleaned.phones or cleaned.emails
    assert clean(cleaned, "DE") == clean(cleaned, None) == cleaned


edits = st.tuples(st.integers(0, 400), st.integers(0, 9), st.sampled_from(PIECES) | st.binary())


@settings(max_examples=800)
@given(
    st.sampled_from(SAMPLES),
    st.lists(edits, max_size=5),
    st.sampled_from([None, None, None, Columns("id", ("name",), ("phone",))]),
    st.sampled_from([None, None, None, "utf-8", "utf-16", "utf-7", "cp932"]),
)
def test_damaged_files_give_only_our_errors(data, changes, columns, encoding):
    for place, length, inserted in changes:
        place %= len(data) + 1
        data = data[:place] + inserted + data[place + length :]
    try:
        contacts = read_address_book(data, columns, encoding)
    except (UnreadableFile, TooLarge) as error:
        assert_storable(Contact(name=str(error), phones=getattr(error, "columns", None) or ()))
        return
    for contact in contacts:
        assert_storable(contact)
        assert_cleans_well(contact)


noise = st.text("0+-.,;'\"()<>@%x \x00\ud800\u200b\u0301\u0130\u3002\xa8\xb2ß", max_size=3)
texts = st.text(st.characters(exclude_categories=()), max_size=5) | noise


@settings(max_examples=500)
@given(texts, texts, texts)
def test_cleaning_twice_changes_nothing(a, b, c):
    phones = (f"{a}202{b}5550143{c}", f"+49{a}30123456{b}")
    emails = (f"{a}pat{b}@example{c}.org", f"{a}@b.{c}", f"mailto:{b}@example.org{a}")
    assert_cleans_well(Contact(a, b + c, phones, emails))
