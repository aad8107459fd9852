"""How far a network is from mixing at random, which the fit assumes."""

import numpy as np

from onehop.recommender.degrees.evidence import Evidence

# Hubs alone give a random graph about this much dispersion.
_OF_HUBS = 0.01
_HALF_CLUMPED = 0.05
# Long lists count for no more than short ones, so that a few hubs do not decide.
_MOST_SAY = 3


def clumping(evidence: Evidence, doubt: float) -> float:
    """From 0, when people mix at random, towards 1, when they keep to their circles.

    At random, two recruits in a row find the same share of new people, but for chance. This
    measures by how much more than chance their shares differ, less `doubt` standard errors.
    """
    ties, new = evidence.unseen[evidence.unseen > 0], evidence.new[evidence.unseen > 0]
    share = (new[1:] + new[:-1]) / (ties[1:] + ties[:-1])
    size = 1 / (1 / ties[1:] + 1 / ties[:-1])
    chance = share * (1 - share)
    weight = np.minimum(_MOST_SAY / size, 1)
    surplus = weight * (size * np.diff(new / ties) ** 2 - chance)
    beyond_doubt = surplus.sum() - doubt * np.sqrt((surplus**2).sum())
    dispersion = max(beyond_doubt / max(2 * (weight * size * chance).sum(), 1) - _OF_HUBS, 0)
    return float(dispersion / (dispersion + _HALF_CLUMPED))
