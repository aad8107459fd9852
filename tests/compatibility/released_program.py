"""A program written against the release. It is run with the release's own client."""

import asyncio
import os
from datetime import UTC, datetime, timedelta

from onehop.client import ApiError, AsyncClient, Client

URL, KEY = os.environ["ONEHOP_URL"], os.environ["ONEHOP_ADMIN_KEY"]
HOME = "202-555-0190"
BOOK = b"""Name,Phone,Home phone,Email
Ann Sample,202-555-0101,202-555-0190,
Bob Sample,202-555-0102,202-555-0190,
Ann & Bob Sample,202-555-0101,202-555-0102,
Sample Pizza Delivery,202-555-0103,,
Sample Bank,800-555-0104,,noreply@bank.example
Cal Example,202-555-0105,,cal@example.org
Nobody,911,,
"""


def code_of(call, *arguments, **options):
    try:
        call(*arguments, **options)
    except ApiError as error:
        return error.code
    return None


def plain_campaign(admin):
    """A ring, in which everyone knows the next three."""
    campaign = admin.create_campaign("Ring", 12, seeds=[0], random_seed=1).id
    recruits = set()
    while (answer := admin.recommend(campaign, 2, holder="desk")).items:
        for offer in answer.items:
            number = int(offer.person.ref)
            recruits.add(number)
            admin.report(campaign, range_after(number), recommendation_id=offer.id)
    assert answer.shortfall.code == "budget_spent"
    covered = recruits.union(*map(range_after, recruits))
    assert admin.campaign(campaign).covered == len(covered)
    assert admin.progress(campaign).items[-1].covered == len(covered)
    assert admin.forecast(campaign, 20).covered.expected >= len(covered)
    assert admin.degree_distribution(campaign).caveat
    assert admin.update_campaign(campaign, budget=13, status="paused").remaining == 1
    assert admin.recommend(campaign).shortfall.code == "campaign_not_active"
    assert code_of(admin.update_campaign, campaign, budget=1) == "budget_too_small"
    return campaign


def range_after(number):
    return [(number + step) % 100 for step in (1, 2, 3)]


def address_book_campaign(admin, app, campaign):
    (offer,) = app.recommend(campaign, holder="volunteer").items
    assert offer.person.name == "Sam Seed"
    assert app.invite(campaign, offer.id).url.startswith(URL)
    assert app.upload_report(campaign, BOOK, recommendation_id=offer.id, dry_run=True).dry_run
    report = app.upload_report(campaign, BOOK, recommendation_id=offer.id)
    assert report.person.name == "Sam Seed"
    assert report.skipped[-1].index == 6
    others = [{"name": f"Other {n}", "emails": [f"other{n}@example.org"]} for n in range(8)]
    assert app.report(campaign, others, person="seed").new_people == 8

    later = {"call_back_at": datetime.now(UTC) + timedelta(days=1)}
    for outcome in ("declined", "no_answer", "call_back", "wrong_contact", "released"):
        (offer,) = app.recommend(campaign).items
        assert offer.referrers[0].name == "Sam Seed"
        assert [each.id for each in admin.open_recommendations(campaign).items] == [offer.id]
        when = later if outcome == "call_back" else {}
        assert app.record_outcome(campaign, offer.id, outcome, **when).outcome == outcome
    while (answer := app.recommend(campaign)).items:
        app.report(campaign, [{"phones": [HOME]}, "x"], recommendation_id=answer.items[0].id)
    assert answer.shortfall.code == "nobody_available"
    assert code_of(app.people, campaign) == "forbidden"
    assert code_of(app.report, campaign, [], person="unknown") == "person_not_found"


def tidy_up(admin, app, campaign):
    twins = [{"emails": ["one@example.org"]}, {"phones": ["202-555-0150"]}]
    first, second = admin.add_seeds(campaign, twins).people
    assert admin.merge(campaign, first.id, second.id).phones == ["+12025550150"]
    assert app.opt_out(campaign, twins[:1]).accepted == 1
    assert admin.person(campaign, second.id).state == "opted_out"
    admin.erase(campaign, first.id)
    assert [each.id for each in admin.people(campaign, state="erased").items] == [first.id]
    assert admin.add_to_target(campaign, ["seed"]).covered == 1
    assert admin.add_webhook(campaign, URL, event_types=["seeds.added"]).secret
    assert any("Pizza" in (each.name or "") for each in admin.people(campaign).items)
    assert admin.events(campaign, limit=1000).items[-1].type == "webhook.created"


async def count_campaigns():
    async with AsyncClient(URL, KEY) as admin:
        return len((await admin.campaigns()).items)


def main():
    with Client(URL, KEY) as admin:
        ring = plain_campaign(admin)
        seed = {"ref": "seed", "name": "Sam Seed", "phones": ["202-555-0100"]}
        campaign = admin.create_campaign("Books", 50, seeds=[seed], region="US").id
        key = admin.create_key("app", campaign, name="App")
        with Client(URL, key.key) as app:
            address_book_campaign(admin, app, campaign)
            tidy_up(admin, app, campaign)
            admin.revoke_key(key.id)
            assert code_of(app.campaign, campaign) == "unauthorized"
        admin.delete_campaign(ring)
    print(f"{asyncio.run(count_campaigns())} campaign is left")


if __name__ == "__main__":
    main()
