"""The rules of outreach lists, one small case each."""

import csv
import io

import pytest

from onehop.campaigns.verification import verify
from tests.compatibility.test_stored_databases import facts_of, restore
from tests.support.campaigns import Driver, email, phone, refused
from tests.support.databases import dump, sql
from tests.support.servers import serving

MOBILE, OTHER_MOBILE, LANDLINE = "+12025550143", "+12025550144", "+12025550199"


class Outreach(Driver):
    """The seeds a, b and c are named by their refs, and contacts by their refs or names."""

    def __init__(self, client, **settings):
        super().__init__(client, seeds=list("abc"), **{"outreach": True, **settings})
        self.ids = {person.ref: person.id for person in self.people().items}

    def share(self, recruit, contacts):
        return self.report(list(contacts), person=recruit)

    def items(self, recruit):
        items = self.get_outreach_list(self.ids[recruit]).items
        self.ids |= {item.ref or item.name: item.contact_id for item in items}
        return items

    def listed(self, *recruits):
        lists = ["".join(sorted(x.ref or x.name for x in self.items(each))) for each in recruits]
        return lists if recruits[1:] else lists[0]

    def say(self, recruit, contact, outcome, **details):
        return self.record_outreach(self.ids[recruit], self.ids[contact], outcome, **details)

    def undo(self, recruit, contact):
        return self.undo_outreach(self.ids[recruit], self.ids[contact])

    def sizes(self):
        return [each.size for each in self.list_outreach_standings().items]


@pytest.fixture
def campaign(client):
    return Outreach(client)


def let_the_lease_pass(server):
    times = {"outreach_lists": "active_at", "outreach_places": "shown_at", "reports": "created_at"}
    sql(server.database_url, *(f"UPDATE {t} SET {c} = {c} - 172800001" for t, c in times.items()))


def test_nothing_is_planned_or_served_while_outreach_is_off(server, client):
    campaign = Outreach(client, outreach=False)
    campaign.share("a", "bx")
    for attempt in (
        lambda: campaign.items("a"),
        lambda: campaign.say("a", "b", "reached"),
        lambda: campaign.undo("a", "b"),
        campaign.sizes,
    ):
        with refused(409, "outreach_off"):
            attempt()
    assert not any(rows for name, rows in dump(server.database_url).items() if "outreach" in name)
    campaign.update_campaign(outreach=True)
    assert campaign.listed("a") == "bx"


def test_the_load_is_even_and_a_count_shows_nothing(campaign):
    campaign.share("a", "uvwxyz")
    assert campaign.sizes() == [6]
    campaign.share("b", "uvwx")
    campaign.share("c", "uv")
    assert campaign.sizes() == [2, 2, 2]
    assert campaign.listed("a", "b", "c") == ["yz", "wx", "uv"]


def test_a_limit_keeps_those_whom_nobody_else_knows(client):
    campaign = Outreach(client, outreach_limit=1)
    campaign.share("a", "wxz")
    campaign.share("b", "wxy")
    assert campaign.listed("a", "b") == ["z", "y"]


def test_a_later_report_changes_who_is_first_under_a_limit(client):
    campaign = Outreach(client, outreach_limit=1)
    campaign.share("a", "xz")
    campaign.sizes()
    campaign.share("b", "uvwx")
    assert campaign.listed("a") == "z"


def test_shown_contacts_outlast_a_new_recruit_and_a_lowered_limit(campaign):
    campaign.share("a", "wxy")
    assert campaign.listed("a") == "wxy"
    campaign.share("b", "wxy")
    campaign.share("a", "z")
    campaign.update_campaign(outreach_limit=1)
    assert campaign.listed("b", "a") == ["", "wxy"]
    campaign.update_campaign(clear=["outreach_limit"])
    assert campaign.listed("a") == "wxyz"


