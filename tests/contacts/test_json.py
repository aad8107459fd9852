import json

import pytest

from onehop.contacts import Columns, Contact, TooLarge, UnreadableFile, clean, read_address_book

PHONE, EMAIL = "+12025550143", "pat@example.org"
OSDI = {
    "given_name": "Pat",
    "family_name": "Sample",
    "identifiers": ["other:1", "action_network:ab-1"],
    "email_addresses": [{"address": EMAIL, "primary": True, "status": "subscribed"}],
    "phone_numbers": [
        {"number": 12025550143},
        {"number": "4915254599371", "extension": "7"},
        {"number": "12025550144", "number_type": "Fax"},
    ],
    "postal_addresses": [{"postal_code": "20001"}],
    "_links": {"self": {"href": "https://example.org"}},
}


def read(document, columns=None, region=None):
    text = document if isinstance(document, str) else json.dumps(document)
    return [clean(contact, region) for contact in read_address_book(text.encode(), columns)]


@pytest.mark.parametrize(
    "document", [OSDI, [OSDI], {"person": OSDI}, {"_embedded": {"osdi:people": [OSDI]}}]
)
def test_osdi(document):
    phones = (PHONE, "+4915254599371x7")
    assert read(document) == [Contact("action_network:ab-1", "Pat Sample", phones, (EMAIL,))]


def test_an_osdi_number_without_its_country_code():
    assert read([{"phone_numbers": [{"number": "2025550143"}]}], region="US")[0].phones == (PHONE,)


def test_an_osdi_person_with_only_a_fax():
    [contact] = read([{"identifiers": [], "phone_numbers": OSDI["phone_numbers"][2:]}])
    assert "identifies nobody" in contact.problem


@pytest.mark.parametrize("key", [None, "contacts", "people"])
def test_the_shape_of_our_api(key):
    pat = {"ref": 1, "name": "Pat", "phones": [2025550143], "emails": [EMAIL], "in_target": False}
    people = ["m-1", 17, pat, {"ref": " null"}, {"id": "p_1", "ref": None, "phones": [PHONE]}]
    assert read({key: people} if key else people, region="US") == [
        Contact("m-1"),
        Contact("17"),
        Contact("1", "Pat", (PHONE,), (EMAIL,), False),
        Contact(" null"),
        Contact(phones=(PHONE,)),
    ]


def test_a_bad_entry_costs_that_entry():
    people = [None, True, 1.5, [], {}, "a\x00", "\ud800", {"ref": {}}, {"phones": {"a": 1}}, "ok"]
    assert [bool(contact.problem) for contact in read(people)] == [True] * 9 + [False]


def test_json_lines_with_row_numbers_and_a_comment():
    lines = (json.dumps({"id": n, "firstName": "Pat", "mobile": PHONE}) for n in (1, 2))
    assert read("// saved\n" + "\n".join(lines)) == [Contact(None, "Pat", (PHONE,))] * 2


def test_an_empty_list_is_meant():
    assert read([]) == read({"contacts": []}) == []


def test_unknown_keys_are_listed_and_can_be_named():
    people = [{"who": "Pat", "digits": PHONE}]
    with pytest.raises(UnreadableFile) as caught:
        read(people)
    assert caught.value.columns == ["who", "digits"]
    assert read(people, Columns(name=("who",), phones=("digits",)))[0][1:3] == ("Pat", (PHONE,))


def test_json_cut_anywhere_is_refused():
    text = json.dumps([OSDI])
    for length in range(1, len(text)):
        with pytest.raises(UnreadableFile, match="cut off"):
            read(text[:length])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (lambda: "[" * 100_000, "nested"),
        (lambda: "[" + "0," * 4_000_000, "values"),
        (lambda: json.dumps([{str(n): 1} for n in range(201)]), "keys"),
    ],
)
def test_limits(text, cause):
    with pytest.raises(TooLarge, match=cause):
        read(text())
