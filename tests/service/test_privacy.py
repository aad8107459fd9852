from tests.support.campaigns import Driver, email, phone, refused
from tests.support.databases import dump, everything_stored

NUMBER, ADDRESS = "202-555-0143", "zebedee@example.org"
CARD = {"ref": "member-77", "name": "Zebedee Sample", "phones": [NUMBER], "emails": [ADDRESS]}
DETAILS = ["member-77", "zebedee", "5550143"]


def details_in(server):
    stored = everything_stored(server.database_url).lower()
    return [detail for detail in DETAILS if detail in stored]


def test_an_unseen_number_that_opted_out_is_never_covered_or_asked(server, client):
    campaign = Driver(client)
    campaign.opt_out([phone(NUMBER)])
    for _ in range(2):
        report = campaign.report([phone("+1 (202) 555 0143", name="Zebedee")], person="a")
        assert (report.new_people, report.covered) == (0, 1)
    assert campaign.recommend().shortfall.opted_out == 1
    assert "Zebedee" not in repr(dump(server.database_url))


def test_an_opt_out_ends_the_hold_and_the_cover_in_every_campaign(client):
    here, there = Driver(client), Driver(client)
    there.report([CARD], person="a")
    offer = there.ask()
    here.opt_out([email(ADDRESS.upper())])
    assert there.counts("covered", "reserved", "opted_out") == (1, 0, 1)
    with refused(409, "person_opted_out"):
        there.report(["x"], recommendation_id=offer.id)
    later = Driver(client, seeds=[phone(NUMBER)])
    assert later.recommend().items == []


def test_an_opt_out_by_ref_holds_in_its_own_campaign_only(client):
    here, there = Driver(client), Driver(client)
    here.opt_out(["a"])
    assert (len(here.recommend().items), len(there.recommend().items)) == (0, 1)


def test_an_opt_out_survives_a_merge_and_the_campaigns_deletion(client):
    campaign = Driver(client)
    campaign.report([phone(NUMBER), email(ADDRESS)], person="a")
    campaign.opt_out([phone(NUMBER)])
    assert campaign.report([CARD], person="a").covered == 1
    campaign.delete_campaign()
    assert Driver(client, seeds=[phone(NUMBER)]).recommend().items == []


def test_an_opt_out_list_can_be_uploaded(client, http):
    campaign = Driver(client)
    campaign.report([CARD, "b"], person="a")
    taken = http.post(f"{campaign.path}/opt-outs/upload", content=f"phone\n{NUMBER}\n911\n").json()
    assert (taken["accepted"], taken["covered"], len(taken["skipped"])) == (1, 2, 1)


def test_an_admin_can_undo_an_opt_out(client, http):
    campaign, other = Driver(client, seeds=[CARD]), Driver(client, seeds=[email(ADDRESS)])
    campaign.opt_out([phone(NUMBER)])
    assert other.recommend().items == []
    http.post(f"{campaign.path}/opt-outs/undo", json={"people": [phone(NUMBER)]}).raise_for_status()
    assert campaign.ask().person.ref == "member-77"
    assert other.ask().person.emails == [ADDRESS]


def test_a_recruit_who_opted_out_introduces_nobody(client):
    campaign = Driver(client)
    campaign.report(["b"], person="a")
    campaign.opt_out(["a"])
    assert campaign.ask().referrers == []
    assert campaign.counts("recruited", "covered") == (1, 1)


def test_after_an_erasure_the_database_holds_none_of_their_details(server, client):
    elsewhere = Driver(client, seeds=[CARD])
    elsewhere.ask()
    campaign = Driver(client, seeds=[phone(NUMBER), email(ADDRESS)])
    campaign.add_webhook("https://unresolved.example")
    campaign.recommend()
    recruit = campaign.report(["b", CARD], person=phone(NUMBER)).person
    retried = campaign.recommend(idempotency_key="k")
    assert retried.items[0].referrers[0].name == "Zebedee Sample"
    assert details_in(server) == DETAILS
    campaign.erase(recruit.id)
    assert details_in(server) == []
    assert campaign.recommend(idempotency_key="k").items[0].id == retried.items[0].id
    campaign.report([CARD], person="b")
    assert details_in(server) == []
    assert campaign.counts("recruited", "covered") == (2, 1)


def test_someone_erased_without_an_opt_out_can_be_reported_afresh(client):
    campaign = Driver(client)
    campaign.report([CARD], person="a")
    campaign.erase(campaign.ask().person.id, opt_out=False)
    assert campaign.counts("covered", "reserved") == (1, 0)
    assert campaign.report([CARD], person="a").new_people == 1


def test_an_organisers_erasure_stays_in_their_campaign(server, client):
    mine, other = Driver(client, seeds=[CARD]), Driver(client, seeds=[CARD])
    with server.client(client.create_key("organiser", mine.id).key) as organiser:
        organiser.erase(mine.id, mine.find("Zebedee").id)
    assert other.find("Zebedee").state == "opted_out"


def test_a_persons_export_names_nobody_else(client, http):
    campaign = Driver(client, seeds=[email("friend@example.org")])
    friend = campaign.report([CARD], person=email("friend@example.org")).person
    person = campaign.ask(holder="desk").person
    answer = http.get(f"{campaign.path}/people/{person.id}/export")
    assert {each["value"] for each in answer.json()["identifiers"]} == {"+12025550143", ADDRESS}
    assert (answer.json()["listed_by"], answer.json()["asks"][0]["holder"]) == ([friend.id], "desk")
    assert "friend@" not in answer.text


def test_a_deleted_campaign_leaves_nothing_and_spares_the_others(server, client):
    Driver(client).report(["b"], person="a")
    before = dump(server.database_url)
    campaign = Driver(client, seeds=[CARD], degree_distribution={1: 1.0})
    campaign.add_webhook("https://unresolved.example")
    campaign.invite(campaign.ask().id)
    campaign.report(["x"], person=CARD)
    campaign.add_to_target(["x"])
    client.create_key("app", campaign.id)
    campaign.delete_campaign()
    assert dump(server.database_url) | {"sqlite_sequence": 0} == before | {"sqlite_sequence": 0}
    assert details_in(server) == []
    with refused(404, "campaign_not_found"):
        campaign.campaign()


def test_an_app_cannot_look_people_up_by_reporting_for_them(server, client):
    campaign = Driver(client, seeds=[CARD])
    with server.client(client.create_key("app", campaign.id).key) as app:
        tried = app.upload_report(campaign.id, b"[]", person="member-77", dry_run=True).person
        assert (tried.name, tried.phones, tried.emails) == (None, [], [])
        (offer,) = app.recommend(campaign.id).items
        assert offer.person.phones
        campaign.opt_out([CARD])
        assert app.record_outcome(campaign.id, offer.id, "wrong_contact").person.phones == []


def test_an_erasure_takes_in_whoever_turns_out_to_be_the_same_person(server, client):
    campaign = Driver(client)
    campaign.report([phone(NUMBER, ref="member-77"), email(ADDRESS, name="Zebedee")], person="a")
    campaign.erase(campaign.find("member-77").id)
    assert campaign.report([CARD], person="a").covered == 1
    assert campaign.people(search="zebedee").items == []
    campaign.erase(campaign.people(state="erased").items[0].id)
    assert details_in(server) == []


def test_an_erased_persons_ref_is_still_not_anothers(client):
    campaign = Driver(client, seeds=[phone(NUMBER, ref="a"), "b"])
    erased = campaign.report([], person="a").person
    campaign.report([], person="b")
    campaign.erase(erased.id)
    assert campaign.report([phone(NUMBER, ref="b"), "a"], person="b").recruited == 2