def test_pages_miss_nobody_when_a_contact_leaves_between_them(campaign):
    campaign.share("a", "vwxyz")
    first = campaign.get_outreach_list(campaign.ids["a"], limit=2)
    campaign.opt_out(["v"])
    rest = campaign.get_outreach_list(campaign.ids["a"], limit=3, cursor=first.next_cursor)
    assert [each.ref for each in first.items + rest.items] == list("vwxyz")
    assert rest.next_cursor is None


def test_only_people_who_count_are_listed(campaign):
    campaign.share("a", "bvwxyz")
    assert campaign.listed("a") == "bvwxyz"
    campaign.share("b", "")
    campaign.opt_out(["v"])
    campaign.erase(campaign.ids["w"], opt_out=False)
    campaign.edit_person(campaign.ids["x"], is_person=False)
    campaign.add_to_target(list("bvwxz"))
    assert campaign.listed("a") == "z"
    campaign.add_to_target(["y"])
    assert campaign.listed("a") == "yz"
    with refused(409, "not_a_recruit"):
        campaign.items("c")


@pytest.mark.parametrize("leaving", ["opt_out", "erase", "withdraw"])
def test_a_recruit_who_leaves_hands_their_contacts_on(campaign, leaving):
    campaign.add_to_target(list("xyz"))  # so that their leaving does not change the cover
    report = campaign.share("a", "xyz")
    campaign.items("a")
    campaign.say("a", "x", "reached")
    campaign.share("b", "xy")
    if leaving == "withdraw":
        campaign.withdraw_report(report.id)
    else:
        campaign.opt_out(["a"]) if leaving == "opt_out" else campaign.erase(campaign.ids["a"])
        assert campaign.items("a") == []
        with refused(404, "contact_not_found"):
            campaign.say("a", "y", "reached")
    assert {x.ref: x.status for x in campaign.items("b")} == {"x": "reached", "y": "waiting"}


def test_a_pass_goes_round_once_and_can_be_undone(campaign):
    campaign.share("a", "x")
    campaign.items("a")
    campaign.share("b", "x")
    campaign.say("a", "x", "passed")
    campaign.undo("a", "x")
    assert campaign.listed("b", "a") == ["", "x"]
    campaign.say("a", "x", "passed")
    assert campaign.listed("a", "b") == ["", "x"]
    campaign.undo("a", "x")
    assert campaign.listed("a", "b") == ["", "x"]
    campaign.say("a", "x", "passed")
    campaign.say("b", "x", "passed")
    assert campaign.listed("a", "b") == ["", ""]
    campaign.share("c", "x")
    assert campaign.listed("c") == "x"


def test_the_latest_outcome_stands_and_is_in_the_feed(campaign):
    campaign.share("a", [phone(MOBILE, name="x")])
    campaign.items("a")
    said = ("reached", "reached", "no_answer", "reached")
    assert [campaign.say("a", "x", outcome).reached for outcome in said] == [1, 1, 0, 1]
    assert campaign.undo("a", "x").reached == 0
    assert campaign.items("a")[0].status == "waiting"
    feed = [event for event in campaign.events().items if event.type.startswith("outreach")]
    assert [event.data["reached"] for event in feed] == [1, 0, 1, 0]
    ids = {"person_id": campaign.ids["a"], "contact_id": campaign.ids["x"]}
    assert feed[0].data == {**ids, "outcome": "reached", "reached": 1, "covered": 2}


def test_a_refusal_does_not_say_why_someone_is_missing(campaign, http):
    campaign.share("a", "x")
    campaign.items("a")
    campaign.share("b", "xy")
    campaign.opt_out(["y"])
    ids = [campaign.ids["x"], campaign.find("y").id, campaign.ids["c"], "nobody"]
    path = f"{campaign.path}/people/{campaign.ids['b']}/outreach"
    answers = [http.post(f"{path}/{each}", json={"outcome": "opted_out"}) for each in ids]
    assert len({(answer.status_code, answer.text) for answer in answers}) == 1
    assert answers[0].json()["code"] == "contact_not_found"


