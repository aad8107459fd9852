"""What the paper's policies cost at 100,000 and at a million people, in CPU time.

python -m tests.benchmarks.policy_scale [POLICY...]
"""

import sys
import time

import numpy as np

from onehop.recommender.changes import Kind, change
from onehop.recommender.degrees import learned_degrees
from onehop.recommender.policies import LIVE_POLICIES
from tests.support.journals import recommender_after, report

CONTACTS, REPEATS, STEPS = 200, 10, 200
TARGET_RESTART_S, TARGET_GROWTH, TARGET_DEGREES_S = 3.0, 2.0, 0.3


def contacts(rng, recruit, known):
    """Mostly new people, numbered from `known`, and a few who are known already."""
    again = np.setdiff1d(rng.integers(known, size=REPEATS), [recruit])
    return np.append(again, known + np.arange(CONTACTS))


def journal_of(reports):
    rng, journal = np.random.default_rng(0), []
    for turn in range(reports):
        recruit = max(0, turn * CONTACTS - int(rng.integers(CONTACTS)))
        listed = contacts(rng, recruit, turn * CONTACTS + 1)
        journal += [change(Kind.HOLD, [recruit]), change(Kind.REPORT, listed, recruit)]
    return journal


def timed(action, *arguments):
    began = time.process_time()
    result = action(*arguments)
    return result, time.process_time() - began


def restart(policy, journal):
    recommender = recommender_after(LIVE_POLICIES[policy], journal)
    recommender.explain(recommender.choose())
    return recommender


def step_time(recommender, rng):
    def step(listed):
        person = recommender.choose()
        recommender.explain(person)
        recommender.apply([change(Kind.HOLD, [person]), report(person, listed[listed != person])])

    return timed(step, contacts(rng, -1, recommender.network.size))[1]


def main(policies):
    small, large = journal_of(500), journal_of(5000)
    missed = False
    print("policy  restart  step at 100,000  at a million  slowest  degree law")
    for policy in policies:
        recommender, restarting = timed(restart, policy, large)
        _, learning = timed(learned_degrees, recommender)
        # In turns, so that a busy machine slows both alike.
        pair, rng = (restart(policy, small), recommender), np.random.default_rng(1)
        steps = [[step_time(each, rng) for each in pair] for _ in range(STEPS)]
        before, after = np.median(steps, axis=0)
        print(
            f"{policy:6} {restarting:6.2f} s {1000 * before:13.2f} ms "
            f"{1000 * after:10.2f} ms {1000 * np.max(steps):5.0f} ms {learning:9.2f} s"
        )
        missed |= restarting > TARGET_RESTART_S or learning > TARGET_DEGREES_S
        missed |= after > TARGET_GROWTH * before
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [name for name in LIVE_POLICIES if name != "adaptive"]))
