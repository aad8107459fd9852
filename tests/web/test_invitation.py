"""The recruit's pages, without script."""

import json
import re
import tempfile
from collections import Counter

import pytest

from tests.support.campaigns import Driver, let_time_pass
from tests.support.databases import dump, sql
from tests.web.samples import SEED, friend, vcards

NEXT, SEND = "Next: check the list", "Send the ticked contacts"
GONE = "This invitation is no longer open"


def invite(campaign):
    return campaign.invite(campaign.ask().id).url


def choose(recruit, link, file, **fields):
    return recruit.press(recruit.get(link), NEXT, file, **fields)


def test_only_what_is_ticked_is_ever_stored(stranger, campaign, server, monkeypatch):
    link = invite(campaign)
    assert "Sample Neighbours asks you" in stranger.get(link).text
    before = dump(server.database_url)
    monkeypatch.setattr(tempfile, "TemporaryFile", None)  # how a large upload would reach the disk
    book = vcards(map(friend, range(3000)), extra="NOTE:" + "private " * 60)
    page = choose(stranger, link, book)
    assert len(book) > 2**20
    assert dump(server.database_url) == before

    boxes = page.form(SEND).fields["contact"]
    ticked = [box for box in boxes if "friend7@" not in box]
    assert "Thank you" in stranger.press(page, SEND, contact=ticked, consent="yes").text
    assert (len(boxes), campaign.counts("recruited", "covered")) == (3000, (1, 3000))
    stored = repr(dump(server.database_url))
    assert "friend8@" in stored
    assert not any(trace in stored for trace in ("friend7@", "Person 7'", "private"))
    assert campaign.events().items[-1].type == "invitation.consented"


def test_typed_contacts_are_read_in_the_chosen_country(stranger, campaign):
    names, addresses = (
        ["Sample A", "Sample B", "Sample C"],
        ["020 7946 0001", "B@example.org", "12"],
    )
    page = choose(
        stranger, invite(campaign), None, typed_name=names, typed_address=addresses, country="GB"
    )
    assert "1 entry could not be used" in page.text
    stranger.press(page, SEND, consent="yes")
    stored = [person.phones + person.emails for person in campaign.frontier()]
    assert stored == [["+442079460001"], ["b@example.org"]]


@pytest.mark.parametrize(
    ("fields", "advice"),
    [
        ({}, "Tick the box at the end"),
        ({"consent": "yes", "contact": []}, "No contact was ticked"),
        ({"consent": "yes", "contact": ["[1"]}, "The list was damaged"),
    ],
)
def test_nothing_is_taken_without_consent_and_a_contact(stranger, campaign, fields, advice):
    page = stranger.press(choose(stranger, invite(campaign), vcards([friend(1)])), SEND, **fields)
    assert (page.status, campaign.counts("recruited", "reserved")) == (422, (0, 1))
    assert advice in page.text


@pytest.mark.parametrize(
    ("file", "advice"),
    [
        (None, "Choose a file"),
        (b"", "The file is empty"),
        (b"[]", "lists nobody"),
        (b"%PDF-1.7", "is a PDF"),
        (vcards([{"name": "No Number"}]), "No contact has a usable phone or email"),
    ],
)
def test_a_useless_file_is_explained(stranger, campaign, file, advice):
    page = choose(stranger, invite(campaign), file)
    assert page.status == 422
    assert advice in page.text
    assert page.form(NEXT)


def test_a_double_tap_is_thanked_twice_and_taken_once(stranger, campaign):
    link = invite(campaign)
    start, page = stranger.get(link), choose(stranger, link, vcards([friend(1), friend(2)]))
    one = page.form(SEND).fields["contact"][:1]
    first, second = (stranger.press(page, SEND, contact=one, consent="yes") for _ in range(2))
    assert (first.status, first.path) == (200, second.path)
    for late in (
        stranger.press(page, SEND, consent="yes"),
        stranger.press(page, SEND, contact=one, consent="yes", once="someone else's form"),
        stranger.press(start, "Opt me out"),
    ):
        assert GONE in late.text
    assert campaign.counts("covered", "opted_out") == (2, 0)
    assert [event.type for event in campaign.events().items].count("report.received") == 1


@pytest.mark.parametrize(
    ("button", "state"), [("No, thank you", "declined"), ("Opt me out", "opted_out")]
)
def test_a_no_is_recorded_even_when_the_campaign_has_closed(stranger, campaign, button, state):
    link = invite(campaign)
    campaign.update_campaign(status="closed")
    page = stranger.get(link)
    assert "no longer taking contacts" in page.text
    assert [stranger.press(page, button).status for _ in range(2)] == [200, 200]
    assert (campaign.find("Seed").state, campaign.counts("reserved")) == (state, (0,))


def test_the_pages_are_the_same_whether_a_contact_is_new_known_opted_out_or_shared(
    stranger, campaign
):
    numbers = [f"+1202555011{n}" for n in range(4)]
    _, known, opted_out, shared = ({"phones": [number]} for number in numbers)
    campaign.report([known, shared | friend(8), shared | friend(9)], person=SEED)
    campaign.opt_out([opted_out])
    seen = set()
    for place, number in enumerate(numbers):
        campaign.add_seeds([friend(place)])
        link = invite(campaign)
        page = choose(stranger, link, None, typed_address=number)
        after = stranger.press(page, SEND, consent="yes")
        fields = page.form(SEND).fields
        star = re.search(r'name="star" value="(\d+)', page.html)[1]
        tokens = (link.rpartition("/")[2], after.path.rpartition("/")[2])
        varying = "|".join(map(re.escape, (number, star, *fields["once"], *tokens)))
        seen.add((after.status, re.sub(varying, "", page.html + after.html)))
    assert len(seen) == 1
    assert campaign.counts("recruited") == (5,)


