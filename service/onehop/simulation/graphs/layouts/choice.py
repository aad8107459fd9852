"""Choosing how to read a table, and saying what was chosen."""

import re

import numpy as np

from onehop.simulation.graphs.graph import GraphError, Nodes
from onehop.simulation.graphs.layouts import headings, signs
from onehop.simulation.graphs.layouts.columns import Column, column_named, columns_of
from onehop.simulation.graphs.layouts.header import Header, find_header
from onehop.simulation.graphs.layouts.matrix import read_matrix
from onehop.simulation.graphs.layouts.plan import Plan
from onehop.simulation.graphs.layouts.rows import TieRows
from onehop.simulation.graphs.names import plain_name
from onehop.simulation.graphs.reading import Hints, Layout, Ties, listed, shown, two_modes
from onehop.simulation.graphs.table import Table, without_totals

_SNAP_COUNT = re.compile(rb"^# *Nodes: *\d+\s+Edges: *(\d{1,15})\b", re.MULTILINE)
_KONECT_COUNT = re.compile(rb"[%#] *(?:a?sym|bip) \w+\W*?\n[%#] *(\d{1,15}) \d+ \d+")
_KONECT_KIND = re.compile(rb'\s*"?[%#] *(asym|sym|bip)[ \t,;]+\w+', re.IGNORECASE)
_DIMACS_SIZE = re.compile(rb"^p (edges?|col|sp) +\d+ +\d+ *\n(c.*\n)*[ean] \d", re.MULTILINE)
_SAID_TWO_MODE = re.compile(rb"(?:[#%].*\n){0,5}[#%]+ *(an? )?(bipartite|(two|2).mode)\b", re.I)
_FORMS = {
    "edges": "an edge list",
    "two-mode": "a two-mode edge list",
    "lists": "a list of contacts on each row",
    "referrals": "a sheet of referrals",
}


def read_table(text: bytes, hints: Hints) -> Ties:
    text, totals = without_totals(text)
    if _DIMACS_SIZE.search(text, 0, 10_000):
        text = re.sub(rb"(?m)^[cpn]\b", b"#", text)
        hints = Hints(hints.layout or "edges", hints.columns or ("2", "3"), bool(hints.header))
    table = Table(text)
    if not table.sample:
        raise GraphError("the file holds no edges")
    konect = found[1].lower() if (found := _KONECT_KIND.match(text)) else None
    if konect and not hints.layout:
        layout: Layout = "two-mode" if konect == b"bip" else "edges"
        hints = Hints(layout, hints.columns or ("1", "2"), hints.header)
    ties = read_matrix(table, hints) or _read_rows(table, text, hints)
    if konect in (b"sym", b"asym"):
        ties.directed = konect == b"asym"
    ties.notes += [f"The closing line {shown(line)} was passed over." for line in totals]
    return ties


def _read_rows(table: Table, text: bytes, hints: Hints) -> Ties:
    header = find_header(table.sample, hints.header)
    rows = [cells for line, cells in table.sample if line > header.line]
    if not rows:
        raise GraphError("the file holds no edges below its header")
    header_cells = dict(table.sample).get(header.line)
    rows = [cells for cells in rows if cells != header_cells] or rows
    columns = columns_of(rows, header.headings)
    plan = _choose_plan(table, columns, hints)
    if plan.layout == "edges" and not hints.layout and _SAID_TWO_MODE.match(text):
        plan.layout = "two-mode"
        plan.doubt("both columns hold one kind of node", "--layout edges")
    names, ends = TieRows(table, header.line, plan, literal=hints.layout == "edges").read()
    ties = Ties(_FORMS[plan.layout], names, ends, notes=_describe(plan, columns, header))
    if plan.layout in ("edges", "two-mode"):
        _refuse_missing_edges(text, ends)
    if not header.line and hints.header is None and plan.layout != "two-mode":
        _question_first_row(ties, plan)
    ties.notes += plan.notes
    if plan.layout == "two-mode":
        first, second = (headings.kind_of_node(c.heading) for c in (plan.owner, plan.others[0]))
        return two_modes(
            ties, (first, second) if first and second and first != second else ("left", "right")
        )
    return ties


def _choose_plan(table: Table, columns: list[Column], hints: Hints) -> Plan:
    filled = [column for column in columns if any(column.cells)]
    filled = filled if len(filled) > 1 else columns
    if hints.columns:
        plan = _stated_plan([column_named(name, columns) for name in hints.columns], hints)
    elif table.splitter.has_owners:
        plan = Plan("lists", columns[0], columns[1:], onward=True)
    else:
        headed = [column for column in columns if column.heading or column in filled]
        plan = signs.by_headings(headed) or signs.by_content(filled)
        if "weight" in (headings.header_word(c.heading) for c in (plan.owner, *plan.others)):
            raise GraphError("the header names only one column of nodes; an edge needs two")
        if hints.layout not in (None, plan.layout):
            plan = _replanned(plan, filled, hints)
    if plan.layout == "edges" and not hints.layout:
        plan = signs.refine(plan)
        if plan.layout == "edges" and not hints.columns:
            _refuse_loose_words(table, filled, plan)
    if plan.layout == "lists":
        plan.inner = signs.inner_separator(plan.owner, plan.others)
        if not plan.onward and not hints.columns:
            signs.question_unread_names(plan, filled)
    if plan.layout != "two-mode" and not plan.onward:
        signs.find_full_name(plan, filled)
    return plan


