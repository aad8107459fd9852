"""Which ids are refs."""

import pytest

from onehop.contacts import Columns
from tests.contacts.books import A, B, C, book

UUID = "410fe041-5c4e-48da-b4de-04c15ea3dbac"


def refs(content, columns=None, **options):
    return [contact.ref for contact in book(content, columns, **options).contacts]


def sheet(header, *ids, names=("Ann Ash", "Ben Elm", "Cy Oak")):
    rows = zip(ids, names, (A, B, C), strict=False)
    return f"{header},Name,Phone\n" + "".join(",".join(row) + "\n" for row in rows)


@pytest.mark.parametrize(
    "content",
    [
        [{"contactId": "4817", "name": "Ann", "phones": [A]}],
        [{"id": 48170, "displayName": "Ann", "phoneNumbers": [{"number": A}]}],
        [{"identifier": UUID, "givenName": "Ann", "phoneNumbers": [{"value": A}]}],
        [{"recordID": "4817", "phoneNumbers": [{"number": A}]}],
        [{"id": "people/c4817", "phone": A}],
        f"_id,display_name,number\n4817,Ann,{A}\n",
        sheet("Contact ID", "4817"),
        sheet("ID", "101"),
        sheet("ID", f"{UUID.upper()}:ABPerson"),
        sheet("ID", "0r17-2A4C3E50"),
    ],
)
def test_ids_that_a_phone_or_an_app_made_up(content):
    assert refs(content) == [None]


def test_an_organisers_ids_are_refs():
    assert refs(sheet("Contact ID", "0035e00000B7xyz")) == ["0035e00000B7xyz"]
    assert refs(sheet("Contact ID", "17"), purpose="target") == ["17"]
    assert refs(sheet("SOS_VOTERID", "OH0012345678"), purpose="target") == ["OH0012345678"]
    assert refs(f"ID,State Voter ID,Phone\n1,88213,{A}\n") == ["88213"]
    assert refs(sheet("Contact ID", "17"), Columns(ref="Contact ID")) == ["17"]
    assert refs(sheet("Reference", "AB-1041", "AB-1042")) == ["AB-1041", "AB-1042"]


@pytest.mark.parametrize("header", ["Voter ID", "ID"])
@pytest.mark.parametrize(
    "filler", ["0", "0000", "0.0", "-1", "999999", "xxx", "TBC", "not found", "unregistered"]
)
def test_fillers(header, filler):
    read = book(sheet(header, filler, "88213", "88214")).contacts
    assert [contact.ref for contact in read] == [None, "88213", "88214"]
    assert "filler" in read[0].dropped[0]


def test_zero_is_a_ref_where_ids_count_from_it():
    assert refs("ref\n0\n5\n") == ["0", "5"]
    assert refs(sheet("Ref", "0", "1")) == ["0", "1"]
    assert refs([{"ref": 0, "phones": [A]}]) == ["0"]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Reference", ("church", "gym")),
        ("Reference", ("met at 5k run", "friend of Val")),
        ("Ref", ("met at work", "friend of Val")),
        ("Ref", ("Val", "Val")),
    ],
)
def test_free_text(header, cells):
    assert refs(sheet(header, *cells)) == [None, None]


def test_a_ref_on_different_people():
    assert refs(sheet("Member ID", "7001", "7001", "7002")) == [None, None, "7002"]
    assert refs(sheet("ID", "7001", "7001", "7002")) == [None] * 3
    household = sheet("Member ID", "7001", "7001", names=("Ann Ash", "Ben Ash"))
    assert refs(household) == [None, None]
    assert "different people" in book(household).notes[0]
    assert refs(household, purpose="opt_outs") == ["7001"] * 2
    assert refs(household, Columns(ref="Member ID")) == ["7001"] * 2


@pytest.mark.parametrize("other", ["Bob Ash", "R. Ash", "Ash Robert", "Robert", "Robert Elm", ""])
def test_a_ref_on_one_person_twice(other):
    assert refs(sheet("Member ID", "7001", "7001", names=("Robert Ash", other))) == ["7001"] * 2
