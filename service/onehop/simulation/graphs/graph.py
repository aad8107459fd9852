"""A whole network, which only the simulator may see."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from onehop.errors import OnehopError
from onehop.simulation.graphs.names import plain_name

Nodes = NDArray[np.int32]


class GraphError(OnehopError):
    """A graph or its labels cannot be read, fetched or generated."""


@dataclass(frozen=True, eq=False)
class Graph:
    """Undirected, with no self loops or repeated edges. Nodes are numbered from 0."""

    indptr: NDArray[np.int64]
    indices: Nodes
    """Each node's neighbours in rising order, one node after another."""
    names: NDArray[Any]
    """What the source calls each node: integers or text."""

    @classmethod
    def from_edges(
        cls, first: ArrayLike, second: ArrayLike, names: NDArray[Any] | None = None
    ) -> "Graph":
        """Join `first[i]` to `second[i]`. Without `names`, nodes are named by their numbers."""
        first, second = np.asarray(first, np.int32), np.asarray(second, np.int32)
        if names is None:
            names = np.arange(max(first.max(initial=-1), second.max(initial=-1)) + 1)
        proper = first != second
        ends = first[proper], second[proper]
        size = len(names)
        one_way = sparse.csr_array((np.ones(len(ends[0]), np.bool_), ends), shape=(size, size))
        return cls._from_matrix(one_way + one_way.T, names)

    @classmethod
    def _from_matrix(cls, matrix: Any, names: NDArray[Any]) -> "Graph":
        matrix.sort_indices()
        return cls(matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32), names)

    @property
    def nodes(self) -> int:
        return len(self.indptr) - 1

    @property
    def edges(self) -> int:
        return len(self.indices) // 2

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
        """Each edge once, as its lower and its higher node."""
        sources = np.repeat(np.arange(self.nodes, dtype=np.int32), self.degrees)
        once = sources < self.indices
        return sources[once], self.indices[once]

    def adjacency(self) -> "sparse.csr_array[np.int8, tuple[int, int]]":
        ties = np.ones(len(self.indices), np.int8)
        return sparse.csr_array((ties, self.indices, self.indptr), shape=(self.nodes, self.nodes))

    def components(self) -> Nodes:
        """The number of each node's connected component."""
        # The matrix is symmetric, so strong components are the same, and need no transpose.
        return connected_components(self.adjacency(), connection="strong")[1]

    def largest_component(self) -> "Graph":
        components = self.components()
        sizes = np.bincount(components)[components]
        keep = np.flatnonzero(components == components[sizes.argmax()])
        if len(keep) == self.nodes:
            return self
        return self._from_matrix(self.adjacency()[keep][:, keep], self.names[keep])
