"""How well lists are filled, against a maximum flow, and that they hold under parallel use."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from onehop.campaigns.outreach import planning, replanning
from onehop.campaigns.outreach.balancing import balance
from tests.support.campaigns import Driver
from tests.support.servers import serving

RECRUITS = 16


def most_that_fit(books, room):
    """A maximum matching of contacts to places, with `room[n]` places for `books[n]`."""
    places = [book for book, count in zip(books, room, strict=True) for _ in range(count)]
    ends = [(place, contact) for place, book in enumerate(places) for contact in book]
    if not ends:
        return 0
    ties = csr_array((np.ones(len(ends)), np.array(ends, np.int32).T))
    return int((maximum_bipartite_matching(ties) >= 0).sum())


def some_books():
    """They differ in size, and a few people are in most of them."""
    rng, fame = np.random.default_rng(0), 1 / np.arange(10, 410)
    sizes = rng.integers(5, 120, RECRUITS)
    return [rng.choice(400, size, False, fame / fame.sum()).tolist() for size in sizes]


def start(client, **settings):
    campaign = Driver(client, RECRUITS, [f"r{n}" for n in range(RECRUITS)], **settings)
    return campaign, [person.id for person in campaign.people().items]


def refs(campaign, recruit):
    return [int(item.ref) for item in campaign.get_outreach_list(recruit, limit=1000).items]


def check(lists, books):
    assert max(Counter(each for listed in lists for each in listed).values()) == 1
    assert all(set(listed) <= set(book) for listed, book in zip(lists, books, strict=True))


@given(st.lists(st.tuples(st.sets(st.integers(0, 20), min_size=1), st.integers(0, 6)), min_size=1))
def test_balancing_is_the_best_under_every_limit(recruits):
    books, others = zip(*recruits, strict=True)
    contacts, owners = np.array([(each, n) for n, book in enumerate(books) for each in book]).T
    first = np.isin(np.arange(len(contacts)), np.unique(contacts, return_index=True)[1])

    def load(chosen):
        return np.bincount(owners[chosen], minlength=len(books))

    chosen = balance(contacts, owners, first, load(first) + others)
    assert sorted(contacts[chosen]) == sorted(set(contacts))
    for limit in range(1, max(load(chosen) + others) + 1):
        room = np.maximum(limit - np.array(others), 0)
        assert np.minimum(load(chosen), room).sum() == most_that_fit(books, room)


def test_lists_shown_early_leave_the_rest_as_full_as_they_can_be(client):
    books, limit, early = some_books(), 18, []
    campaign, recruits = start(client, outreach=True, outreach_limit=limit)
    for n, book in enumerate(books):
        campaign.report(book, person_id=recruits[n])
        campaign.list_outreach_standings()
        early.append(refs(campaign, recruits[n]) if n % 3 == 0 else [])
    lists = [refs(campaign, each) for each in recruits]
    check(lists, books)
    assert all(set(then) <= set(now) for then, now in zip(early, lists, strict=True))
    assert max(map(len, lists)) == limit
    left = [set(book).difference(*early) for book in books]
    best = most_that_fit(left, [limit - len(then) for then in early])
    assert sum(map(len, lists)) == sum(map(len, early)) + best


def test_a_campaign_too_large_for_one_batch_is_planned_nearly_as_well(client, monkeypatch):
    monkeypatch.setattr(replanning, "TIES_AT_ONCE", 200)
    monkeypatch.setattr(planning, "_MOST_BYTES_UNDER_LOCK", 1000)
    books, (campaign, recruits) = some_books(), start(client)
    for n, book in enumerate(books):
        campaign.report(book, person_id=recruits[n])
        if n >= 12:
            campaign.update_campaign(outreach=True)
            campaign.list_outreach_standings()
    lists = [refs(campaign, each) for each in recruits]
    check(lists, books)
    assert set().union(*lists) == set().union(*books)
    limit = sum(map(len, lists)) // RECRUITS
    filled = sum(min(len(listed), limit) for listed in lists)
    assert filled >= 0.98 * most_that_fit(books, [limit] * RECRUITS)


@pytest.mark.parametrize("bytes_under_lock", [0, 10**6])
def test_lists_hold_under_parallel_requests_on_two_replicas(
    server, client, monkeypatch, bytes_under_lock
):
    monkeypatch.setattr(planning, "_MOST_BYTES_UNDER_LOCK", bytes_under_lock)
    books, (campaign, recruits) = some_books(), start(client, outreach=True)

    def volunteer(n):
        one, other = (client, elsewhere) if n % 2 else (elsewhere, client)
        one.report(campaign.id, books[n], person_id=recruits[n])
        items = other.get_outreach_list(campaign.id, recruits[n], limit=1000).items
        said = dict(zip(("reached", "passed", "opted_out"), items, strict=False))
        for outcome, item in said.items():
            one.record_outreach(campaign.id, recruits[n], item.contact_id, outcome)
        return {int(item.ref) for item in items}, {k: int(item.ref) for k, item in said.items()}

    with (
        serving(server.database_url) as replica,
        replica.client(retries=0) as elsewhere,
        ThreadPoolExecutor(6) as pool,
    ):
        seen, said = zip(*pool.map(volunteer, range(RECRUITS)), strict=True)
        lists = list(pool.map(lambda each: refs(campaign, each), recruits))
    out = {each.get("opted_out") for each in said}
    wanted = [set(b) - out - {each.get("passed")} for b, each in zip(books, said, strict=True)]
    check(lists, wanted)
    assert set().union(*lists) == set().union(*wanted)
    assert all(then & may <= set(now) for then, may, now in zip(seen, wanted, lists, strict=True))
    assert campaign.counts("reached") == (sum("reached" in each for each in said),)
