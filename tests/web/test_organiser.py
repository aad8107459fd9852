"""The organiser's pages, without script."""

import json
from datetime import UTC, datetime, timedelta

import pytest

from tests.support.campaigns import let_time_pass
from tests.support.databases import dump, sql
from tests.web.samples import SEED, friend, vcards


def test_a_campaign_is_run_from_nothing_until_its_budget_is_spent(organiser, client):
    form = organiser.get(organiser.get("/").links["New campaign"])
    page = organiser.press(form, "Create campaign", name="Spring", budget=2, region="US")
    assert "Start with someone you know" in page.text
    page = organiser.press(
        page, "Add seeds", typed_name="Sample Seed", typed_address="202 555 0100"
    )
    assert "Ask next SS Sample Seed +1 202-555-0100" in page.text

    page = organiser.upload(page, vcards([friend(1), {"name": "No Number"}]))
    assert "brought 1 new person" in page.text
    assert "Sample Person 1" in page.text
    assert "Who can introduce them Sample Seed" in page.text
    assert "brought 1 new person" not in organiser.get(page.path).text

    page = organiser.upload(page, vcards([friend(2), friend(3)]))
    assert "The budget is spent With 2 recruits, you cover 4 people." in page.text
    assert "Ask next" in organiser.press(page, "Raise the budget", budget=3).text
    (made,) = client.campaigns().items
    assert (made.name, made.budget, made.recruited, made.reserved) == ("Spring", 3, 2, 0)
    assert client.progress(made.id).items[1].expected_new is not None


def test_looking_changes_nothing_and_shows_whom_the_api_would_give(organiser, campaign, server):
    campaign.report([friend(1), friend(2)], person=SEED)
    before = dump(server.database_url)
    page = organiser.get(campaign.page)
    for tab in ("Open asks", "People", "Reports", "Duplicates", "Integrations", "Settings"):
        assert organiser.get(page.links[tab]).status == 200
    recruit = organiser.get(page.links["Sample Seed"])
    assert organiser.get(recruit.links["Withdraw…"]).status == 200
    assert dump(server.database_url) == before
    assert f'id="next-{campaign.ask().person.id}"' in page.html


@pytest.mark.parametrize(
    ("button", "state", "held"),
    [
        ("No answer", "cooling_down", False),
        ("Call back", "call_back", True),
        ("Wrong number", "unreachable", True),
        ("Declined", "declined", False),
    ],
)
def test_each_outcome_is_one_click_and_a_second_does_nothing(
    organiser, campaign, button, state, held
):
    page = organiser.get(campaign.page)
    if held:
        page = organiser.press(page, "Hold while I ask")
        assert "Waiting for answers" in page.text
    after = organiser.press(page, button)
    events = campaign.events().items
    assert "Nobody is left to ask" in after.text
    assert organiser.press(page, button).status == 200
    assert campaign.events().items == events
    assert campaign.find("Seed").state == state


def test_an_outcome_goes_to_the_person_shown_after_another_has_overtaken_them(organiser, campaign):
    campaign.report([friend(1)], person=SEED)
    page = organiser.get(campaign.page)
    campaign.add_seeds([friend(2)])
    organiser.press(page, "Declined")
    assert [campaign.find(f"Person {n}").state for n in (1, 2)] == ["declined", "frontier"]


def test_a_person_whom_an_app_took_meanwhile_is_left_to_it(organiser, campaign):
    page = organiser.get(campaign.page)
    campaign.ask(holder="the van")
    refused = organiser.press(page, "Declined")
    assert (refused.status, campaign.find("Seed").state) == (409, "held")
    asks = organiser.get(refused.links["Open asks"])
    assert "Held by the van" in asks.text
    assert "Ask next" in organiser.press(asks, "Put back").text


def test_a_call_back_is_set_in_the_browser_s_own_time(organiser, campaign):
    day = datetime.now(UTC).replace(hour=18, minute=0, second=0, microsecond=0) + timedelta(days=3)
    page = organiser.get(campaign.page)
    assert organiser.press(page, "Set", call_back_at="soon").status == 422
    organiser.press(page, "Set", call_back_at=f"{day:%Y-%m-%dT%H:%M}", minutes_behind=300)
    assert campaign.find("Seed").due_at == day + timedelta(hours=5)