def _stated_plan(chosen: list[Column], hints: Hints) -> Plan:
    layout = hints.layout or ("edges" if len(chosen) == 2 else "lists")
    if len(set(chosen)) < max(2, len(chosen)) or (len(chosen) > 2 and layout != "lists"):
        raise GraphError("--columns needs two different columns, or more for --layout lists")
    return Plan(layout, chosen[0], chosen[1:])


def _replanned(guess: Plan, columns: list[Column], hints: Hints) -> Plan:
    """The user has named another layout than the one that the table suggests."""
    if hints.layout == "lists":
        if guess.owner.heading and len(columns) > 2 and signs.by_headings(columns):
            return Plan("lists", guess.owner, guess.others)
        return Plan("lists", columns[0], columns[1:], onward=True)
    first, second = guess.owner, guess.others[0]
    if hints.layout == "referrals" and first.is_key:
        first, second = second, first
    return Plan(hints.layout or guess.layout, first, [second])


def _refuse_loose_words(table: Table, columns: list[Column], plan: Plan) -> None:
    """Rows of uneven length that are not lists hold names with spaces, or lists of another kind."""
    rows = list(zip(*(column.cells for column in columns), strict=True))
    lengths = {sum(map(bool, row)) for row in rows}
    if plan.owner.heading or len(lengths) == 1:
        return
    if len(lengths) > 3 and all(cell.isdigit() for row in rows for cell in row if cell):
        raise GraphError(
            "this looks like an adjacency list in which a node has several rows; "
            "give --layout lists, or --layout edges to take two numbers from each row"
        )
    extra = [column for column in columns[2:] if not column.is_numeric and not column.is_measure]
    has_words = table.splitter.separator == " " and extra and not plan.owner.is_numeric
    if has_words and (plan.others[0].place == 1 or len(columns) > 3):
        raise GraphError(
            "its rows have different numbers of words, so names may hold spaces. Separate "
            "them with commas or tabs, or give --layout edges or --layout lists"
        )


def _describe(plan: Plan, columns: list[Column], header: Header) -> list[str]:
    others = f"column{'s' * (len(plan.others) > 1)} {listed(map(str, plan.others))}"
    if plan.onward:
        others = f"the columns from {plan.others[0].place + 1} on"
    if plan.coupon:
        ties = f"Column {plan.owner} gave the coupons in {others}, and came with {plan.coupon}."
    else:
        ties = f"Ties go from column {plan.owner} to {others}."
    used = {plan.owner, plan.coupon, *plan.others, *(plan.full_name or ())}
    if plan.onward:
        used.update(columns[plan.others[0].place :])
    if left := [str(column) for column in columns if column not in used and any(column.cells)]:
        ties += f" Left unread: column{'s' * (len(left) > 1)} {listed(left)}."
    if plan.full_name:
        ties += f" Columns {listed(map(str, plan.full_name))} are read as one name."
    if plan.inner:
        ties += f" In a cell, {plan.inner!r} separates names."
    if header.line:
        ties += f" The data begins below line {header.line}."
    return [ties]


def _question_first_row(ties: Ties, plan: Plan) -> None:
    """It may give the graph's size, or be a header in words that we do not know."""
    first = [plain_name(column.cells[0]) for column in (plan.owner, plan.others[0])]
    rest = ties.ends[1:]
    if plan.layout == "edges" and len(rest) > 2 and first[1] == str(len(rest)):
        used, places = np.unique(rest, return_inverse=True)
        if first[0] == str(len(used)):
            ties.names, ties.ends = ties.names[used], places.astype(np.int32).reshape(-1, 2)
            plan.notes.append("The first row was taken to give the numbers of nodes and edges.")
            plan.doubt("the first row is an edge", "--no-header")
            return
    if len(rest) and (first == ["0", "1"] or ties.names.dtype.kind != "i"):
        from_first_row = 1 if plan.layout != "lists" else sum(bool(c.cells[0]) for c in plan.others)
        if not np.isin(ties.ends[from_first_row:], ties.ends[0]).any():
            plan.doubt("the first row is a header, as its nodes never come again", "--header")


def _refuse_missing_edges(text: bytes, ends: Nodes) -> None:
    stated = _SNAP_COUNT.search(text, 0, 10_000) or _KONECT_COUNT.match(text)
    # Some headers count each edge in both directions, and some copies keep only one.
    both_ways = len(ends) + np.count_nonzero(ends[:, 0] != ends[:, 1])
    if stated and len(ends) < int(stated[1]) != both_ways:
        raise GraphError(
            f"the file is cut off: its header states {int(stated[1]):,} edges, but "
            f"{len(ends):,} follow. If that is on purpose, delete the header"
        )
