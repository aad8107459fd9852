"""Sequences of changes such as a service could write, and a plain model of what they mean."""

import numpy as np
from hypothesis import strategies as st

from onehop.recommender.changes import UNKNOWN, Kind, change
from onehop.recommender.engine import Recommender
from onehop.recommender.policy import Setup


class PlainNetwork:
    """Sets and loops, with none of the real network's bookkeeping."""

    def __init__(self):
        self.lists = {}
        self.closed, self.held, self.excluded, self.gone = set(), set(), set(), set()
        self.nominees, self.counts = {}, {}
        self.seeds = []
        """(person, whether they stay when closed)"""

    def apply(self, step):
        kind, people, person = step.kind, step.people.tolist(), step.person
        if kind == Kind.CLOSE:
            staying = {seed for seed, stays in self.seeds if stays or seed not in people}
            self.seeds = [each for each in self.seeds if each[0] in staying]
        if kind in (Kind.SEED, Kind.CALL_BACK):
            self.seeds += [(seed, kind == Kind.SEED) for seed in people]
        elif kind == Kind.REPORT:
            self.lists.setdefault(person, set()).update(people)
            self.held.discard(person)
            self.seeds = [each for each in self.seeds if each[0] != person]
        elif kind == Kind.MERGE:
            self._merge(person, people[0])
        elif kind == Kind.UNLIST:
            self.lists[person] -= set(people)
            self.nominees[person] = self.nominees.get(person, set()) - set(people)
        elif kind == Kind.RESIGN:
            del self.lists[person]
            self.closed.add(person)
        elif kind == Kind.NOMINATE:
            self.nominees[person] = set(people)
        elif kind == Kind.COUNT:
            self.counts.update(zip(people[::2], people[1::2], strict=True))
        elif kind == Kind.UNSEED:
            self.seeds = [each for each in self.seeds if each[0] not in people]
        elif kind == Kind.EXCLUDE:
            self.excluded |= set(people)
        elif kind == Kind.INCLUDE:
            self.excluded -= set(people)
        else:
            self.closed = self.closed.difference(people).union([] if kind == Kind.OPEN else people)
            self.held = self.held.difference(people).union(people if kind == Kind.HOLD else [])

    def _merge(self, kept, gone):
        if gone in self.lists:
            self.lists.setdefault(kept, set()).update(self.lists.pop(gone))
            self.held.discard(kept)
            self.nominees.setdefault(kept, set()).update(self.nominees.pop(gone, ()))
        for lists in (self.lists, self.nominees):
            for recruit, contacts in lists.items():
                lists[recruit] = {kept if c == gone else c for c in contacts} - {recruit}
        if self.counts.get(kept, UNKNOWN) == UNKNOWN:
            self.counts[kept] = self.counts.get(gone, UNKNOWN)
        self.seeds = [(kept if seed == gone else seed, stays) for seed, stays in self.seeds]
        self.held.discard(gone)
        for fate in (self.gone, self.closed, self.excluded):
            fate.add(gone)

    def referrers(self, person):
        return {recruit for recruit, contacts in self.lists.items() if person in contacts}

    def can_ask(self, person):
        return person not in self.closed and person not in self.lists

    def available(self):
        return set(filter(self.can_ask, set().union(*self.lists.values())))

    def next_seed(self):
        return next((seed for seed, _ in self.seeds if self.can_ask(seed)), None)


def random_journal(seed, length, people):
    rng = np.random.default_rng(seed)
    kinds = [*Kind, *[Kind.REPORT] * 9, Kind.OPEN, Kind.NOMINATE]
    plain, journal = PlainNetwork(), []
    for _ in range(length):
        present = [
            person for person in rng.permutation(people).tolist() if person not in plain.gone
        ]
        kind, (person, *others) = kinds[rng.integers(len(kinds))], present
        if kind == Kind.REPORT:
            fresh = [other for other in others if other not in plain.lists.get(person, ())]
            step = change(kind, fresh[: rng.integers(9)], person)
        elif kind in (Kind.UNLIST, Kind.RESIGN, Kind.NOMINATE):
            person = next((each for each in present if each in plain.lists), None)
            if person is None:
                continue
            listed = [each for each in present if each in plain.lists[person]]
            if kind == Kind.RESIGN:
                journal.append(change(Kind.UNLIST, listed, person))
                plain.apply(journal[-1])
            step = change(kind, [] if kind == Kind.RESIGN else listed[: rng.integers(5)], person)
        elif kind == Kind.COUNT:
            counts = rng.choice([UNKNOWN, 0, 1, 5, 40, 2**31 - 1], len(present))
            step = change(kind, np.column_stack([present, counts])[: rng.integers(30)].ravel())
        elif kind == Kind.HOLD:
            step = change(kind, list(filter(plain.can_ask, present))[: rng.integers(4)])
        elif kind == Kind.MERGE and others:
            step = change(kind, others[:1], person)
        else:
            step = change(Kind.OPEN if kind == Kind.MERGE else kind, present[: rng.integers(4)])
        plain.apply(step)
        journal.append(step)
    return journal


journals = st.builds(
    random_journal, st.integers(0, 2**32), st.integers(0, 90), st.sampled_from([4, 15, 60, 200])
)


def report(recruit, contacts):
    return change(Kind.REPORT, list(contacts), recruit)


def withdrawal(recruit, contacts):
    return [
        change(Kind.UNLIST, list(contacts), recruit),
        change(Kind.RESIGN, [], recruit),
        change(Kind.OPEN, [recruit]),
    ]


def recommender_after(policy, journal, random_seed=1, degree_distribution=None):
    recommender = Recommender(policy, Setup(random_seed, degree_distribution))
    recommender.apply(journal)
    return recommender


def hold_batch(recommender, count):
    """Choose and hold up to `count` people, as the service does."""
    batch = []
    while len(batch) < count and (person := recommender.choose()) is not None:
        batch.append(person)
        recommender.apply([change(Kind.HOLD, [person])])
    return batch


def campaign_on(graph, policy, recruits, seed=0, degree_distribution=None):
    """A recommender that has recruited from a random node. People keep their node numbers."""
    start = np.random.default_rng(seed).integers(graph.nodes)
    recommender = recommender_after(policy, [change(Kind.SEED, [start])], seed, degree_distribution)
    for _ in range(recruits):
        for person in hold_batch(recommender, 1):
            recommender.apply([change(Kind.REPORT, graph.neighbours(person), person)])
    return recommender
