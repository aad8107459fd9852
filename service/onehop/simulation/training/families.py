"""Families of generated networks to train on.

Every setting is drawn from a wide range, so that the prior has to tell from a campaign's own
reports what kind of network it is in.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from onehop.recommender.arrays import spans

Ids = NDArray[np.int64]
Floats = NDArray[np.float64]
Ties = NDArray[np.int64]
"""Two rows, and a column for each tie."""


def between(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def uneven(rng: Generator, size: int, spread: float) -> Floats:
    """Log-normal values with a mean of one."""
    values = rng.lognormal(0, spread, size)
    return np.asarray(values / values.mean())


def _popularity(rng: Generator, size: int, tail: float) -> Floats:
    """A power law with a cut-off, higher in some stretches of the ring than in others."""
    values = np.minimum(rng.pareto(tail, size) + between(rng, 0.1, 1), between(rng, 100, 2000))
    for stretch in (int(between(rng, 20, 200)), int(between(rng, 300, 3000))):
        values *= uneven(rng, size // stretch + 1, rng.uniform(0, 0.7)).repeat(stretch)[:size]
    return np.asarray(values / values.mean())


def _nearby(rng: Generator, of: Ids, popularity: Floats, nearest: float, decay: float) -> Ids:
    """Someone popular near each of `of`, on a ring. A small `decay` gives many far ties."""
    size = len(popularity)
    reach = np.minimum(nearest * (1 + rng.pareto(decay, len(of)).clip(0, size)), size)
    if rng.random() < 0.5:
        width = np.minimum(4 ** np.ceil(np.log2(reach) / 2), size).astype(np.int64)
        low = of // width * width  # Nested communities, in place of a smooth neighbourhood.
    else:
        width = reach.astype(np.int64)
        low = (of - width // 2) % size
    total = np.concatenate([[0], np.tile(popularity, 2).cumsum()])
    point = rng.uniform(total[low], total[low + width])
    return np.asarray((np.searchsorted(total, point) - 1) % size)


def _senders(rng: Generator, activity: Floats) -> Ids:
    return np.arange(len(activity)).repeat((activity + rng.random(len(activity))).astype(np.int64))


def close_triangles(rng: Generator, ties: Ties, share: float) -> Ties:
    """Add ties to contacts of contacts."""
    ties = ties[:, np.argsort(ties[0], kind="stable")]
    sent = np.bincount(ties[0], minlength=ties.max() + 1)
    first, via = ties[:, rng.integers(ties.shape[1], size=int(share * ties.shape[1]))]
    first, via = first[sent[via] > 0], via[sent[via] > 0]
    onward = ties[1, (sent.cumsum() - sent)[via] + rng.integers(sent[via])]
    return np.hstack([ties, [first, onward]])


def friendships(rng: Generator, size: int) -> Ties:
    """Communities with moderate differences in degree."""
    popularity = _popularity(rng, size, rng.uniform(1.5, 4))
    senders = _senders(rng, between(rng, 2, 12) * popularity ** rng.uniform(0.4, 1))
    chosen = _nearby(rng, senders, popularity, between(rng, 8, 200), between(rng, 0.25, 1.2))
    return close_triangles(rng, np.array([senders, chosen]), rng.uniform(0, 0.8))


def campuses(rng: Generator, size: int) -> Ties:
    """A school or a workplace: long lists, years or departments, and some who barely take part."""
    sent = between(rng, 6, 35)
    size = max(int(4 * size / sent), 300)
    popularity = rng.gamma(rng.uniform(0.7, 3), size=size) * _popularity(rng, size, 6) ** 0.4
    popularity /= popularity.mean()
    senders = _senders(rng, sent * popularity)
    chosen = _nearby(rng, senders, popularity, between(rng, 20, 300), between(rng, 0.25, 0.8))
    return close_triangles(rng, np.array([senders, chosen]), rng.uniform(0, 0.7))


def core_and_periphery(rng: Generator, size: int) -> Ties:
    """Online networks: a dense core, and many people with a tie or two."""
    popularity = uneven(rng, size, rng.uniform(1.2, 2)) * _popularity(rng, size, 6)
    popularity = np.minimum(popularity / popularity.mean(), between(rng, 80, 500))
    senders = _senders(rng, between(rng, 1.5, 6) * popularity)
    chosen = _nearby(rng, senders, popularity, between(rng, 20, 2000), between(rng, 0.1, 0.6))
    ties = close_triangles(rng, np.array([senders, chosen]), rng.uniform(0, 0.4))
    return add_followers(rng, ties, rng.uniform(0.1, 1))


def teams(rng: Generator, size: int) -> Ties:
    """Co-authors, or people on one message: everyone in a team knows the others."""
    popularity = _popularity(rng, size, rng.uniform(1.2, 3))
    leaders = _senders(rng, between(rng, 0.4, 1.5) * popularity**0.7)
    sizes = np.minimum(2 + rng.pareto(rng.uniform(2, 4), len(leaders)) * rng.uniform(1, 5), 40)
    members = sizes.astype(np.int64)
    near = between(rng, 6, 60), between(rng, 0.3, 1)
    people = _nearby(rng, leaders.repeat(members), popularity, *near)
    starts, each = (members.cumsum() - members).repeat(members), members.repeat(members)
    return np.array([people.repeat(each), people[spans(starts, each)]])


def citations(rng: Generator, size: int) -> Ties:
    """Papers cite earlier ones on their topic, and copy from those papers' references."""
    size //= 2
    popularity = _popularity(rng, size, rng.uniform(1.3, 3))
    references = between(rng, 3, 16) * uneven(rng, size, rng.uniform(0.5, 1.1))
    senders = _senders(rng, references)
    chosen = _nearby(rng, senders, popularity, between(rng, 30, 400), between(rng, 0.4, 1.2))
    age = rng.random(size) + rng.uniform(0, 0.3) * np.log(popularity)
    ties = np.array([senders, chosen])[:, age[chosen] > age[senders]]
    for _ in range(3):
        ties = close_triangles(rng, ties, rng.uniform(0.1, 0.9))
    return ties


