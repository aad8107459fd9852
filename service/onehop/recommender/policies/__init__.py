"""One policy a file. `LIVE_POLICIES` holds those that a campaign can use."""

from onehop.recommender.engine import PolicyFactory
from onehop.recommender.policies.adaptive import Adaptive
from onehop.recommender.policies.bfs import BreadthFirst
from onehop.recommender.policies.dfs import DepthFirst
from onehop.recommender.policies.meed import MaximumExpectedExcessDegree
from onehop.recommender.policies.mod import MaximumObservedDegree
from onehop.recommender.policies.rwnr import RandomWalkNoRepeats
from onehop.recommender.policies.si import SusceptibleInfected

LIVE_POLICIES: dict[str, PolicyFactory] = {
    "adaptive": Adaptive,
    "meed": MaximumExpectedExcessDegree,
    "mod": MaximumObservedDegree,
    "si": SusceptibleInfected,
    "rwnr": RandomWalkNoRepeats,
    "bfs": BreadthFirst,
    "dfs": DepthFirst,
}
