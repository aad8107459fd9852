"""What a reader of graph files is told, and what it hands back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import Nodes
from onehop.simulation.graphs.names import in_order

Layout = Literal["edges", "lists", "referrals", "two-mode", "matrix"]


@dataclass(frozen=True)
class Hints:
    """What the user says about a table. The rest is told from its content."""

    layout: Layout | None = None
    columns: Sequence[str] = ()
    """Headings or numbers from 1: the column of who lists, then those of who is listed."""
    header: bool | None = None


@dataclass
class Ties:
    form: str
    """It completes the sentence "Read the file as ..."."""
    names: NDArray[Any]
    ends: Nodes
    """A row for each tie, with the places in `names` of who lists and who is listed."""
    directed: bool | None = None
    """What the file says of itself, if anything."""
    notes: list[str] = field(default_factory=list)


def shown(cell: str) -> str:
    """A user's text, short and safe to print."""
    return repr(cell[:40])


def listed(words: Iterable[str], most: int = 8) -> str:
    words = list(words)
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def two_modes(ties: Ties, kinds: tuple[str, str]) -> Ties:
    """Keep the nodes of the two ends apart, as "user 1" and "film 1", if they share any name."""
    ties.directed = False
    (left, first), (right, second) = (np.unique(end, return_inverse=True) for end in ties.ends.T)
    if np.intersect1d(left, right).size:
        spelt = [f"{kinds[0]} {name}" for name in ties.names[left].tolist()]
        spelt += [f"{kinds[1]} {name}" for name in ties.names[right].tolist()]
        ties.names, places = in_order(spelt)
        ties.ends = np.stack([places[first], places[len(left) + second]], axis=1)
        examples = listed([shown(spelt[0]), shown(spelt[len(left)])])
        ties.notes.append(f"The two kinds share names, so nodes are named like {examples}.")
    return ties
