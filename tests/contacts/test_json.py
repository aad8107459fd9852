import json

import pytest

from onehop.contacts import Columns, Contact, TooLarge, UnreadableFile
from tests.contacts.books import book, plainly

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
    return plainly(book(document, columns, region=region).contacts)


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
    people = [{"who": "Pat", "account": PHONE[1:]}]
    with pytest.raises(UnreadableFile) as caught:
        read(people)
    assert caught.value.columns == ["who", "account"]
    assert read(people, Columns(name=("who",), phones=("account",)), "US")[0][1:3] == (
        "Pat",
        (PHONE,),
    )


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


@pytest.mark.parametrize(
    ("item", "more", "region", "expected"),
    [
        ({"number": "6465550143", "country": "US"}, {}, None, "+16465550143"),
        ({"number": "6465550143"}, {}, "US", "+16465550143"),
        ({"number": 6465550143}, {"postal_addresses": [{"country": "US"}]}, None, "+16465550143"),
        ({"number": "16465550143", "country": "US"}, {}, "GB", "+16465550143"),
        ({"number": "07911 123456", "countryCode": "gb"}, {}, "US", "+447911123456"),
        ({"number": "447911123456", "country": "US"}, {}, None, "+447911123456"),
        ({"number": "6465550143", "country": "NZ"}, {}, "US", "+6465550143"),
        ({"number": "4532123456"}, {}, "US", "+4532123456"),
    ],
)
def test_a_numbers_country(item, more, region, expected):
    assert read([{"phone_numbers": [item], **more}], region=region)[0].phones == (expected,)


@pytest.mark.parametrize("mark", [{"do_not_call": True}, {"status": "unsubscribed"}])
def test_osdi_marks_a_value(mark):
    person = OSDI | {"phone_numbers": [{"number": PHONE, **mark}]}
    [kept] = book(person).contacts
    assert (kept.phones, kept.emails, kept.problem) == ((), (EMAIL,), None)
    assert "unsubscribed" in kept.dropped[0]
    assert "unsubscribed" in read(person | {"email_addresses": []})[0].problem


@pytest.mark.parametrize(
    "document",
    [
        OSDI | {"_embedded": {"osdi:taggings": [{"name": "donor"}]}},
        {"_embedded": {"osdi:signatures": [{"_embedded": {"osdi:person": OSDI}}]}},
        [{"_embedded": {"osdi:people": [OSDI]}}],
        {"total": 1, "supporters": [OSDI]},
    ],
)
def test_where_a_person_can_stand(document):
    assert read(document) == read(OSDI)


def test_the_order_of_identifiers_does_not_matter():
    first, second = ({"identifiers": ids} for ids in (["van:2", "crm:1"], ["crm:1", "van:2"]))
    assert read([first]) == read([second]) == [Contact("crm:1")]


def test_a_page_with_more_after_it():
    def page(**more):
        return json.dumps({"_embedded": {"osdi:people": [OSDI]}, **more})

    first, last = page(page=1, total_pages=2), page(page=2, total_pages=2)
    for text in (first, page(_links={"next": {"href": "https://example.org/2"}})):
        assert "more pages" in book(text).notes[0]
    assert book(first + last).notes == book(page()).notes == []


TELEGRAM = {"first_name": "Pat", "last_name": "", "phone_number": "0012025550143"}
JCARD = [
    "vcard",
    [["n", {}, "text", ["", "Pat"]], ["tel", {"type": ["voice"]}, "uri", f"tel:{PHONE}"]],
]


@pytest.mark.parametrize(
    "document",
    [
        {
            "personal_information": {"phone_number": "+1 202 555 0144"},
            "contacts": {"list": [TELEGRAM]},
        },
        {"about": "", "list": [TELEGRAM | {"user_id": 2025550145, "date_unixtime": "2025550146"}]},
        {"connections": [{"names": [{"displayName": "Pat"}], "phoneNumbers": [{"value": PHONE}]}]},
        [{"name": {"first": "Pat"}, "reach": {"cell": PHONE}}],
        {"values": [["Name", "Phone"], ["Pat", PHONE]]},
        JCARD,
        [JCARD],
        {"vcardArray": JCARD},
        ["vcardstream", JCARD],
    ],
)
def test_other_programs(document):
    assert read(document) == [Contact(None, "Pat", (PHONE,))]


@pytest.mark.parametrize(
    "document",
    [
        {"Ann": PHONE, "Ben": EMAIL},
        {"17": {"name": "Ann", "phone": PHONE}, "18": {"name": "Ben", "email": EMAIL}},
        [
            {
                "name": "Val",
                "friends": [{"name": "Ann", "tel": PHONE}, {"name": "Ben", "mail": EMAIL}],
            }
        ],
    ],
)
def test_several_people_in_one_object(document):
    assert read(document) == [Contact(None, "Ann", (PHONE,)), Contact(None, "Ben", (), (EMAIL,))]


def test_a_jcard_is_read_as_a_vcard_is():
    properties = [
        ["org", {}, "text", ["Elm; Ash", "Sales"]],
        ["tel", {"type": "fax"}, "text", "+12025550144"],
        ["tel", {"group": "a"}, "text", PHONE],
        ["x-ablabel", {"group": "a"}, "unknown", "Work"],
        ["uid", {}, "uri", "urn:uuid:1"],
    ]
    shop, damaged = book([["vcard", properties], ["vcard", None]]).contacts
    assert (shop.ref, shop.organisation, shop.is_company) == (None, "Elm; Ash", True)
    assert (shop.labels, len(shop.dropped)) == (((PHONE, "work"),), 1)
    assert "damaged" in damaged.problem


def test_labels_and_hints():
    person = {"phones": [{"value": PHONE, "label": "home"}], "nominated": True, "contact_count": 9}
    [pat] = book([person]).contacts
    assert (pat.labels, pat.nominated, pat.contact_count) == (((PHONE, "home"),), True, 9)
