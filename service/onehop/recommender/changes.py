"""Everything that a recommender is ever told.

People are numbered 0, 1, 2... in the order in which the campaign first hears of them.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

People = NDArray[np.int32]

NOBODY = -1
UNKNOWN = -1


class Kind(IntEnum):
    """These numbers are stored in databases: add to them, and never change one."""

    SEED = 1
    """Offer `people` before anyone else, in this order, whenever they are available."""
    REPORT = 2
    """`person` lists `people`: distinct, not `person`, and none that they listed before.

    The first report makes `person` a recruit and ends their hold. Later ones add contacts.
    """
    HOLD = 3
    """`people` are being asked."""
    OPEN = 4
    """`people` can be asked. This is everyone's status to begin with."""
    CLOSE = 5
    """`people` cannot be asked, for now or for good: they declined, opted out or are away."""
    EXCLUDE = 6
    """`people` do not count towards the cover: they are outside the target, or opted out."""
    INCLUDE = 7
    """`people` count towards the cover, as everyone does to begin with."""
    MERGE = 8
    """`people[0]` turned out to be `person`, who takes over their ties."""
    CALL_BACK = 9
    """Offer `people` as seeds are, but only until they are next closed."""
    UNLIST = 10
    """`person`, a recruit, no longer lists or nominates `people`: distinct, and all listed.

    Someone whom nobody lists any more is unavailable until they are listed again.
    """
    RESIGN = 11
    """`person`, who by now lists nobody, is no longer a recruit. They are left closed."""
    NOMINATE = 12
    """Of those whom `person` lists, they now say that exactly `people` know many people."""
    COUNT = 13
    """`people` holds pairs: a person, then how many contacts they have, or `UNKNOWN`."""
    UNSEED = 14
    """`people` are no longer seeds, nor due to be called back."""


class Change(NamedTuple):
    kind: Kind
    people: People
    person: int = NOBODY

    @property
    def named(self) -> People:
        """`people`, without the counts that a COUNT puts between them."""
        return self.people[::2] if self.kind == Kind.COUNT else self.people


def change(kind: Kind, people: ArrayLike, person: int = NOBODY) -> Change:
    return Change(kind, np.asarray(people, dtype=np.int32), person)