def test_a_household_s_line_is_passed_over_while_it_is_being_called(organiser, campaign):
    home = ["+12025550199"]
    campaign.report([{"ref": ref, "phones": home} for ref in "ab"], person=SEED)
    page = organiser.press(organiser.get(campaign.page), "Hold while I ask")
    assert "shares a phone or email with an open ask" in page.text
    campaign.add_seeds([{"ref": ref, "phones": home} for ref in "ab"] + [friend(1)])
    organiser.press(page, "Hold the next best")
    assert (campaign.find("Person 1").state, campaign.counts("reserved")) == ("held", (2,))


@pytest.mark.parametrize(("stop", "start"), [("Pause", "Resume"), ("Close", "Reopen")])
def test_a_stopped_campaign_says_how_to_start_it(organiser, campaign, stop, start):
    page = organiser.press(organiser.get(f"{campaign.page}/settings"), stop)
    assert "Ask next" not in page.text
    assert "Ask next" in organiser.press(page, start).text


def test_a_budget_that_is_all_held_says_so(organiser, campaign):
    campaign.update_campaign(budget=1)
    campaign.ask()
    assert "The rest of the budget is held" in organiser.get(campaign.page).text


def test_a_form_sent_twice_makes_one_thing(organiser, campaign, client, server):
    form = organiser.get("/campaigns/new")
    assert len({organiser.press(form, "Create campaign", name="Twice").path for _ in range(2)}) == 1
    assert len(client.campaigns().items) == 2

    page = organiser.get(f"{campaign.page}/integrations")
    (key,) = {organiser.press(page, "Make a key").values["copyable"] for _ in range(2)}
    assert key not in organiser.get(page.path).html
    for _ in range(2):
        organiser.press(page, "Add a webhook", url="https://app.example.org/hook")
    assert len(dump(server.database_url)["webhooks"]) == 1

    page = organiser.get(campaign.page)
    assert len({organiser.press(page, "Invite by link").values["copyable"] for _ in range(2)}) == 1
    assert campaign.counts("reserved") == (1,)


def test_a_refused_form_comes_back_filled_in(organiser, client):
    page = organiser.press(
        organiser.get("/campaigns/new"), "Create campaign", name="Kept", budget="x"
    )
    assert (page.status, client.campaigns().items) == (422, [])
    assert "Budget: Must be a whole number." in page.text
    assert "Kept" in organiser.press(page, "Create campaign", budget=5).text


def test_saving_the_settings_changes_only_what_was_edited(organiser, campaign, http):
    awkward = {"lease_seconds": 1000, "cool_down_seconds": 31_000_001}
    http.patch(campaign.path, json=awkward).raise_for_status()
    before = campaign.campaign()
    refused = organiser.press(
        organiser.get(f"{campaign.page}/settings"), "Save these", friend_asks=99
    )
    organiser.press(refused, "Save", max_attempts=5)
    assert campaign.campaign() == before.model_copy(update={"max_attempts": 5})


def test_optional_settings_are_set_and_cleared(organiser, campaign):
    page = organiser.get(f"{campaign.page}/settings")
    page = organiser.press(page, "Save", population=900)
    page = organiser.press(page, "Save the words", ask_script="One\r\nTwo", outreach_message="Vote")
    page = organiser.press(page, "Save these", outreach="on", outreach_limit=7, friend_asks=2)
    names = ("population", "ask_script", "outreach_message", "outreach", "outreach_limit")
    assert campaign.counts(*names, "friend_asks") == (900, "One\nTwo", "Vote", True, 7, 2)
    assert "People reached 0" in organiser.get(campaign.page).text
    page = organiser.press(page, "Save", population="")
    page = organiser.press(page, "Save the words", ask_script="")
    organiser.press(page, "Save these", outreach="off", outreach_limit="")
    assert campaign.counts(*names) == (None, None, "Vote", False, None)