def test_the_preview_says_how_a_sheet_was_read(stranger, campaign):
    sheet = (
        "Name,Mobile,Email,Shoe size\n"
        "Ann Ash,202 555 0111,not an address,38\n"
        "Ben Oak,202 555 0112,ben@example.org,44\n"
        "Ben Oak,202 555 0112,ben@example.org,44\n"
        "Cy Elm,12,,41\n"
    )
    page = choose(stranger, invite(campaign), sheet.encode())
    for told in (
        "Found 2 contacts. 1 exact copy was left out",
        "1 entry could not be used",
        "1 detail was left out",
        "Mobile: phone",
        "Not read: Shoe size",
    ):
        assert told in page.text


def test_the_preview_names_the_entries_that_could_not_be_used(stranger, campaign):
    rows = ["Name,Mobile", "Ann Ash,202 555 0111", "Cy Elm,555 0112"]
    rows += [f"Nick {letter}," for letter in "ABCDEFGHIJKLMNOPQRSTU"]
    page = choose(stranger, invite(campaign), "\n".join(rows).encode())
    assert "lacks its area code. (Cy Elm)" in page.text
    assert "21 × The entry has no phone or email. (Nick A, Nick B," in page.text  # noqa: RUF001
    assert "Nick T, …)" in page.text


def test_pasted_lines_are_read_in_the_campaign_s_country(stranger, campaign):
    pasted = "Ann Ash (202) 555-0111\r\nBen Oak - ben@example.org"
    stranger.press(choose(stranger, invite(campaign), None, pasted=pasted), SEND, consent="yes")
    stored = [(person.name, *person.phones, *person.emails) for person in campaign.frontier()]
    assert stored == [("Ann Ash", "+12025550111"), ("Ben Oak", "ben@example.org")]


def test_the_page_stores_what_an_upload_of_the_same_file_does(stranger, client, server):
    cards = (
        "FN:Ann Ash\nORG:Elm Works\nTEL;TYPE=CELL:202 555 0111\nTEL;TYPE=WORK:202 555 0100",
        "FN:Harlow\nORG:Harlow\nX-ABShowAs:COMPANY\nTEL:202 555 0112",
        "FN:Bia Lima\nTEL;TYPE=CELL:+55 11 8765-4321",
    )
    book = "".join(f"BEGIN:VCARD\nVERSION:3.0\n{card}\nEND:VCARD\n" for card in cards).encode()
    by_page, by_api = Driver(client), Driver(client)
    stranger.press(choose(stranger, invite(by_page), book), SEND, consent="yes")
    by_api.upload_report(book, person="a")
    query = "SELECT name, organisation, is_company, details FROM entries WHERE source = 'report'"
    stored = Counter(map(tuple, sql(server.database_url, query)))
    assert list(stored.values()) == [2, 2, 2]
    assert not by_page.find("Harlow").is_person


def test_an_opt_out_under_another_form_of_a_number_holds(stranger, campaign):
    campaign.opt_out([{"phones": ["+54 11 2345-6789"]}])
    page = choose(stranger, invite(campaign), None, typed_address="011 15 2345-6789", country="AR")
    stranger.press(page, SEND, consent="yes")
    assert campaign.counts("covered", "opted_out") == (1, 1)


def test_stars_are_stored_for_ticked_contacts_and_survive_a_refusal(stranger, campaign, server):
    page = choose(stranger, invite(campaign), vcards(map(friend, range(4))))
    assert "Which three of these know the most people?" in page.text
    stars = re.findall(r'name="star" value="(\d+)', page.html)
    ticked = page.form(SEND).fields["contact"][1:]
    refused = stranger.press(page, SEND, contact=ticked, star=[stars[0], stars[2]])
    assert refused.form(SEND).fields["star"] == [stars[2]]
    stranger.press(refused, SEND, consent="yes")
    starred = sql(server.database_url, "SELECT name FROM entries WHERE nominated")
    assert starred == [("Sample Person 2",)]


def test_a_recruit_cannot_give_refs_or_set_the_target(stranger, campaign):
    campaign.add_seeds([{"ref": "member-1"}])
    file = json.dumps([friend(1) | {"ref": "member-1", "in_target": False}]).encode()
    stranger.press(choose(stranger, invite(campaign), file), SEND, consent="yes")
    added = campaign.find("friend1@")
    assert (added.ref, added.in_target, campaign.find("member-1").emails) == (None, True, [])


def test_every_dead_link_looks_alike(stranger, campaign, client, server):
    pages = [stranger.get("/invite/made-up")]
    key = client.create_key("app", campaign_id=campaign.id)
    with server.client(key.key) as app:
        link = app.invite(campaign.id, campaign.ask().id).url
    client.revoke_key(key.id)
    pages.append(stranger.get(link))

    campaign.add_seeds([friend(1)])
    link = invite(campaign)
    let_time_pass(server.database_url, 3 * 24 * 3600)
    pages.append(stranger.get(link))
    assert {(page.status, page.html) for page in pages} == {(404, pages[0].html)}
    assert GONE in pages[0].text


def test_the_link_reaches_nothing_else(stranger, campaign):
    link = invite(campaign)
    page, token = stranger.get(link), link.rpartition("/")[2]
    assert (page.links, dict(stranger.http.cookies)) == ({}, {})
    assert not any(private in page.html for private in (campaign.id, "Sample Seed", "555"))
    as_key = {"Authorization": f"Bearer {token}"}
    assert stranger.http.get(campaign.path, headers=as_key).status_code == 401
    assert stranger.get(f"/enter/{token}").status == 422
    stranger.http.cookies.set("onehop_session", token)
    assert stranger.get(campaign.page).path == "/sign-in"
