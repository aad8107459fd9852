"""The pages in real Chromium. `new_page` fails a test on any console error."""

import base64
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from onehop.simulation.field import Scenario
from onehop.simulation.graphs import load_graph
from onehop.simulation.replay import replay
from tests.support.campaigns import Driver
from tests.support.databases import dump
from tests.support.servers import ADMIN_KEY, ServerProcess, serving, wait_for
from tests.web.samples import MARKUP, MIXED_SHEET, SEED, friend, vcards

PHONE = {"width": 390, "is_mobile": True, "has_touch": True}
FIND_VIOLATIONS = "async (options) => (await axe.run(options)).violations"
LOOKS = {"runOnly": ["color-contrast", "link-in-text-block", "target-size"]}
"""The rules whose result depends on the width or the colours."""


@pytest.fixture
def site(browser, sqlite_url):
    """An empty installation."""
    with serving(sqlite_url) as server, server.client() as server.api:
        yield server


@pytest.fixture
def drive(site):
    return Driver(site.api, seeds=[SEED])


def signed_in(page, campaign_id=None):
    page.goto(f"/campaigns/{campaign_id}" if campaign_id else "/")
    page.get_by_label("Your key").fill(ADMIN_KEY)
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Sign out").wait_for()
    page.wait_for_load_state()
    return page


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def choose_file(page, label, content):
    page.wait_for_load_state()
    with page.expect_file_chooser() as chooser:
        page.get_by_text(label).first.click()
    chooser.value.set_files({"name": "contacts.vcf", "mimeType": "text/vcard", "buffer": content})


def test_from_an_empty_installation_to_the_next_recommendation(site, new_page):
    desk = signed_in(new_page(site.url))
    desk.get_by_role("link", name="New campaign").click()
    desk.get_by_label(re.compile("^Name")).fill("Spring drive")
    desk.get_by_label("Who is asking").fill("Sample Neighbours")
    expect(desk.get_by_label("Country")).to_have_value("US")
    press(desk, "Create campaign")
    desk.get_by_label("Name", exact=True).fill("Sample Seed")
    desk.get_by_label("Phone or email").fill("(202) 555-0100")
    press(desk, "Add seeds")
    expect(desk.locator(".ask h2")).to_have_text("Sample Seed")
    press(desk, "Invite by link")
    expect(desk.get_by_alt_text("QR code")).to_be_visible()
    expect(desk.locator("#covered")).to_have_text("0")

    phone, referrers = new_page(site.url, **PHONE), []
    phone.on("request", lambda sent: referrers.append(sent.headers.get("referer")))
    phone.goto(desk.get_by_label("Invitation link").input_value())
    expect(phone.locator("h1")).to_contain_text("Sample Neighbours asks you")
    choose_file(
        phone,
        "Choose a contacts file",
        vcards([friend(1), friend(2), friend(3) | {"name": MARKUP}]),
    )
    phone.get_by_label("Sample Person 1").uncheck()
    phone.get_by_label("Sample Person 2").uncheck()
    phone.get_by_label("I agree").check()
    press(phone, "Send 1 of 3 contacts")
    expect(phone.locator("h1")).to_have_text("Thank you")
    assert not any(referrers)

    expect(desk.locator("#covered")).to_have_text("2")
    press(desk, "Show the latest")
    expect(desk.locator(".ask h2")).to_have_text(MARKUP)
    expect(desk.get_by_alt_text("QR code")).to_have_count(0)
    assert "friend1" not in repr(dump(site.database_url))

    choose_file(desk, "Upload contacts", vcards([friend(4)]))
    press(desk, "Yes, store these contacts")
    expect(desk.locator("#covered")).to_have_text("3")
    expect(desk.locator(".ask h2")).to_have_text("Sample Person 4")


