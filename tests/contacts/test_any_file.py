"""What holds for every format: refusals, limits, and only our own errors."""

import gzip
import json
import os
import random
from zipfile import ZIP_STORED

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.contacts import Columns, Contact, TooLarge, UnreadableFile, clean, read_file
from tests.contacts.books import entries, zipped

EXAMPLES = int(os.environ.get("ONEHOP_FUZZ_EXAMPLES", "80"))
SAMPLES = [
    b"BEGIN:VCARD\nN;CHARSET=UTF-8;QUOTED-PRINTABLE:=C3=\n=A9;A\na.TEL:2025550143\nEND:VCARD\n" * 3,
    b"id,name,phone,ext,email,target\n" + b'm-1,"Jos\xc3\xa9, A",2025550143,7,a@b.org,yes\n' * 3,
    b"2025550143\na@example.org\n+44 7911 123456\n",
    json.dumps([{"identifiers": ["a:1"], "phone_numbers": [{"number": 12025550143}]}] * 3).encode(),
    b"Friends\n1. Ann 202-555-0143 (home)\n\nBen\n"
    b"Cell: *67 202 555 0144\nb@example.org\nCy c@example.org\n",
    b"Timestamp,Email,Friend 1,Phone 1,DNC,Friend 2,Phone 2,Country\n"
    b"1,v@example.org,Ann,2025550143,,Ben,07911 123456,GB\n2,v@example.org,Cy,2025550145,y,,,\n",
    b"Voter ID,Wer,Nummer,Stars,Contact count\n0,Ann,2025550143,*,5\n77,Ben,,,\n77,Cy,a@b.org,,\n",
    json.dumps([["vcard", [["tel", {"type": ["cell"]}, "uri", "tel:+12025550143"]]]] * 3).encode(),
    json.dumps({"page": 1, "contacts": {"list": [{"phone_number": "0012025550143"}] * 3}}).encode(),
    b"BEGIN:VCARD\nX-DL:a\n" + b"BEGIN:VCARD\nTEL:2025550143\nEND:VCARD\n" * 3 + b"END:VCARD\n",
    zipped({"Contacts/a.csv": "phone\n2025550143\n911\n", "Contacts/b": "a@b.org"}, ZIP_STORED),
    zipped({"a.txt": "Ann 2025550143\nBen 2025550144\nCy 2025550145\n"}),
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
        entries(data)


@pytest.mark.parametrize("encoding", ["klingon", "zlib", "rot13", "punycode", "a\x00", "\ud800"])
def test_unknown_encodings(encoding):
    with pytest.raises(UnreadableFile, match="no encoding"):
        entries(SAMPLES[1], encoding=encoding)


@pytest.mark.parametrize("data", SAMPLES, ids=range(len(SAMPLES)))
def test_the_limit_is_exact(data):
    assert len(entries(data, limit=3)) == 3
    with pytest.raises(TooLarge, match="more than 2 entries"):
        entries(data, limit=2)


@pytest.mark.parametrize(
    ("filler", "count", "cause"),
    [(b"\n", 4_000_001, "lines"), (b",", 2**20, "a line of"), (b",a", 1001, "columns")],
)
def test_other_limits(filler, count, cause):
    with pytest.raises(TooLarge, match=cause):
        entries(b"name,phone\nPat" + filler * count + b"\n")


@pytest.mark.parametrize("cell", [b"phone,", b"2025550143,"])
def test_too_many_phone_columns(cell):
    with pytest.raises(TooLarge, match="phone and email columns"):
        entries(cell * 101 + b"\n2025550143\n")


def test_short_rows_under_a_wide_header():
    with pytest.raises(TooLarge, match="short rows"):
        entries(b"phone" + b",x" * 999 + b"\n2025550143" * 11_000 + b"\n")


def assert_storable(contact):
    for text in filter(None, (contact.ref, contact.name, *contact.phones, *contact.emails)):
        assert b"\x00" not in text.encode()


def assert_cleans_well(contact):
    cleaned = clean(contact, "US")
    assert_storable(cleaned)
    assert cleaned.problem or cleaned.ref or cleaned.phones or cleaned.emails
    assert clean(cleaned, "DE") == clean(cleaned, None) == cleaned


edits = st.tuples(st.integers(0, 400), st.integers(0, 9), st.sampled_from(PIECES) | st.binary())


def assert_only_our_errors(data, columns=None, encoding=None, **options):
    try:
        read = read_file(data, columns, encoding, **options)
    except (UnreadableFile, TooLarge) as error:
        assert_storable(Contact(name=str(error), phones=getattr(error, "columns", None) or ()))
        return
    assert_storable(Contact(phones=(*read.columns_used, *read.columns_left, *read.notes)))
    for contact in read.contacts:
        assert_storable(contact)
        assert_cleans_well(contact)


options = st.fixed_dictionaries(
    {
        "columns": st.sampled_from([None, None, None, Columns("id", ("name",), ("phone",))]),
        "region": st.sampled_from(["US", "DE", "JP", None]),
        "purpose": st.sampled_from(["contacts", "opt_outs", "target"]),
    }
)


@pytest.mark.parametrize("sample", SAMPLES, ids=range(len(SAMPLES)))
@settings(max_examples=EXAMPLES)
@given(
    st.lists(edits, max_size=5),
    st.sampled_from([None, None, None, "utf-8", "utf-16", "utf-7", "cp932"]),
    options,
)
def test_damaged_files_give_only_our_errors(sample, changes, encoding, options):
    data = sample
    for place, length, inserted in changes:
        place %= len(data) + 1
        # Bytes that are inserted in an archive shift it, and only its first check would be tried.
        end = place + (len(inserted) if sample.startswith(b"PK") else length)
        data = data[:place] + inserted + data[end:]
    assert_only_our_errors(data, encoding=encoding, **options)


KEYS = [
    *("name", "Name 2", "phone", "id", "ref", "Friend 1", "Friend 2 phone", "Your email", "DNC"),
    *("country", "ext", "Timestamp", "SMS opt-in", "Spouse", "contact_count", "number", "type"),
    *("identifiers", "_embedded", "contacts", "page", "total_pages", "status", "", "\ud800"),
]
CELLS = [
    *("", "Ann", "Ben Elm", "0", "77", "no", "GB", "+44", "2025550143", "202-555-0144", "vcard"),
    *("a@example.org", "Cy 202-555-0145, Di b@example.org", "unsubscribed", "4.41E+11", "fax"),
    *("tel", "\u0662\u00b2", "---", "#", "Total", "\x00", "9" * 5000),
]
cells = st.sampled_from(CELLS)
documents = st.recursive(
    cells | st.sampled_from([None, True, 1, 1.5, 12025550143]),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from(KEYS), inner),
    max_leaves=15,
)


