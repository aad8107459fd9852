"""A messy database that the release's own server wrote is migrated with nobody changed."""

import pytest

from onehop.campaigns.verification import verify
from tests.compatibility import mess as written
from tests.compatibility.mess import picture
from tests.compatibility.test_stored_databases import includes
from tests.support.campaigns import email, every, phone, refused
from tests.support.databases import KINDS, empty_database
from tests.support.servers import serving


@pytest.fixture(scope="module", params=KINDS)
def _migrated(request, release):
    with empty_database(request.param) as url:
        with release.server(url, allow_private_webhooks=True) as old, old.ready().client() as admin:
            mess = written.make(old, admin, random_campaigns=range(8))
        with serving(url) as server, server.client(retries=0) as admin, server.http() as http:
            mess.server, mess.admin, mess.http = server, admin, http
            for campaign in (mess.town, mess.listed, mess.behind, mess.desk.campaign):
                campaign.client = admin
            mess.at_first = {each: picture(http, each) for each in mess.pictures}
            mess.faults_at_first = faults(mess)
            yield mess


@pytest.fixture
def mess(_migrated):
    """The tests share it, and each must leave every campaign sound."""
    yield _migrated
    assert faults(_migrated) == []


def faults(mess):
    campaigns = [*mess.pictures, mess.behind.id]
    return [fault for each in campaigns for fault in verify(mess.server.context, each)]


def test_every_campaign_says_what_it_said(mess):
    assert mess.faults_at_first == []
    for campaign_id, then in mess.pictures.items():
        for part, said in then.items():
            assert includes(mess.at_first[campaign_id][part], said), part


def test_the_release_did_make_a_mess(mess):
    town = mess.pictures[mess.town.id]
    by_name = {person["name"]: person for person in town["people"]}
    assert len(by_name["Cy Cole"]["phones"]) == 2
    assert "Di Cole" not in by_name
    assert (by_name["Rae Roe"]["degree"], town["campaign"]["recruited"]) == (4, 3)
    assert by_name["Hal Hart"]["phones"] == ["+12025550109"]
    assert by_name["Ed Elm"]["state"] == by_name["Flo Fir"]["state"] == "opted_out"
    assert [person["state"] for person in town["people"]].count("erased") == 2
    assert mess.behind_states.count("opted_out") == 3


def test_a_campaign_that_was_behind_catches_up_as_the_release_would_have(mess):
    people = mess.behind.people().items
    assert [person.id for person in people] == mess.behind_ids
    assert [person.state for person in people] == mess.behind_states
    counts = mess.behind.counts("covered", "frontier", "opted_out", "unreachable")
    assert counts == mess.behind_counts


def test_a_new_report_of_everyone_changes_nobody_for_good(mess):
    def essence(campaign_id):
        now = picture(mess.http, campaign_id)
        kept = ("id", "ref", "state", "in_target", "is_seed", "observed_degree", "degree")
        return now["campaign"], now["ties"], [[p[key] for key in kept] for p in now["people"]]

    for campaign_id, then in mess.pictures.items():
        mess.admin.update_campaign(campaign_id, budget=100)
        mess.admin.add_seeds(campaign_id, ["newcomer"])
        before = essence(campaign_id)
        cards = [{key: p[key] for key in ("ref", "phones", "emails")} for p in then["people"]]
        report = mess.admin.report(campaign_id, [*cards, "newcomer"], person="newcomer")
        known = [person.id for person in every(mess.admin.people, campaign_id)]
        assert known == [person[0] for person in before[2]]
        assert verify(mess.server.context, campaign_id) == []
        mess.admin.withdraw_report(campaign_id, report.id)
        assert essence(campaign_id) == before


def test_an_old_merge_stays_until_it_is_split(mess):
    town = mess.town
    couple = town.find("555-0103")
    town.report([written.CY, written.DI], person="b")
    assert town.find("555-0104").id == couple.id
    di = town.split_person(couple.id, phones=["202-555-0104"])
    town.report([written.COUPLE], person="a")
    assert (town.find("555-0103").id, town.find("555-0104").id) == (couple.id, di.id)