def test_a_young_campaign_has_no_degree_chart(organiser, campaign):
    campaign.report([friend(n) for n in range(30)], person=SEED)
    page = organiser.get(campaign.page)
    assert "New people per recruit" in page.text
    assert "% of people know" not in page.text


def test_people_are_found_opted_out_exported_and_erased(organiser, campaign, server):
    campaign.report([friend(n) for n in range(70)], person=SEED)
    first = organiser.get(f"{campaign.page}/people?search=person")
    last = organiser.get(first.path + first.links["Next page"])
    assert "Sample Person 69" in set(last.links) - set(first.links)
    assert "Sample Seed" not in first.text
    assert "friend69@example.org" in organiser.press(first, "People CSV").html

    page = organiser.get(last.links["Sample Person 69"])
    held = json.loads(organiser.press(page, "Download all that is held").html)
    assert held["person"]["emails"] == ["friend69@example.org"]
    folded = page.html.partition("<summary>Opt this person out</summary>")[2]
    assert "/opt-out" in folded.partition("</details>")[0]  # one slip of the hand does not do it
    page = organiser.press(page, "Opt out")
    assert "Sample Person 69" in organiser.get(f"{first.path}?state=opted_out").links
    for _ in range(2):
        organiser.press(page, "Erase for good")
    assert "friend69" not in repr(dump(server.database_url))
    assert [event.type for event in campaign.events().items].count("person.erased") == 1


def test_a_webhook_and_a_campaign_are_deleted(organiser, campaign, server):
    page = organiser.get(f"{campaign.page}/integrations")
    page = organiser.press(page, "Add a webhook", url="https://app.example.org/hook")
    assert page.values["copyable"].startswith("whsec_")
    assert "Latest deliveries" in page.text
    assert organiser.press(page, "Make a new secret").values["copyable"] != page.values["copyable"]
    sql(server.database_url, "UPDATE webhooks SET disabled_at = 1")
    stopped = organiser.get(f"{campaign.page}/integrations")
    assert "Stopped" in stopped.text
    assert "Stopped" not in organiser.press(stopped, "Send again now").text
    organiser.press(page, "Delete this webhook")
    assert dump(server.database_url)["webhooks"] == []

    page = organiser.get(f"{campaign.page}/settings")
    assert organiser.press(page, "Delete for good").status == 422
    for _ in range(2):
        assert "No campaigns yet" in organiser.press(page, "Delete for good", sure="yes").text


def test_the_live_parts_are_sent_only_after_a_change(organiser, campaign, server):
    campaign.record_outcome(campaign.ask().id, "no_answer")
    stamp = organiser.get(campaign.page).html.partition('data-stamp="')[2].partition('"')[0]
    assert organiser.get(f"{campaign.page}/live?since={stamp}").status == 204
    let_time_pass(server.database_url, 2 * 24 * 3600)
    assert "Ask next" in organiser.get(f"{campaign.page}/live?since={stamp}").text


def test_a_large_campaign_opens_before_its_recommender_is_rebuilt(organiser, campaign, server):
    campaign.report(list(range(20_000)), person=SEED)
    server.service.cache.forget(campaign.id)
    page = organiser.get(campaign.page)
    assert "People covered 20,001" in page.text
    assert server.service.cache.is_cold(campaign.id)
    assert "Ask next" in organiser.get(page.links["Wait for it"]).text


def test_the_tree_survives_merges_and_erasure(organiser, campaign):
    campaign.report([friend(1), friend(2)], person=SEED)
    for number in range(1, 5):
        campaign.report([friend(number + 2)], person=friend(number))
    campaign.merge(campaign.find("Person 1").id, campaign.find("Person 3").id)
    page = organiser.get(campaign.page)
    assert "Sample Seed 2 " in page.text.partition("Introduced the most")[2]
    branch = organiser.get(page.links["Sample Person 2"]).html.partition("Whom they led to")[2]
    assert "Sample Person 4: 1 new" in branch
    assert "Sample Seed" not in branch
    campaign.erase(campaign.find("Person 2").id)
    assert "Person 2" not in organiser.get(campaign.page).html