@pytest.mark.parametrize("order", ["ab", "ba"])
def test_an_idle_recruit_loses_those_whom_another_can_take(server, campaign, order):
    campaign.share("a", "wxyz")
    campaign.items("a")
    campaign.say("a", "w", "reached")
    campaign.say("a", "x", "no_answer")
    campaign.share("b", "wxy")
    let_the_lease_pass(server)
    assert dict(zip(order, campaign.listed(*order), strict=True)) == {"a": "wz", "b": "xy"}
    assert campaign.say("a", "y", "reached").reached == 2
    assert {x.ref: x.status for x in campaign.items("b")} == {"x": "waiting", "y": "reached"}


@pytest.mark.parametrize("reason", ["outcome", "report", "passed", "full"])
def test_a_lease_that_has_passed_is_not_enough(server, campaign, reason):
    campaign.share("b", "xz")
    campaign.items("b")
    campaign.share("a", "xy")
    campaign.say("b", "x", "passed")
    campaign.items("a")
    if reason != "passed":
        campaign.undo("b", "x")
    assert campaign.listed("a", "b") == ["xy", "z"]
    let_the_lease_pass(server)
    if reason == "outcome":
        campaign.say("a", "y", "no_answer")
    elif reason == "report":
        campaign.share("a", "")
    elif reason == "full":
        campaign.update_campaign(outreach_limit=1)
    assert campaign.listed("b", "a") == ["z", "xy"]


def test_a_recruit_at_work_takes_over_from_one_who_never_looked(server, campaign):
    campaign.share("a", "wxyz")
    campaign.share("b", "wxyz")
    first, _ = campaign.listed("a")
    let_the_lease_pass(server)
    campaign.say("a", first, "reached")
    assert campaign.listed("a", "b") == ["wxyz", ""]


def test_each_recruit_sees_their_own_words_and_values(campaign):
    campaign.share("a", [phone(MOBILE, name="Ann Ash (owes me)", emails=["ann@example.org"])])
    (item,) = campaign.items("a")
    assert (item.name, item.emails) == ("Ann Ash (owes me)", ["ann@example.org"])
    campaign.share("b", [phone(MOBILE, name="Ann", ref="v1")])
    campaign.edit_person(item.contact_id, name="Ann Q. Ash", phones=[MOBILE, OTHER_MOBILE])
    assert campaign.items("a") == [item]
    campaign.say("a", item.name, "passed")
    (item,) = campaign.items("b")
    assert (item.ref, item.name, item.phones, item.emails) == ("v1", "Ann", [MOBILE], [])


def test_a_couples_card_gives_each_their_own_number(campaign):
    campaign.share("a", [{"name": "Ann and Ben Ash", "phones": [MOBILE, OTHER_MOBILE]}])
    campaign.share("b", [phone(MOBILE, name="Ann Ash"), phone(OTHER_MOBILE, name="Ben Ash")])
    campaign.opt_out(["b"])
    assert sorted(item.phones for item in campaign.items("a")) == [[MOBILE], [OTHER_MOBILE]]
    campaign.opt_out([phone(MOBILE)])
    assert [item.phones for item in campaign.items("a")] == [[OTHER_MOBILE]]


def test_a_wrong_number_goes_to_whoever_has_another_way(campaign):
    campaign.share("a", [phone(MOBILE, name="Ann")])
    campaign.items("a")
    campaign.share("b", [phone(MOBILE, name="Ann")])
    campaign.share("c", [phone(MOBILE, name="Ann", emails=["ann@example.org"]), "x", "y"])
    for _ in range(2):
        campaign.say("a", "Ann", "wrong_contact")
    assert campaign.sizes() == [0, 0, 3]
    ann = campaign.person(campaign.ids["Ann"])
    assert (ann.phones, ann.emails) == ([], ["ann@example.org"])
    campaign.undo("a", "Ann")
    assert [item.phones for item in campaign.items("a")] == [[MOBILE]]