def test_old_opt_outs_erasures_and_wrong_numbers_hold_against_new_cards(mess):
    town, out = mess.town, mess.town.counts("opted_out")[0]
    again = [written.ED, written.IDA, written.HAL, email("never-met@example.org")]
    assert town.report(again, person="b").new_people == 0
    assert town.counts("opted_out") == (out + 1,)
    assert town.people(search="Ida").items == []
    assert town.find("Hal").phones == ["+12025550109"]
    assert town.report([written.JO], person="b").new_people == 1  # erased, but not opted out


def test_an_old_opt_out_through_a_shared_line_can_be_undone(mess):
    assert mess.listed.report([written.FLO], person="a").new_people == 0
    mess.town.undo_opt_out([phone(written.OFFICE)])
    assert mess.town.find("Ed Elm").state == mess.town.find("Flo Fir").state == "frontier"


def test_an_old_target_list_goes_on_matching(mess):
    assert mess.listed.report(["later", "unlisted"], person="a").new_people == 1


def test_the_app_key_goes_on_with_its_work(mess):
    desk, campaign_id = mess.desk, mess.desk.campaign.id
    with mess.server.client(desk.key.key) as app:
        held = app.open_recommendations(campaign_id).items
        assert [(each.id, each.person.name) for each in held] == [
            (each.id, each.person.name) for each in desk.open
        ]
        assert "Sam Seed" in [referrer.name for referrer in held[0].referrers]
        assert app.record_outcome(campaign_id, desk.organisers.id, "released").person.ref is None
        assert mess.http.get(desk.invitation).status_code == 200
        report = app.report(campaign_id, ["s"], recommendation_id=held[1].id)
        assert (report.person.name, report.person.ref) == (held[1].person.name, held[1].person.ref)


@pytest.mark.parametrize("call", written.REPEATABLE)
def test_a_retry_across_the_upgrade_gets_the_first_answer(mess, call):
    with mess.server.client(mess.desk.key.key) as app:
        now, then = written.repeatable(app, mess.desk, call), mess.desk.answers[call]
    assert includes(now.model_dump(), then.model_dump(exclude_unset=True))


def test_an_app_key_can_withdraw_an_old_report_only_if_it_sent_it(mess):
    campaign = mess.desk.campaign
    (old,) = campaign.list_reports(person_id=mess.desk.first.person.id).items
    other_key = mess.admin.create_key("app", campaign.id).key
    with mess.server.client(other_key) as other, refused(403, "forbidden"):
        other.withdraw_report(campaign.id, old.id)
    (recruited,) = campaign.counts("recruited")
    with mess.server.client(mess.desk.key.key) as app:
        assert app.withdraw_report(campaign.id, old.id).recruited == recruited - 1
    asked = {each.person.id for each in (mess.desk.first, *mess.desk.open, mess.desk.organisers)}
    old_people = {person["id"] for person in mess.pictures[campaign.id]["people"]}
    assert {person.id for person in campaign.people().items} & old_people == asked < old_people


def test_an_old_recruits_list_shows_nothing_that_another_may_have_given(mess):
    mess.town.update_campaign(outreach=True)
    shown = mess.town.get_outreach_list(mess.pictures[mess.town.id]["people"][0]["id"]).items
    assert "Kit Kay" in [contact.name for contact in shown]
    assert "Gus Gale" not in [contact.name for contact in shown]


def test_every_old_report_can_be_withdrawn(mess):
    for campaign_id in mess.pictures:
        for report in every(mess.admin.list_reports, campaign_id):
            mess.admin.withdraw_report(campaign_id, report.id)
        campaign = mess.admin.campaign(campaign_id)
        assert (campaign.recruited, campaign.covered) == (0, 0)