def purchases(rng: Generator, size: int) -> Ties:
    """Each item points to a few similar ones, the best sellers above all."""
    popularity = _popularity(rng, size, rng.uniform(1, 2.5))
    senders = _senders(rng, rng.uniform(0.4, 1, size) * rng.uniform(2.5, 7))
    chosen = _nearby(rng, senders, popularity, between(rng, 4, 25), between(rng, 0.5, 1.3))
    return close_triangles(rng, np.array([senders, chosen]), rng.uniform(0, 0.8))


def peers(rng: Generator, size: int) -> Ties:
    """Some people make about as many ties each, nearly at random; the rest only receive."""
    active = rng.random(size) < between(rng, 0.1, 1)
    activity = between(rng, 4, 20) * uneven(rng, size, rng.uniform(0.05, 0.7))
    popularity = uneven(rng, size, rng.uniform(0.2, 1.2)) * (1 + active * between(rng, 0.1, 6))
    senders = _senders(rng, active * activity)
    chosen = _nearby(rng, senders, popularity, between(rng, 200, size), 0.2)
    return np.array([senders, chosen])


def mailboxes(rng: Generator, size: int) -> Ties:
    """An organisation's members, who know each other, and their many outside contacts."""
    members = int(between(rng, 200, 3000))
    inside = (friendships, teams, core_and_periphery)[rng.integers(3)](rng, members)
    degree = np.bincount(inside.ravel(), minlength=members)[:members] + 1.0
    activity = degree ** rng.uniform(0, 1) * uneven(rng, members, rng.uniform(0.7, 1.8))
    outside = int(size * between(rng, 1, 5))
    activity *= outside * rng.uniform(0.5, 1.2) / activity.sum()
    senders = _senders(rng, np.minimum(activity, outside / 20))
    # Busy members take up more of the ring of outsiders, so that fewer of theirs are shared.
    home = np.arange(len(senders)) * outside // len(senders)
    popularity = _popularity(rng, outside, rng.uniform(1.2, 3))
    near = between(rng, 10, 1000), between(rng, 0.15, 0.7)
    ties = np.hstack([inside, [senders, members + _nearby(rng, home, popularity, *near)]])
    if rng.random() < 0.5:
        contacts = ties[1, inside.shape[1] :]
        together = [contacts[:-1], contacts[1:]]
        ties = np.hstack(
            [ties, np.array(together)[:, rng.random(len(contacts) - 1) < rng.random()]]
        )
        ties = close_triangles(rng, ties, rng.uniform(0, 1))
    return ties


def celebrities(rng: Generator, size: int) -> Ties:
    """A few people are known by thousands, and most know one or two others."""
    popularity = np.minimum(rng.pareto(rng.uniform(0.9, 2), size) + 0.5, size / between(rng, 5, 80))
    popularity /= popularity.mean()
    activity = popularity ** rng.uniform(0, 1) * uneven(rng, size, rng.uniform(0, 1))
    senders = _senders(rng, between(rng, 1, 6) * activity / activity.mean())
    chosen = _nearby(rng, senders, popularity, between(rng, 10, size), between(rng, 0.15, 0.6))
    return close_triangles(rng, np.array([senders, chosen]), rng.uniform(0, 0.5))


def add_followers(rng: Generator, ties: Ties, share: float) -> Ties:
    """Add people who know one person, or sometimes two. Some people have many of them."""
    degree = np.bincount(ties.ravel())
    appeal = degree ** rng.uniform(0.6, 1.2) * uneven(rng, len(degree), rng.uniform(0.3, 1.5))
    count = int(share * len(degree)) + 1
    followers = np.append(np.arange(count), rng.integers(count, size=int(count * rng.random() / 2)))
    followed = rng.choice(len(degree), len(followers), p=appeal / appeal.sum())
    return np.hstack([ties, [len(degree) + followers, followed]])


FAMILIES: tuple[Callable[[Generator, int], Ties], ...] = (
    friendships,
    campuses,
    core_and_periphery,
    teams,
    citations,
    purchases,
    peers,
    mailboxes,
    celebrities,
)
