"""A whole network, which only the simulator may see."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, connected_components

from onehop.errors import OnehopError
from onehop.simulation.graphs.names import plain_name

Nodes = NDArray[np.int32]


class GraphError(OnehopError):
    """A graph or its labels cannot be read, fetched or generated."""


@dataclass(frozen=True, eq=False)
class Graph:
    """It has no self loops or repeated edges. Nodes are numbered from 0."""

    indptr: NDArray[np.int64]
    indices: Nodes
    """Each node's neighbours in rising order, one node after another."""
    names: NDArray[Any]
    """What the source calls each node: integers or text."""
    directed: bool = False
    """If so, a node's neighbours are those whom it lists, and they need not list it back."""

    @classmethod
    def from_edges(
        cls,
        first: ArrayLike,
        second: ArrayLike,
        names: NDArray[Any] | None = None,
        *,
        directed: bool = False,
    ) -> "Graph":
        """Join `first[i]` to `second[i]`. Without `names`, nodes are named by their numbers."""
        first, second = np.asarray(first, np.int32), np.asarray(second, np.int32)
        if names is None:
            names = np.arange(max(first.max(initial=-1), second.max(initial=-1)) + 1)
        proper = first != second
        ends = first[proper], second[proper]
        size = len(names)
        one_way = sparse.csr_array((np.ones(len(ends[0]), np.bool_), ends), shape=(size, size))
        return cls._from_matrix(one_way if directed else one_way + one_way.T, names, directed)

    @classmethod
    def _from_matrix(cls, matrix: Any, names: NDArray[Any], directed: bool) -> "Graph":
        matrix.sort_indices()
        return cls(matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32), names, directed)

    @property
    def nodes(self) -> int:
        return len(self.indptr) - 1

    @property
    def edges(self) -> int:
        return len(self.indices) if self.directed else len(self.indices) // 2

    @property
    def degrees(self) -> NDArray[np.int64]:
        return np.diff(self.indptr)

    def neighbours(self, node: int) -> Nodes:
        return self.indices[self.indptr[node] : self.indptr[node + 1]]

    def name(self, node: int) -> str:
        return str(self.names[node])

    def node_named(self, name: str) -> int:
        matches = np.flatnonzero(self.names.astype(np.dtypes.StringDType()) == plain_name(name))
        if not len(matches):
            raise GraphError(
                f"no node is named {name!r} among the {self.nodes:,} in use; "
                "it may lie outside the largest component"
            )
        return int(matches[0])

    def degree_distribution(self) -> dict[int, float]:
        """The share of nodes with each degree, among those that have a neighbour."""
        degrees, counts = np.unique(self.degrees[self.degrees > 0], return_counts=True)
        return dict(zip(degrees.tolist(), (counts / counts.sum()).tolist(), strict=True))

    def edge_ends(self) -> tuple[Nodes, Nodes]:
        """Each edge once: who lists and who is listed, or else its lower and its higher node."""
        sources = np.repeat(np.arange(self.nodes, dtype=np.int32), self.degrees)
        if self.directed:
            return sources, self.indices
        once = sources < self.indices
        return sources[once], self.indices[once]

    def adjacency(self) -> "sparse.csr_array[np.int8, tuple[int, int]]":
        ties = np.ones(len(self.indices), np.int8)
        return sparse.csr_array((ties, self.indices, self.indptr), shape=(self.nodes, self.nodes))

    @cached_property
    def reverse(self) -> "Graph":
        """The graph in which a node's neighbours are those who list it."""
        if not self.directed:
            return self
        return self._from_matrix(self.adjacency().T.tocsr(), self.names, directed=True)

    @cached_property
    def starts(self) -> Nodes:
        """The nodes that a run may start from, in rising order.

        In a directed graph they are the largest part in which everyone can reach everyone else.
        If no two can reach each other, as in a tree of referrals, they are all who list someone.
        """
        if not self.directed:
            return np.arange(self.nodes, dtype=np.int32)
        core = self._core()
        return core if len(core) > 1 else np.flatnonzero(self.degrees).astype(np.int32)

    def components(self) -> Nodes:
        """The number of each node's connected component, whichever way the edges point."""
        # In a symmetric matrix strong components are the same, and need no transpose.
        connection: Literal["weak", "strong"] = "weak" if self.directed else "strong"
        return connected_components(self.adjacency(), connection=connection)[1]

    def largest_component(self) -> "Graph":
        """In a directed graph, the starts and everyone who can be reached from them."""
        if self.directed and len(core := self._core()) > 1:
            keep = np.sort(breadth_first_order(self.adjacency(), int(core[0]))[0])
        else:
            keep = _largest_part(self.components())
        if len(keep) == self.nodes:
            return self
        return self._from_matrix(self.adjacency()[keep][:, keep], self.names[keep], self.directed)

    def _core(self) -> Nodes:
        return _largest_part(connected_components(self.adjacency(), connection="strong")[1])


def _largest_part(parts: Nodes) -> Nodes:
    """Of two parts as large, the one with the lowest node."""
    sizes = np.bincount(parts)[parts]
    return np.flatnonzero(parts == parts[sizes.argmax()]).astype(np.int32)
