"""A campaign that grows and reaches people with no staff, on phones."""

import os
import re
from urllib.parse import unquote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.campaigns import Driver
from tests.support.servers import ADMIN_KEY, serving
from tests.web.samples import SEED, vcards

PHONE = {"width": 390, "is_mobile": True, "has_touch": True}
NAMES = ("Alex Moreno", "Bea Okafor", "Chris Lund", "Dana Whitlock", "Eli Navarro", "Fay Brandt")
PEOPLE = [
    {"name": name, "phones": [f"+1202555011{n}"], "emails": [f"{name.split()[0]}@example.org"]}
    for n, name in enumerate(NAMES)
]
SETTINGS = {
    "name": "Riverside votes",
    "organiser": "Riverside Neighbours",
    "outreach": True,
    "friend_asks": 1,
    "outreach_message": "Hi {first_name}, polls close at 8 on Tuesday.",
}


@pytest.fixture
def site(browser, sqlite_url):
    with serving(sqlite_url) as server, server.client() as client:
        server.campaign = Driver(client, seeds=[SEED])
        server.campaign.update_campaign(**SETTINGS)
        yield server


def check(page, name):
    """Set ONEHOP_TEST_SCREENSHOTS to a folder to get a picture of each screen."""
    page.wait_for_load_state()
    if folder := os.environ.get("ONEHOP_TEST_SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", full_page=True)
    page.evaluate(Axe().axe_script)
    page.evaluate("""(window.folded = document.querySelectorAll("details:not([open])"))
        .forEach((each) => (each.open = true))""")
    for scheme, rules in (("dark", {"runOnly": ["color-contrast"]}), ("light", {})):
        page.emulate_media(color_scheme=scheme)
        found = page.evaluate("async (rules) => (await axe.run(rules)).violations", rules)
        assert [(each["id"], each["nodes"][0]["html"]) for each in found] == [], name
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], name
    page.evaluate("folded.forEach((each) => (each.open = false))")


def tap(page, name):
    page.get_by_role("button", name=name).first.tap()


def choose(page, link, people):
    page.goto(link)
    file = {"name": "contacts.vcf", "mimeType": "text/vcard", "buffer": vcards(people)}
    page.set_input_files("[name=file]", file)


def send(page):
    page.get_by_label("I agree").check()
    page.tap("#send")
    expect(page.locator("h1")).to_have_text("Thank you")


def test_a_seed_brings_a_friend_and_both_reach_someone(site, new_page):
    campaign, sent = site.campaign, []
    link = campaign.invite(campaign.ask().id).url
    seed, friend = (new_page(site.url, device_scale_factor=2, **PHONE) for _ in range(2))
    seed.on("request", lambda request: sent.append(request.headers.get("referer")))

    seed.goto(link)
    check(seed, "invitation")
    choose(seed, link, PEOPLE[:4])
    seed.get_by_label("Knows many people").nth(1).check()
    expect(seed.locator("#starred")).to_have_text("You have starred 1.")
    check(seed, "choosing")
    send(seed)
    check(seed, "welcome")
    invited = seed.locator("#friends h3").inner_text()
    tap(seed, "Invite")
    text = seed.locator("#friends").get_by_role("link", name="Text").get_attribute("href")
    check(seed, "invited")

    choose(friend, unquote(text).split()[-1], PEOPLE[4:])
    send(friend)
    tap(friend, "Reached")
    expect(friend.locator("#tally")).to_contain_text("reached 1")
    seed.reload()
    tap(seed, "Reached")
    expect(seed.locator("#tally")).to_contain_text("friend joined 1 reached 1 to reach 2")
    tap(seed, "No answer")
    expect(seed.locator(".status")).to_have_text(["Reached", "No answer"])
    assert invited not in seed.locator("#list").inner_text()
    check(seed, "list")
    for name in ("Add contacts", "What I shared"):
        seed.get_by_role("link", name=name).tap()
        seed.get_by_role("link", name="Back to your page").wait_for()
        check(seed, name)
        seed.go_back()
    assert not any(sent)

    assert campaign.counts("recruited", "covered", "reached") == (2, 7, 2)
    first, second = campaign.progress().items
    assert second.introduced_by == first.person_id
    desk = new_page(site.url)
    desk.goto(f"/campaigns/{campaign.id}")
    desk.get_by_label("Your key").fill(ADMIN_KEY)
    desk.keyboard.press("Enter")
    expect(desk.locator("#covered")).to_have_text("7")
    expect(desk.locator("#reached")).to_have_text("2")


def test_the_list_needs_no_script(site, new_page):
    page = new_page(site.url, java_script_enabled=False, **PHONE)
    choose(page, site.campaign.invite(site.campaign.ask().id).url, PEOPLE)
    tap(page, "Next")
    send(page)
    tap(page, re.compile("Reached.*Fay"))
    expect(page.locator(".status")).to_be_in_viewport()
    assert site.campaign.counts("reached") == (1,)


def test_an_older_phone_sends_the_answer_and_a_second_tap_does_nothing(site, new_page):
    page = new_page(site.url, **PHONE)
    page.add_init_script("FormData = class extends FormData { constructor(f) { super(f) } }")
    choose(page, site.campaign.invite(site.campaign.ask().id).url, PEOPLE)
    send(page)
    page.clock.install(time=0)
    page.clock.pause_at(3600)
    button = page.get_by_role("button", name="No answer").first
    button.scroll_into_view_if_needed()
    box = button.bounding_box()
    button.tap()
    expect(page.locator(".status")).to_have_text(["No answer"])
    under = "({ x, y }) => document.elementFromPoint(x + 20, y + 20).closest('a, button')?.name"
    assert page.evaluate(under, box) is None
    page.clock.resume()
    tap(page, "Reached")
    expect(page.locator(".status")).to_have_text(["Reached"])


def test_the_notice_of_an_opt_out_does_not_outlast_the_next_answer(site, new_page):
    page = new_page(site.url, **PHONE)
    choose(page, site.campaign.invite(site.campaign.ask().id).url, PEOPLE)
    send(page)
    for summary in ("More", "They asked not to be contacted"):
        page.locator("#list summary", has_text=summary).first.tap()
    tap(page, "Opt them out")
    notice = page.get_by_text("They have been opted out.")
    expect(notice).to_be_visible()
    tap(page, "Reached")
    expect(notice).to_be_hidden()
    page.reload()
    expect(page.locator(".status")).to_have_text(["Reached"])
    expect(notice).to_have_count(0)