def test_every_page_is_accessible_and_fits_the_screen(site, new_page):
    played = replay(site.api, Scenario(load_graph("social:nodes=1000"), 25), phones_and_emails=True)
    campaign_id, page = played.campaign_id, signed_in(new_page(site.url, reduced_motion="reduce"))
    site.api.update_campaign(campaign_id, budget=40, name="W" * 80, outreach=True)
    site.api.add_webhook(campaign_id, "https://app.example.org/" + "hook" * 30)
    site.api.add_seeds(campaign_id, [friend(0) | {"name": "W" * 200}])
    base, axe = f"/campaigns/{campaign_id}", Axe()

    def check():
        page.wait_for_load_state()
        page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
        page.evaluate(axe.axe_script)
        for width, scheme, rules in ((1440, "light", {}), (390, "dark", LOOKS)):
            page.set_viewport_size({"width": width, "height": 900})
            page.emulate_media(color_scheme=scheme)
            found = page.evaluate(FIND_VIOLATIONS, rules | {"resultTypes": ["violations"]})
            assert [(each["id"], each["nodes"][0]["html"]) for each in found] == [], page.url
            assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url

    page.goto(base)
    press(page, "Invite by link")
    page.get_by_label("Invitation link").wait_for()
    check()
    page.locator(".leader a").first.click()
    check()
    page.goto(base)
    choose_file(page, "Upload contacts", MIXED_SHEET)
    page.get_by_text("Nothing is stored yet").wait_for()
    check()
    press(page, "Yes, store these contacts")
    press(page, "Call back")
    page.get_by_role("button", name="Undo").wait_for()
    check()
    page.goto(f"{base}/reports")
    check()
    page.get_by_role("link", name="Withdraw").first.click()
    page.get_by_text("The cover goes from").wait_for()
    check()
    page.goto(f"{base}/outreach")
    press(page, "Make a link")
    page.get_by_label("Their link").wait_for()
    check()
    link = site.api.invite(campaign_id, site.api.recommend(campaign_id).items[0].id).url
    names = "asks outreach people?state=business duplicates lists/target integrations settings"
    tabs = (f"{base}/{tab}" for tab in names.split())
    for path in (
        *tabs,
        "/",
        "/campaigns/new",
        f"/campaigns/{Driver(site.api, seeds=[]).id}",
        "/sign-in",
        "/thanks/shared",
        link,
    ):
        page.goto(path)
        check()
    choose_file(
        page, "Choose a contacts file", vcards([friend(1) | {"name": "W" * 200}, friend(2)])
    )
    page.get_by_label("Sample Person 2").uncheck()
    check()


def tab_to(page, name):
    page.wait_for_load_state()
    describe = """() => { const it = document.activeElement;
        return it === document.body ? "" : (it.labels?.[0] ?? it).textContent.trim() }"""
    for _ in range(40):
        page.keyboard.press("Tab")
        if page.evaluate(describe).startswith(name):
            return
    pytest.fail(f"the Tab key does not reach {name!r}")


def test_the_keyboard_is_enough(site, drive, new_page):
    page = signed_in(new_page(site.url), drive.id)
    page.on("filechooser", lambda _: None)  # listening starts a moment after it is asked for
    tab_to(page, "Invite by link")
    page.keyboard.press("Enter")
    page.goto(page.get_by_label("Invitation link").input_value())
    tab_to(page, "Choose a contacts file")
    with page.expect_file_chooser():
        page.keyboard.press("Space")
    tab_to(page, "Name")
    for number in (1, 2):
        page.keyboard.type(f"Sample {number}")
        page.keyboard.press("Tab")
        page.keyboard.type(f"sample{number}@example.org")
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.get_by_text("Choose whom to share").wait_for()
    for name in ("Sample 1", "I agree", "Send 1 of 2"):
        tab_to(page, name)
        page.keyboard.press("Space")
    expect(page.locator("h1")).to_have_text("Thank you")

    page.goto(f"/campaigns/{drive.id}")
    tab_to(page, "Declined")
    # The card is drawn again, and has to keep the focus. It is marked before that can happen.
    page.evaluate("document.querySelector('.ask').classList.add('old')")
    drive.report([], person=SEED)
    expect(page.locator(".old")).to_have_count(0)
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("they declined")
    assert drive.find("Sample 2").state == "declined"


def test_a_card_in_use_is_left_alone_while_the_rest_updates(site, drive, new_page):
    page = signed_in(new_page(site.url, timezone_id="Asia/Kolkata"), drive.id)
    page.get_by_text("Add a note").click()
    page.get_by_label("Call back at").fill("2020-01-01T10:00")
    drive.add_seeds([friend(1)])
    drive.report([friend(2)], person=friend(1))
    expect(page.locator("#covered")).to_have_text("2")
    expect(page.get_by_label("Call back at")).to_have_value("2020-01-01T10:00")
    with page.expect_request("**/outcome") as sent:
        press(page, "Set")
    assert "minutes_behind=-330" in sent.value.post_data


def test_a_card_never_turns_into_another_person_s_by_itself(site, drive, new_page):
    drive.report([friend(1)], person=SEED)
    page = signed_in(new_page(site.url), drive.id)
    declined = page.get_by_role("button", name="Declined")
    place = declined.bounding_box()
    drive.add_seeds([friend(2)])
    expect(page.get_by_role("button", name="Show the latest")).to_be_visible()
    assert declined.bounding_box() == place
    declined.click()
    expect(page.get_by_role("status")).to_contain_text("Sample Person 1 · Recorded: they declined")
    assert [drive.find(f"Person {n}").state for n in (1, 2)] == ["declined", "frontier"]


def test_a_contact_is_found_and_nominated_before_the_upload_is_stored(site, drive, new_page):
    page = signed_in(new_page(site.url), drive.id)
    choose_file(page, "Upload contacts", vcards(map(friend, range(20))))
    page.get_by_text("Nothing is stored yet").wait_for()
    page.wait_for_load_state()
    page.get_by_label("Find a name").fill("person 17")
    page.get_by_label("Find a name").press("Enter")
    page.get_by_role("checkbox").check()
    with page.expect_request("**/contacts") as sent:
        press(page, "Yes, store these contacts")
    assert "nominated=17" in sent.value.post_data