def test_a_recruit_retires_only_what_they_gave(campaign):
    campaign.share("a", [phone(MOBILE, name="Ann", emails=["ann@example.org"])])
    campaign.items("a")
    campaign.share("b", [email("ann@example.org", name="Ann", phones=[OTHER_MOBILE])])
    with refused(422, "invalid_request"):
        campaign.say("a", "Ann", "wrong_contact", phone=OTHER_MOBILE)
    for _ in range(2):
        campaign.say("a", "Ann", "wrong_contact", phone="(202) 555-0143")
    (item,) = campaign.items("a")
    assert (item.phones, item.emails, item.status) == ([], ["ann@example.org"], "waiting")
    assert campaign.person(item.contact_id).phones == [OTHER_MOBILE]


def test_a_number_that_an_ask_finds_wrong_leaves_the_list_until_that_is_undone(campaign):
    campaign.share("a", [phone(MOBILE, name="Ann")])
    campaign.items("a")
    ask = campaign.ask(person_id=campaign.ids["Ann"])
    campaign.record_outcome(ask.id, "wrong_contact")
    assert campaign.listed("a") == ""
    campaign.undo_outcome(ask.id)
    assert campaign.listed("a") == "Ann"


@pytest.mark.parametrize("gave_the_landline", [False, True])
def test_an_opt_out_silences_a_shared_line_only_if_the_recruit_gave_it(campaign, gave_the_landline):
    campaign.share("a", [{"name": "Ann Ash", "phones": [MOBILE, *[LANDLINE] * gave_the_landline]}])
    campaign.items("a")
    household = {"Ann Ash": MOBILE, "Ben Ash": OTHER_MOBILE}
    campaign.share("b", [{"name": n, "phones": [own, LANDLINE]} for n, own in household.items()])
    for outcome in ("opted_out", "opted_out", "reached"):
        assert campaign.say("a", "Ann Ash", outcome).reached == 0
    assert campaign.person(campaign.ids["Ann Ash"]).state == "opted_out"
    (ben,) = campaign.items("b")
    assert (LANDLINE in ben.phones) != gave_the_landline
    with refused(409, "opt_out_stands"):
        campaign.undo("a", "Ann Ash")


def test_a_merged_contact_stays_where_they_were_reached(campaign):
    campaign.share("a", [phone(MOBILE, name="Ann")])
    campaign.share("b", [email("annie@example.org", name="Annie")])
    campaign.listed("a", "b")
    campaign.say("b", "Annie", "reached")
    kept = campaign.merge(campaign.ids["Ann"], campaign.ids["Annie"])
    assert campaign.listed("a", "b") == ["", "Annie"]
    campaign.split_person(kept.id, phones=[MOBILE])
    assert campaign.listed("a", "b") == ["Ann", "Annie"]


def test_merged_recruits_keep_both_lists_and_their_passes(campaign):
    campaign.add_seeds([email("a@example.org")])
    campaign.share("a", "x")
    campaign.ids["again"] = campaign.share(email("a@example.org"), "yz").person.id
    campaign.listed("a", "again")
    campaign.say("again", "z", "passed")
    campaign.share("b", "xy")
    campaign.merge(campaign.ids["a"], campaign.ids["again"])
    assert campaign.listed("b", "a", "again") == ["", "xy", "xy"]


