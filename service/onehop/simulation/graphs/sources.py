"""From what a user typed to a graph."""

import inspect
import os
import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import get_args

from onehop.simulation.graphs import generators
from onehop.simulation.graphs.files import read_graph
from onehop.simulation.graphs.graph import Graph, GraphError
from onehop.simulation.graphs.reading import Hints, Layout

GENERATORS: dict[str, Callable[..., Graph]] = {
    "powerlaw": generators.power_law,
    "er": generators.erdos_renyi,
    "social": generators.social,
    "lattice2d": generators.lattice_2d,
    "lattice3d": generators.lattice_3d,
}


def load_graph(
    source: str | Path,
    *,
    largest_component: bool = True,
    directed: bool = False,
    layout: Layout | None = None,
    columns: Sequence[str | int] = (),
    header: bool | None = None,
    on_read: Callable[[str], object] | None = None,
) -> Graph:
    """A file, `snap:NAME`, or a generator with its settings, such as `er:nodes=1000,degree=6`.

    With `directed`, the line `a b` means that a lists b. `layout`, `columns` (headings, or numbers
    from 1) and `header` say how to read a table, in place of what its content suggests. `on_read`
    is given each sentence of an account of how a file was read.
    """
    if layout not in (None, *get_args(Layout)):
        raise GraphError(f"{layout!r} is not a layout; choose from {', '.join(get_args(Layout))}")
    hints = Hints(layout, tuple(map(str, columns)), header)
    read = partial(read_graph, directed=directed, hints=hints, on_read=on_read)
    kind, _, rest = str(source).partition(":")
    if isinstance(source, Path) or os.path.isfile(source):  # noqa: PTH113 (never raises)
        graph = read(Path(source))
    elif kind == "snap":
        from onehop.simulation.graphs.snap import snap_graph  # Slow to import, and seldom needed.

        graph = snap_graph(rest, read)
    elif kind in GENERATORS:
        if directed:
            raise GraphError(f"every tie of a generated {kind} graph is mutual; it is not directed")
        if hints != Hints():
            raise GraphError("--layout, --columns and --header are for files")
        graph, on_read = _generate(kind, rest), None
    elif re.fullmatch(r"[\w-]{2,}", kind) and not os.path.exists(source):  # noqa: PTH110
        raise GraphError(
            f"{source!r} is not a file, snap:NAME or a generated graph ({', '.join(GENERATORS)})"
        )
    else:
        graph = read(Path(source))
    part = graph.largest_component() if largest_component else graph
    if on_read and part is not graph:
        on_read(f"Its largest component is used; --all-components uses all {graph.nodes:,} nodes.")
    return part


def _generate(kind: str, settings: str) -> Graph:
    parameters = inspect.signature(GENERATORS[kind]).parameters
    values: dict[str, float] = {}
    for setting in filter(None, map(str.strip, settings.split(","))):
        name, _, text = map(str.strip, setting.partition("="))
        if name not in parameters:
            example = ",".join(f"{p.name}={p.default:g}" for p in parameters.values())
            raise GraphError(f"{setting!r} is not a setting of {kind}; write {kind}:{example}")
        values[name] = _number(name, text, whole=parameters[name].annotation is int)
    graph = GENERATORS[kind](**values)
    if not graph.edges:
        raise GraphError(f"{kind}:{settings} has no edges")
    return graph


def _number(name: str, text: str, *, whole: bool) -> float:
    try:
        value = float(text)
    except ValueError:
        value = -1
    if not value >= 0 or (whole and not value.is_integer()):
        kind = "a whole number" if whole else "a number"
        raise GraphError(f"{name} must be {kind} from 0 up, not {text!r}")
    return int(value) if whole else value
