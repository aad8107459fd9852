"""A recruit's page that was left open while things changed, or that sends less than it should."""

import pytest

from tests.web.recruits import invitations_on, join, links_of
from tests.web.samples import SEED, friend

ANN = {"name": "Ann Ash", "phones": ["+12025550111"]}
BEN = {"name": "Ben Oak", "phones": ["+12025550112"]}
GONE = "That person is no longer on your list."


@pytest.fixture
def home(stranger, campaign):
    """Another recruit came first, so their records are the ones that a merge keeps."""
    campaign.update_campaign(outreach=True, friend_asks=2)
    link = campaign.invite(campaign.ask().id).url
    campaign.add_seeds([friend(1)])
    campaign.report([friend(2)], person=friend(1))
    return join(stranger, link, [ANN, BEN])


def merge(campaign, *searches):
    return campaign.merge(*(campaign.find(each).id for each in searches))


@pytest.mark.parametrize(
    ("button", "count"), [("Reached", "reached"), ("Opt them out", "opted_out")]
)
def test_an_answer_counts_for_a_contact_who_was_merged_meanwhile(
    stranger, campaign, home, button, count
):
    older = campaign.find("friend2@").id
    assert merge(campaign, "friend2@", "Ben").id == older
    page = stranger.press(home, f"{button}: Ben Oak")
    assert (page.status, campaign.counts(count), GONE in page.text) == (200, (1,), False)


def test_a_no_counts_for_a_friend_who_was_merged_meanwhile(stranger, campaign, home):
    page = stranger.press(home, "Invite: Ben Oak")
    merge(campaign, "friend2@", "Ben")
    stranger.press(page, "They said no: Ben Oak")
    assert campaign.find("friend2@").state == "declined"


def test_a_recruit_who_was_merged_has_their_asks_on_a_new_link(stranger, campaign, home, http):
    stranger.press(home, "Invite: Ben Oak")
    both = merge(campaign, "friend1@", SEED["name"])
    page = stranger.get(http.post(links_of(campaign, both)).json()["url"])
    assert "They said no: Ben Oak" in page.text


def test_a_form_that_names_no_button_does_nothing(stranger, campaign, home):
    page = stranger.press(home, "Invite: Ben Oak")
    for button in ("Reached: Ben Oak", "They said no: Ben Oak"):
        form = page.form(button)
        assert stranger.http.post(form.action, data=form.fields).status_code == 422
    after = stranger.get(home.path)
    assert ("Call: Ben Oak" in after.links, len(invitations_on(after))) == (True, 1)


def test_an_undo_that_comes_too_late_says_so(stranger, campaign, home):
    page = stranger.press(home, "Leave them to someone else: Ben Oak")
    other = campaign.report([BEN], person=friend(1)).person
    campaign.get_outreach_list(other.id)
    assert GONE in stranger.press(page, "Undo: Ben Oak").text


def test_an_answer_for_someone_who_has_left_says_so(stranger, campaign, home):
    campaign.erase(campaign.find("Ben").id)
    assert GONE in stranger.press(home, "Reached: Ben Oak").text
    assert campaign.counts("reached") == (0,)


@pytest.mark.parametrize(
    "change",
    [
        lambda campaign, ben: campaign.opt_out_person(ben.id),
        lambda campaign, ben: campaign.edit_person(ben.id, is_person=False),
        lambda campaign, _: campaign.report([], person=BEN),
    ],
    ids=["opted out", "a business", "a recruit"],
)
def test_a_passed_contact_goes_in_the_same_way_whatever_the_reason(
    stranger, campaign, home, change
):
    stranger.press(home, "Leave them to someone else: Ben Oak")
    change(campaign, campaign.find("Ben"))
    assert "Ben Oak" not in stranger.get(home.path).text


@pytest.mark.parametrize("is_looked_at", [False, True])
@pytest.mark.parametrize("reached", [ANN, BEN])
def test_nobody_is_taken_for_reached_after_a_wrong_merge_is_split(
    stranger, campaign, home, reached, is_looked_at
):
    stranger.press(home, f"Reached: {reached['name']}")
    both = merge(campaign, "Ann", "Ben")
    if is_looked_at:
        stranger.get(home.path)
    campaign.split_person(both.id, phones=ANN["phones"])
    text = stranger.get(home.path).text
    waiting = [each for each in (ANN, BEN) if f"Reached: {each['name']}" in text]
    # Once the two places have become one, nothing says which of the two it was.
    assert waiting == [each for each in (ANN, BEN) if is_looked_at or each is not reached]
    assert campaign.counts("reached") == (2 - len(waiting),)


def test_reached_goes_with_the_half_whom_the_recruit_lists(stranger, campaign, home):
    both = merge(campaign, "friend2@", "Ben")
    stranger.press(stranger.get(home.path), "Reached: Ben Oak")
    campaign.split_person(both.id, phones=BEN["phones"])
    assert [campaign.find(each).reached for each in ("Ben", "friend2@")] == [True, False]
    stranger.press(stranger.get(home.path), "Undo: Ben Oak")
    assert campaign.counts("reached") == (0,)