@settings(max_examples=3 * EXAMPLES)
@given(documents, documents, options)
def test_any_json_gives_only_our_errors(first, second, options):
    for document in (first, [first, second], ["vcard", [["tel", first, "", second], first]]):
        assert_only_our_errors(json.dumps(document).encode(), **options)


@settings(max_examples=3 * EXAMPLES)
@given(
    st.lists(st.sampled_from(KEYS), max_size=7),
    st.lists(st.lists(cells, max_size=7), max_size=4),
    st.sampled_from(";\t \n"),
    options,
)
def test_any_sheet_gives_only_our_errors(header, rows, separator, options):
    text = "".join(separator.join(row) + "\n" for row in (header, *rows))
    assert_only_our_errors(text.encode(errors="replace"), **options)


noise = st.text("0+-.,;'\"()<>@%x \x00\ud800\u200b\u0301\u0130\u3002\xa8\xb2ß", max_size=3)
texts = st.text(st.characters(exclude_categories=()), max_size=5) | noise


@settings(max_examples=500)
@given(texts, texts, texts)
def test_cleaning_twice_changes_nothing(a, b, c):
    phones = (f"{a}202{b}5550143{c}", f"+49{a}30123456{b}")
    emails = (f"{a}pat{b}@example{c}.org", f"{a}@b.{c}", f"mailto:{b}@example.org{a}")
    assert_cleans_well(Contact(a, b + c, phones, emails))
