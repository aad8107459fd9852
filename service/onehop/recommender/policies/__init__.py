"""One policy a file. `LIVE_POLICIES` holds those that a campaign can use."""

from onehop.recommender.engine import PolicyFactory
from onehop.recommender.policies.mod import MaximumObservedDegree

LIVE_POLICIES: dict[str, PolicyFactory] = {
    "mod": MaximumObservedDegree,
}
