"""Makes a mess on the release's server, and notes what that server says of it."""

import csv
import io
import random
from types import SimpleNamespace

from onehop.client import ApiError
from tests.support.campaigns import Driver, card, email, every, phone

HOME, OFFICE, FLAT, SHOP = "202-555-0190", "202-555-0191", "202-555-0192", "202-555-0193"
ANN, BOB = card("Ann Ash", "202-555-0101", HOME), card("Bob Ash", "202-555-0102", HOME)
CY, DI = card("Cy Cole", "202-555-0103"), card("Di Cole", "202-555-0104")
COUPLE = card("Cy & Di Cole", "202-555-0103", "202-555-0104")
ED, FLO = card("Ed Elm", "202-555-0105", OFFICE), card("Flo Fir", "202-555-0106", OFFICE)
GUS = card("Gus Gale", "202-555-0107", "gus@example.org")
HAL = card("Hal Hart", "202-555-0108", "202-555-0109")
IDA, JO = card("Ida Ivy", "ida@example.org"), card("Jo Jay", "jo@example.org")
KIT, LEE = card("Kit Kay", "202-555-0110", FLAT), card("Lee Low", "202-555-0111", FLAT)
PIZZA = card("Sample Pizza Delivery", "202-555-0112")
MO, NAN = card("Mo Moss", "mo@example.org"), card("Nan Nye", "nan@example.org")
PAT, QUIN = card("Pat Pike", "202-555-0115", SHOP), card("Quin Quay", "202-555-0116", SHOP)
BOOK = [ANN, BOB, CY, DI, ED, FLO, GUS, HAL, IDA, JO, KIT, LEE, PIZZA]
REPEATABLE = {
    "report": [CY, DI, GUS, "p", "q", "r"],
    "upload_report": b"Name,Phone\nOz Oak,202-555-0113\n",
    "recommend": 2,
    "opt_out": ["z", email("z@example.org")],
}


def make(server, admin, random_campaigns):
    mess = SimpleNamespace(town=_town(admin), listed=_with_a_target(admin))
    mess.desk = _at_the_desk(server, admin)
    others = [_at_random(admin, seed) for seed in random_campaigns]
    # The twin shows what the release would make of the campaign that it has not opened since.
    twin, mess.behind = Driver(admin), Driver(admin)
    twin.opt_out([MO])
    for campaign in (twin, mess.behind):
        campaign.report([MO, NAN, PAT, QUIN, "b"], person="a")
    mess.behind_ids = [person.id for person in mess.behind.people().items]
    twin.undo_opt_out([MO])
    twin.opt_out([NAN, phone(SHOP)])
    mess.behind_states = [person.state for person in twin.people().items]
    mess.behind_counts = twin.counts("covered", "frontier", "opted_out", "unreachable")

    campaigns = [mess.town, mess.listed, mess.desk.campaign, twin, *others]
    with server.http() as http:
        mess.pictures = {campaign.id: picture(http, campaign.id) for campaign in campaigns}
    return mess


def picture(http, campaign_id):
    """All that a campaign says of itself."""
    path = f"/v1/campaigns/{campaign_id}"

    def listed(tail):
        items, query = [], {"limit": 1000}
        while query.get("cursor", "") is not None:
            page = http.get(f"{path}/{tail}", params=query).raise_for_status().json()
            items, query["cursor"] = items + page["items"], page["next_cursor"]
        return items

    found = {"campaign": http.get(path).json()}
    found["ties"] = list(csv.reader(io.StringIO(http.get(f"{path}/exports/edges.csv").text)))
    found |= {tail: listed(tail) for tail in ("people", "progress", "recommendations")}
    return found | {"events": [e for e in listed("events") if e["type"] != "export.made"]}


