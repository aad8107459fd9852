"""Reading a graph from a text, and looking at what came of it."""

from typing import NamedTuple

from onehop.simulation.graphs import Graph, load_graph


class Read(NamedTuple):
    graph: Graph
    account: str

    @property
    def ties(self):
        """As `a-b` in the order of their names, or as `a>b` if they are directed."""
        graph = self.graph
        pairs = [(graph.name(a), graph.name(b)) for a, b in zip(*graph.edge_ends(), strict=True)]
        return {(">" if graph.directed else "-").join(pair) for pair in pairs}


def read(folder, content, **options):
    path = folder / "graph.txt"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    account = []
    graph = load_graph(path, largest_component=False, on_read=account.append, **options)
    return Read(graph, " ".join(account))