def test_an_app_key_sees_only_what_it_sent(server, client, campaign):
    campaign.share("a", ["v1", phone(MOBILE, name="Ann Ash", emails=["ann@example.org"])])
    campaign.ids["x"], recruit = campaign.find("v1").id, campaign.ids["a"]
    with server.client(client.create_key("app", campaign.id).key) as app:
        with refused(403, "forbidden"):
            app.get_outreach_list(campaign.id, recruit)
        app.report(campaign.id, [], person="a")
        assert app.get_outreach_list(campaign.id, recruit).items == []
        app.report(campaign.id, [phone(MOBILE)], person="a")
        (item,) = app.get_outreach_list(campaign.id, recruit).items
        assert (item.name, item.phones, item.emails) == (None, [MOBILE], [])
        assert [each.shown for each in campaign.list_outreach_standings().items] == [1]
        campaign.items("a")
        with refused(404, "contact_not_found"):
            app.record_outreach(campaign.id, recruit, campaign.ids["x"], "opted_out")
        assert app.record_outreach(campaign.id, recruit, item.contact_id, "reached").reached == 1


def test_an_apps_look_renews_the_lease(server, client, campaign):
    with server.client(client.create_key("app", campaign.id).key) as app:
        app.report(campaign.id, ["x"], person="a")
        campaign.items("a")
        campaign.share("b", "x")
        let_the_lease_pass(server)
        app.get_outreach_list(campaign.id, campaign.ids["a"])
    assert campaign.listed("b", "a") == ["", "x"]


def test_an_inherited_contact_waits_for_a_recruit_who_can_be_shown_them(database_url):
    """In that database a and b both list José, and it does not say who gave which detail."""
    restore("0001", database_url)
    campaign_id = facts_of("0001")["campaign_id"]
    with serving(database_url) as server, server.client() as client:
        client.update_campaign(campaign_id, outreach=True)
        a, b = (each.person_id for each in client.list_outreach_standings(campaign_id).items)

        def lists():
            both = (client.get_outreach_list(campaign_id, each).items for each in (b, a))
            return [[(item.ref, item.name, item.phones) for item in items] for items in both]

        assert sorted(lists()) == [[], [("c", None, [])]]
        client.report(campaign_id, [phone(MOBILE, name="Pepe"), "later"], person="b")
        assert (None, "Pepe", [MOBILE]) in lists()[0]
        assert verify(server.context, campaign_id) == []


def test_the_export_says_whose_list_each_person_is_on(client, http):
    campaign = Outreach(client, outreach_limit=1)
    campaign.share("a", "x")
    campaign.items("a")
    campaign.share("b", "xyz")
    text = http.get(f"{campaign.path}/exports/people.csv").content.decode("utf-8-sig")
    whose = {row["ref"]: row["on_list_of"] for row in csv.DictReader(io.StringIO(text))}
    assert [whose[ref] for ref in "axyz"] == ["", campaign.ids["a"], campaign.ids["b"], ""]
    assert [each.shown for each in campaign.list_outreach_standings().items] == [1, 0]


def test_an_erasure_and_a_deletion_leave_nothing(server, campaign):
    campaign.share("a", [phone(MOBILE, name="Ann"), "x"])
    campaign.items("a")
    campaign.say("a", "Ann", "wrong_contact")
    retired = "SELECT retired FROM outreach_places WHERE retired IS NOT NULL"
    assert sql(server.database_url, retired)
    campaign.erase(campaign.ids["Ann"], opt_out=False)
    assert not sql(server.database_url, retired)
    campaign.delete_campaign()
    assert not any(rows for name, rows in dump(server.database_url).items() if "outreach" in name)


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ("UPDATE outreach_lists SET shown = 5", "counted wrongly"),
        ("UPDATE outreach_lists SET planned = ''", "on no list"),
        ("UPDATE outreach_places SET contact_id = contact_id + 1", "on two lists"),
        ("UPDATE outreach_places SET contact_id = contact_id - 1", "must not be on"),
    ],
)
def test_verify_finds_a_damaged_list(server, campaign, damage, fault):
    campaign.share("a", "x")
    campaign.items("a")
    campaign.share("a", "y")
    campaign.sizes()
    is_sqlite = server.database_url.startswith("sqlite")
    sql(server.database_url, damage.replace("''", "x''") if is_sqlite else damage)
    assert fault in " ".join(verify(server.context, campaign.id))
    campaign.delete_campaign()
