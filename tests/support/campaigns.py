"""Short ways to drive one campaign in a test."""

from contextlib import contextmanager
from functools import partial

import pytest

from onehop.client import ApiError
from tests.support.databases import sql


class Driver:
    """The client's methods, with the campaign's id filled in."""

    def __init__(self, client, budget=10, seeds=("a",), **settings):
        settings = {"policy": "mod", "random_seed": 1, "region": "US", **settings}
        self.client = client
        self.id = client.create_campaign("Test", budget, seeds=seeds, **settings).id
        self.path = f"/v1/campaigns/{self.id}"

    def __getattr__(self, name):
        return partial(getattr(self.client, name), self.id)

    def ask(self, **options):
        (offer,) = self.recommend(**options).items
        return offer

    def counts(self, *names):
        campaign = self.campaign()
        return tuple(getattr(campaign, name) for name in names)

    def find(self, search):
        (person,) = self.people(search=search).items
        return person

    def frontier(self):
        return self.people(state="frontier").items


@contextmanager
def refused(status, code):
    with pytest.raises(ApiError) as caught:
        yield caught
    assert (caught.value.status, caught.value.code) == (status, code)


def let_time_pass(database_url, seconds):
    """Moves every stored deadline that much nearer."""
    deadlines = {
        "people": "due_at",
        "campaigns": "next_due",
        "holds": "expires_at",
        "deliveries": "next_attempt_at",
        "webhooks": "paused_until",
    }
    shift = 1000 * seconds
    sql(database_url, *(f"UPDATE {t} SET {c} = {c} - {shift}" for t, c in deadlines.items()))


def phone(number, **details):
    return {"phones": [number], **details}


def email(address, **details):
    return {"emails": [address], **details}


def card(name, *values, **details):
    kinds = {
        "phones": [v for v in values if "@" not in v],
        "emails": [v for v in values if "@" in v],
    }
    return {"name": name, **kinds, **details}


def every(method, *arguments, **options):
    """The items of all pages."""
    items, cursor = [], None
    while True:
        page = method(*arguments, limit=1000, cursor=cursor, **options)
        items += page.items
        if (cursor := page.next_cursor) is None:
            return items
