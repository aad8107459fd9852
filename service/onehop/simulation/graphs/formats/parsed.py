"""What GraphML, GEXF, GML and Pajek have in common."""

import re
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager

import networkx as nx
import numpy as np

from onehop.simulation.graphs import text
from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.names import in_order, plain_name
from onehop.simulation.graphs.reading import Ties, shown

MAX_ELEMENTS = 500_000
"""Nodes and edges together. networkx keeps about a kilobyte for each."""
MAX_DEPTH = 50

_COUNTER = re.compile(r"n?\d+(::n\d+)*")
# On a file that is not as they expect, networkx's parsers fail in all these ways.
_FAULTS = nx.NetworkXError, AttributeError, LookupError, TypeError, ValueError


def refuse_too_large(form: str, size: int, elements: int = 0, depth: int = 0) -> None:
    for what, found, limit in (
        ("bytes", size, text.MAX_MARKUP_BYTES),
        ("nodes and edges", elements, MAX_ELEMENTS),
        ("levels of nesting", depth, MAX_DEPTH),
    ):
        if found > limit:
            raise GraphError(
                f"this {form} is past the limit of {limit:,} {what}; save it as an edge list"
            )


@contextmanager
def parsing(form: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except _FAULTS as error:
        cause = ascii(str(error)[:120]) if isinstance(error, nx.NetworkXError) else "a wrong value"
        raise GraphError(f"this {form} is malformed or cut off: {cause}") from error


def named_ties(
    form: str,
    labels: Mapping[Hashable, object],
    edges: Iterable[tuple[Hashable, Hashable]],
    directed: bool,
) -> Ties:
    """Nodes are named by their ids, unless those only count and each has a label of its own."""
    ids = [str(node) for node in labels]
    spelt = [plain_name(str(label)) for label in labels.values() if label not in (None, "")]
    use_labels = len(set(spelt)) == len(ids) and all(map(_COUNTER.fullmatch, ids))
    names, places = in_order(spelt if use_labels else [plain_name(node) for node in ids])
    place_of = dict(zip(labels, places.tolist(), strict=True))
    try:
        ends = np.fromiter((place_of[end] for edge in edges for end in edge), np.int32)
    except KeyError as error:
        raise GraphError(f"an edge ends at {shown(str(error.args[0]))}, which is no node") from None
    note = f"Nodes are named by their {'labels' if use_labels else 'ids'}."
    return Ties(form, names, ends.reshape(-1, 2), directed, [note])