def test_enter_in_the_time_field_sets_the_call_back(site, drive, new_page):
    page = signed_in(new_page(site.url), drive.id)
    page.get_by_text("Add a note").click()
    page.get_by_label("Call back at").press("Enter")
    expect(page.get_by_role("status")).to_contain_text("time to call back")


def test_a_double_click_does_not_decline_the_next_person_too(site, drive, new_page):
    drive.add_seeds([friend(1)])
    page = signed_in(new_page(site.url), drive.id)
    press(page, "Declined")
    expect(page.locator(".ask h2")).to_have_text("Sample Person 1")
    page.wait_for_load_state()
    page.get_by_role("button", name="Declined").hover()
    page.mouse.down(click_count=2)
    page.mouse.up(click_count=2)
    press(page, "No answer")
    expect(page.get_by_role("status")).to_contain_text("no answer")
    assert drive.counts("declined", "cooling_down") == (1, 1)


def test_a_phone_s_export_of_thousands_with_photos_is_filtered_and_sent(
    site, drive, new_page, tmp_path
):
    photo = base64.encodebytes(bytes(range(256)) * 64).decode().replace("\n", "\n ").strip()
    export = tmp_path / "contacts.vcf"
    export.write_bytes(vcards(map(friend, range(3000)), extra=f"PHOTO;ENCODING=b:{photo}"))
    assert export.stat().st_size > 2**26
    phone = new_page(site.url, **PHONE)
    phone.goto(drive.invite(drive.ask().id).url)
    phone.set_input_files("[name=file]", export)
    expect(phone.locator("#send")).to_have_text("Send 3,000 of 3,000 contacts")
    phone.fill("#find", "person 29")
    phone.click("[data-tick=none]")
    expect(phone.locator("#send")).to_have_text("Send 2,889 of 3,000 contacts")
    phone.check("#consent")
    phone.click("#send")
    expect(phone.locator("h1")).to_have_text("Thank you")
    assert drive.counts("covered") == (2890,)


def test_the_phone_s_contact_picker_is_used_where_there_is_one(site, drive, new_page):
    phone = new_page(site.url, **PHONE)
    # Only Android has a real one.
    phone.add_init_script("""navigator.contacts = { select: async () => [
        { name: ["Sample Picked"], tel: ["202 555 0142"], email: [] },
        { name: [], tel: [], email: ["nameless@example.org"] }] }""")
    phone.goto(drive.invite(drive.ask().id).url)
    press(phone, "Pick from your phone")
    phone.get_by_label("I agree").check()
    press(phone, "Send 2 of 2")
    expect(phone.locator("h1")).to_have_text("Thank you")
    assert drive.find("Picked").phones == ["+12025550142"]


def test_a_recruit_needs_no_script(site, drive, new_page):
    phone = new_page(site.url, java_script_enabled=False, **PHONE)
    phone.goto(drive.invite(drive.ask().id).url)
    expect(phone.get_by_text("Another person")).to_be_hidden()
    choose_file(phone, "Choose a contacts file", vcards([friend(1), friend(2)]))
    press(phone, "Next")
    phone.get_by_label("Sample Person 1").uncheck()
    phone.get_by_label("I agree").check()
    press(phone, "Send the ticked")
    expect(phone.locator("h1")).to_have_text("Thank you")
    assert [person.name for person in drive.frontier()] == ["Sample Person 2"]


def test_an_open_page_leaves_when_its_key_is_revoked(site, drive, new_page):
    key, page = site.api.create_key("organiser", campaign_id=drive.id), new_page(site.url)
    page.goto("/")
    page.get_by_label("Your key").fill(key.key)
    press(page, "Sign in")
    page.get_by_text("Ask next").wait_for()
    site.api.revoke_key(key.id)
    expect(page.locator("h1")).to_have_text("Sign in to onehop")


def test_the_demo_prints_one_link_to_a_campaign_that_fills_up(new_page):
    with ServerProcess(
        None, "--pause", "0.2", "--budget", "1000", command="demo", admin_key=None
    ) as demo:
        wait_for(lambda: "Ctrl-C" in demo.ready().output)
        (link,) = re.findall(r"http://\S+", demo.output)
        page = new_page(demo.url)
        page.goto(link)
        expect(page.locator("h1")).to_have_text("Sample campaign")
        expect(page.locator("#covered")).not_to_have_text(page.locator("#covered").inner_text())
        expect(page.locator(".ask h2")).to_contain_text(re.compile(r"\w"))
        page.close()
        assert demo.stop() == 0
        assert "Traceback" not in demo.output
