"""Matrix Market's coordinate format."""

import re

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.layouts.columns import Column
from onehop.simulation.graphs.layouts.plan import Plan
from onehop.simulation.graphs.layouts.rows import TieRows
from onehop.simulation.graphs.reading import Ties, shown, two_modes
from onehop.simulation.graphs.table import Table

_COUNT = re.compile(r"[0-9]{1,15}")


def read(text: bytes) -> Ties:
    banner, table = text[:1000].lstrip().partition(b"\n")[0].lower(), Table(text)
    if b"coordinate" not in banner:
        raise GraphError("line 1: only Matrix Market's coordinate format holds a list of edges")
    if not table.sample:
        raise GraphError("the file holds no edges")
    line, cells = table.sample[0]
    counts = " ".join(cells).split()
    if len(counts) != 3 or not all(map(_COUNT.fullmatch, counts)):
        raise GraphError(f"line {line} should give the numbers of rows, columns and entries")
    height, width, entries = map(int, counts)
    is_symmetric = b"symmetric" in banner or b"hermitian" in banner
    if height != width and is_symmetric:
        raise GraphError(f"line {line}: a symmetric matrix is square, not {height} by {width}")
    plan = Plan("edges", Column(0, "", ()), [Column(1, "", ())])
    rows = TieRows(table, line, plan, literal=True)
    names, ends = rows.read()
    size, spelt = max(height, width), map(str, names.tolist())
    if outside := {n for n in spelt if not (_COUNT.fullmatch(n) and 1 <= int(n) <= size)}:
        where, name = rows.first_with(outside)
        raise GraphError(f"line {where}: {shown(name)} is not a number from 1 to {size}")
    if len(ends) != entries:
        fault = "cut off" if len(ends) < entries else "too long"
        raise GraphError(
            f"the file is {fault}: line {line} states {entries:,} entries, but {len(ends):,} follow"
        )
    if height != width:
        return two_modes(Ties("a two-mode Matrix Market file", names, ends), ("row", "column"))
    return Ties("a Matrix Market file", names, ends, False if is_symmetric else None)
