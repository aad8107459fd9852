"""Label files, which say who is in a campaign's target."""

from collections import Counter
from collections.abc import Collection
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import Graph, GraphError
from onehop.simulation.graphs.layouts.header import HEADER_ROWS, filled_columns
from onehop.simulation.graphs.layouts.headings import header_word
from onehop.simulation.graphs.names import plain_name
from onehop.simulation.graphs.table import Table
from onehop.simulation.graphs.text import read_text

_NODE_HEADINGS = ("newid", "id", "node", "nodeid", "vertex", "ref", "name", "person", "user")
_LABEL_HEADINGS = ("label", "target", "class", "group", "category", "community", "pagetype")


def read_target(path: Path, graph: Graph, wanted: Collection[str]) -> NDArray[np.bool_]:
    """Whether each node has one of the `wanted` labels. A node may have several, or none."""
    try:
        return parse_target(read_text(path, member_hint="target|label"), graph, wanted)
    except GraphError as error:
        raise GraphError(f"{path}: {error}") from error


def parse_target(text: bytes, graph: Graph, wanted: Collection[str]) -> NDArray[np.bool_]:
    table = Table(text)
    nodes = {str(name): node for node, name in enumerate(graph.names.tolist())}
    header_line, name_column, label_column = _find_columns(table, nodes)
    wanted = [plain_name(label) for label in wanted]
    target = np.zeros(graph.nodes, np.bool_)
    sizes: Counter[str] = Counter()
    for line, cells in table.rows():
        if line <= header_line:
            continue
        if len(cells) <= max(name_column, label_column):
            found = " ".join(cells)[:40]
            raise GraphError(f"line {line} needs a node and its label, but has only {found!r}")
        node = nodes.get(plain_name(cells[name_column]))
        if node is not None:
            label = plain_name(cells[label_column])
            sizes[label] += 1
            target[node] |= label in wanted
    if not sizes:
        raise GraphError("no line begins with a node of the graph")
    for label in wanted:
        if label not in sizes:
            known = ", ".join(f"{name[:40]!r} ({size:,})" for name, size in sizes.most_common(20))
            raise GraphError(f"no node has the label {label!r}; the commonest are {known}")
    return target


def _find_columns(table: Table, nodes: Collection[str]) -> tuple[int, int, int]:
    """The header's line (0 if there is none), the column of nodes and the column of labels."""
    titles_end = 0
    for line, cells in table.sample[:HEADER_ROWS]:
        if plain_name(cells[0]) in nodes:
            break
        words = [header_word(cell) for cell in cells]
        name = next((words.index(word) for word in _NODE_HEADINGS if word in words), None)
        label = next((words.index(word) for word in _LABEL_HEADINGS if word in words), None)
        others = [column for column, cell in enumerate(cells) if cell and column != name]
        if name is not None and others:
            return line, name, others[0] if label is None else label
        if len(cells) == 1:
            titles_end = line
    # Any other header names no node, and is passed over as a row about a stranger is.
    return titles_end, *filled_columns(table.sample)