def _town(admin):
    town = Driver(admin, 30, seeds=["a", "b", card("Rae Roe", "rae@example.org"), phone(FLAT)])
    town.add_seeds([card("Rae", "202-555-0114")])
    town.report(BOOK, person="a")
    town.report([ANN, COUPLE, ED, GUS, IDA, "c"], person="b")
    town.report(["c", JO], person=email("rae@example.org"))
    town.report(["d", BOB], person=phone("202-555-0114"))
    town.report([card("Rae Roe", "202-555-0114", "rae@example.org")], person="a")
    town.opt_out([phone(OFFICE)])
    town.opt_out([email("never-met@example.org")])
    town.opt_out([GUS])
    town.undo_opt_out([GUS])
    town.erase(town.find("Ida").id)
    town.erase(town.find("Jo Jay").id, opt_out=False)
    for offer in town.recommend(30).items:
        outcome = {"Hal Hart": "wrong_contact", "Ann Ash": "declined", "Bob Ash": "no_answer"}
        town.record_outcome(offer.id, outcome.get(offer.person.name, "released"))
    return town


def _with_a_target(admin):
    campaign = Driver(admin, policy="adaptive")
    campaign.add_to_target(["a", "later", CY, phone(HOME)])
    campaign.report([ANN, BOB, CY, DI, ED, {"ref": "marked", "in_target": True}], person="a")
    return campaign


def _at_the_desk(server, admin):
    """An app key in the middle of its work."""
    campaign = Driver(admin, seeds=[card("Sam Seed", "sam@example.org")])
    desk = SimpleNamespace(campaign=campaign, key=campaign.client.create_key("app", campaign.id))
    desk.webhook = campaign.add_webhook(server.url, event_types=["key.revoked"])
    with server.client(desk.key.key) as app:
        desk.first = app.recommend(campaign.id).items[0]
        desk.answers = {name: repeatable(app, desk, name) for name in REPEATABLE}
        desk.open = desk.answers["recommend"].items
        desk.organisers = campaign.ask()
        desk.invitation = app.invite(campaign.id, desk.open[0].id).url.removeprefix(server.url)
    return desk


def repeatable(app, desk, name):
    options = {"recommendation_id": desk.first.id} if "report" in name else {}
    return getattr(app, name)(desk.campaign.id, REPEATABLE[name], idempotency_key=name, **options)


def _at_random(admin, seed):
    """Few values for many cards, so that they meet in ways that nobody thought of."""
    rng = random.Random(seed)
    values = [f"+1{seed % 80 + 301}5550{n}" for n in range(120, 140)]
    values += [f"{seed}-{n}@example.org" for n in range(10)]

    def someone():
        if rng.random() < 0.15:
            return f"ref {rng.randrange(8)}"
        name = rng.choice([None, "Ann Ash", "Bob Ash", "Cy Cole", "Mom", "Ann & Bob", "Taxi"])
        ref = f"ref {rng.randrange(8)}" if rng.random() < 0.15 else None
        marked = rng.choice([None] * 8 + [True, False])
        own = rng.sample(values, rng.choice([1, 1, 1, 2, 2, 3]))
        return card(name, *own, ref=ref, in_target=marked)

    def some(most):
        return [someone() for _ in range(rng.randint(1, most))]

    def anyone():
        return rng.choice(every(campaign.people)).id

    def ask():
        outcomes = ["declined", "no_answer", "call_back", "wrong_contact", "released", None]
        for offer in campaign.recommend(2).items:
            if outcome := rng.choice(outcomes):
                campaign.record_outcome(offer.id, outcome)

    campaign = Driver(admin, 30)
    actions = {
        lambda: campaign.report(some(6), person_id=anyone()): 10,
        ask: 4,
        lambda: campaign.add_seeds(some(2)): 2,
        lambda: campaign.merge(anyone(), anyone()): 1,
        lambda: campaign.opt_out(some(1)): 1,
        lambda: campaign.opt_out_person(anyone()): 0.5,
        lambda: campaign.undo_opt_out(some(3)): 1,
        lambda: campaign.erase(anyone(), opt_out=rng.random() < 0.5): 1,
        lambda: campaign.add_to_target(some(6)): 0.3,
    }
    for action in rng.choices(list(actions), list(actions.values()), k=rng.randint(8, 30)):
        try:
            action()
        except ApiError as error:
            if error.status not in (404, 409, 422):
                raise
    return campaign
