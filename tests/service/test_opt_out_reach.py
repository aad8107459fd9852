"""An opt-out reaches all of one person, and nobody else."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import func, select

from onehop.campaigns.people.intake import prepare
from onehop.campaigns.privacy import suppression
from onehop.campaigns.unit.transactions import changing
from onehop.contacts import Contact
from tests.support.campaigns import Driver, card, email, phone
from tests.support.databases import sql
from tests.support.servers import wait_for

LINE = "202-555-0100"
ONE = phone(LINE, name="One", emails=["one@example.org"])
TWO = phone(LINE, name="Two", emails=["two@example.org"])


def is_out(client, person):
    return Driver(client, seeds=[person]).recommend().items == []


def undo(http, campaign, person):
    http.post(f"{campaign.path}/opt-outs/undo", json={"people": [person]}).raise_for_status()


def test_it_reaches_details_that_only_an_idle_campaign_links(client):
    linking = Driver(client, seeds=[ONE])
    Driver(client).opt_out([phone(LINE)])
    linking.delete_campaign()
    assert is_out(client, email("one@example.org"))


def test_undoing_one_of_a_household_leaves_the_other_out(client, http):
    campaign = Driver(client, seeds=[ONE, TWO])
    campaign.opt_out([TWO])
    assert campaign.counts("opted_out") == (1,)
    assert campaign.find("One").phones == []
    assert not is_out(client, email("one@example.org"))
    undo(http, campaign, email("one@example.org"))
    assert campaign.find("Two").state == "opted_out"


def test_a_person_who_opts_out_takes_their_shared_line_but_an_erasure_does_not(client, http):
    campaign = Driver(client, seeds=[ONE, TWO])
    campaign.erase(campaign.find("One").id)
    assert not is_out(client, phone(LINE))
    http.post(f"{campaign.path}/people/{campaign.find('Two').id}/opt-out").raise_for_status()
    assert is_out(client, phone(LINE))


def test_a_wrong_number_carries_no_opt_out_either_way(client, http):
    campaign = Driver(client, seeds=[ONE, "a"])
    campaign.record_outcome(campaign.ask().id, "wrong_contact")
    campaign.opt_out([phone(LINE)])
    campaign.report([ONE], person="a")
    assert campaign.ask().person.emails == ["one@example.org"]
    undo(http, campaign, email("one@example.org"))
    assert is_out(client, phone(LINE))


def test_erasing_someone_with_only_a_wrong_number_spares_its_owner(client):
    campaign = Driver(client, seeds=[phone(LINE)])
    wrong = campaign.record_outcome(campaign.ask().id, "wrong_contact").person
    campaign.add_seeds([TWO])
    campaign.erase(wrong.id)
    assert campaign.ask().person.name == "Two"


@pytest.mark.parametrize("written", ["+12025550100", "(202) 555-0100", "One@example.org"])
def test_a_bare_phone_or_email_is_understood(client, written):
    campaign = Driver(client, seeds=[ONE])
    assert campaign.opt_out([written]).skipped == []
    assert campaign.counts("opted_out") == (1,)


def test_a_numeric_ref_is_not_taken_for_a_strangers_phone(client):
    Driver(client).opt_out([2025550100])
    assert not is_out(client, phone(LINE))


def test_a_phone_that_could_not_be_opted_out_is_reported(client):
    taken = Driver(client, region=None).opt_out([ONE])
    assert (taken.accepted, "region" in taken.skipped[0].reason) == (1, True)
    assert is_out(client, email("one@example.org"))


def test_a_fault_in_another_cell_loses_no_opt_out(client, http):
    file = f"phone,in target\n{LINE},perhaps\n"
    http.post(f"{Driver(client).path}/opt-outs/upload", content=file).raise_for_status()
    assert is_out(client, phone(LINE))


def test_undoing_one_request_leaves_another_however_often_it_is_undone(client, http):
    campaign = Driver(client)
    campaign.report([card("Wold", "ida@example.org", "jon@example.org")], person="a")
    for address in ("ida@example.org", "jon@example.org"):
        campaign.opt_out([email(address)])
    for _ in range(2):
        assert (
            "Another request" in campaign.undo_opt_out([email("ida@example.org")]).skipped[0].reason
        )
    assert is_out(client, email("jon@example.org"))


def test_a_later_card_extends_an_opt_out_in_its_own_campaign_only(client):
    ours, theirs = Driver(client), Driver(client)
    ours.report([email("stranger@example.org")], person="a")
    theirs.report([email("stranger@example.org")], person="a")
    theirs.opt_out([email("gone@example.org")])
    linking = theirs.report([card(None, "gone@example.org", "stranger@example.org")], person="a")
    assert (linking.covered, ours.counts("covered")) == (1, (2,))
    assert theirs.withdraw_report(linking.id).covered == 2


def test_a_colleagues_opt_out_silences_the_line_and_removes_nobody_else(client):
    campaign, names = Driver(client), ["Ida Ash", "Jon Birch", "Kit Cole", "Lou Dunn"]
    campaign.report([card(name, LINE, f"{name[:3]}@example.org") for name in names], person="a")
    campaign.opt_out_person(campaign.find("Ida").id)
    assert (campaign.counts("covered"), campaign.find("Jon").phones) == ((4,), [])
    elsewhere = Driver(client, seeds=[card("Jon Birch", LINE, "jon@example.org")])
    assert elsewhere.ask().person.phones == []
    campaign.undo_opt_out([email("ida@example.org")])
    assert (campaign.counts("covered"), len(campaign.find("Jon").phones)) == ((5,), 1)


@pytest.mark.parametrize("opt_out", [True, False])
def test_an_admins_erasure_follows_no_number_that_a_recruit_merely_claimed(client, opt_out):
    stranger = Driver(client, seeds=[card("Una Zell", "202-555-0177")])
    namesake = Driver(client, seeds=[card("Sam Vetch", "202-555-0166")])
    campaign = Driver(client)
    campaign.report([card("Sam Vetch", "202-555-0166", "202-555-0177")], person="a")
    campaign.erase(campaign.find("Sam").id, opt_out=opt_out)
    assert (stranger.find("Una").state, namesake.people().items[0].state) == ("frontier", "erased")


def test_a_request_leaves_out_a_number_that_another_campaign_has_for_someone_else(client):
    stranger = Driver(client, seeds=[card("Una Zell", "202-555-0177")])
    campaign = Driver(client)
    campaign.report(
        [card("Sam Vetch", "202-555-0166", "202-555-0177", "s@example.org")], person="a"
    )
    campaign.opt_out([phone("202-555-0166")])
    assert (stranger.find("Una").state, is_out(client, email("s@example.org"))) == (
        "frontier",
        True,
    )


def test_a_report_that_waited_for_the_campaign_cannot_miss_an_opt_out(server, client):
    """It starts before the first opt-out is committed, and gets the campaign's lock after."""
    campaign = Driver(client)
    request = prepare(server.context, campaign.id, [Contact(phones=(LINE,))], None).usable[0]
    with ThreadPoolExecutor(1) as pool:
        with changing(server.context, campaign.id, "admin") as unit:
            suppression.add(unit, [[suppression.Covered(request.values[0].digest, True, False)]])
            racing = pool.submit(campaign.report, [phone(LINE)], person="a", region="US")
            if server.database_url.startswith("postgresql"):
                blocked = "SELECT 1 FROM pg_stat_activity WHERE %s = ANY(pg_blocking_pids(pid))"
                ours = unit.tx.value(select(func.pg_backend_pid()))
                wait_for(lambda: sql(server.database_url, blocked % ours))
        assert racing.result().covered == 1


def test_an_opt_out_stored_under_another_form_of_a_number_goes_on_matching(server, client):
    """Brazilian mobiles gained a ninth digit, which onehop did not always add."""
    campaign, digest = Driver(client), server.service.hasher.digest("phone +552187654321")
    with changing(server.context, campaign.id, "admin") as unit:
        suppression.add(unit, [[suppression.Covered(digest, True, False)]])
    assert campaign.report([phone("+55 21 98765-4321")], person="a").covered == 1
