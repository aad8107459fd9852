"""Rows of cells, from CSV or a workbook: finds the header, and reads what is below it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, takewhile, zip_longest
from typing import NamedTuple

from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.free_text import may_have_details
from onehop.contacts.records import AddressBook, Columns, Contact, Options
from onehop.contacts.sheets.cells import (
    Row,
    has_details,
    has_phone_beside_email,
    is_detail,
    kind_of,
)
from onehop.contacts.sheets.headers import (
    DETAIL_ROLES,
    LONGEST_HEADER,
    NAME_ROLES,
    REF_ROLES,
    role_of,
)
from onehop.contacts.sheets.layouts import Layout, layout_from_header
from onehop.contacts.sheets.owners import owner_of
from onehop.contacts.sheets.tables import read_table

HEAD_ROWS = 30
"""The header must be among this many rows that are not empty."""
MOST_COLUMNS = 1000
MOST_MISSING_CELLS = 10_000_000

SHIFTED = "The row has more cells than the header. Put quotes around a cell that holds a separator."

_MOST_DETAILS_IN_TITLE = 2  # rows such as the organiser's own phone
_ANY_SEPARATOR = re.compile(r"[,;\t|]")
_TOTAL = re.compile(r"(?:(?:grand )?totals?|summe|gesamt)[\s:\d]*", re.IGNORECASE)
_RULE = re.compile(r":?[-=]{3,}:?")  # under the header of a Markdown table
_EXAMPLE = re.compile(r"\(.*\)")


class Header(NamedTuple):
    place: int
    layout: Layout


def filled_rows(rows: Iterable[Row]) -> Iterator[list[str]]:
    """Trims each cell, and leaves out empty rows."""
    for row in rows:
        if any(row) and any(cells := [cell.strip() for cell in row]):
            if any(cells[MOST_COLUMNS:]):
                raise TooLarge(f"The sheet has more than {MOST_COLUMNS:,} columns.")
            if not all(map(_RULE.fullmatch, filter(None, cells))):
                yield cells[:MOST_COLUMNS]


def upright(rows: list[list[str]]) -> list[list[str]]:
    """Turns a whole sheet that has its header down the side, and a person in each column."""
    roles = [role_of(row[0]) for row in rows]
    is_field = (role in DETAIL_ROLES for role in roles)
    with_details = list(map(has_details, rows))
    is_sideways = (
        any(role in NAME_ROLES for role in roles)
        and any(with_details)
        and all(field or not has for field, has in zip(is_field, with_details, strict=True))
        and len({row[0] for row in rows}) == len(rows)
        and not any(may_have_details(row[0]) for row in rows)
    )
    return list(filled_rows(zip_longest(*rows, fillvalue=""))) if is_sideways else rows


def find_header(head: Sequence[Row], columns: Columns) -> Header | None:
    """The row that names the most columns, since a title such as "Phone list" can name one."""
    best: Header | None = None
    rows_with_details = 0
    for place, row in enumerate(head):
        if has_details(row):
            rows_with_details += 1
            if rows_with_details > _MOST_DETAILS_IN_TITLE:
                break
            continue
        if _mentions_details(row):
            continue
        layout = layout_from_header(row, columns)
        if layout.missing or not layout.identifies:
            continue
        if rows_with_details and (best or len(layout.used) < 2):
            continue
        lists_refs = layout.of(REF_ROLES)  # any text, which could pass for a header
        if not lists_refs and _is_title(row, head[place + 1 : place + 2]):
            continue
        if best is None or len(layout.used) > len(best.layout.used):
            best = Header(place, layout)
    return best


def _mentions_details(row: Row) -> bool:
    """Other than as an example, as in `Phone (such as 202-555-0143)`."""
    cells = (_EXAMPLE.sub("", cell) if role_of(cell) else cell for cell in row)
    return any(kind_of(cell, None) != "other" for cell in cells if may_have_details(cell))


def _is_title(row: Row, below: Sequence[Row]) -> bool:
    """A lone cell above what looks more like a header: several words, or a shorter known one."""
    if sum(map(bool, row)) > 1 or not below:
        return False
    cells = [cell.strip() for cell in _ANY_SEPARATOR.split(",".join(below[0])) if cell.strip()]
    if len(cells) == 1:
        return len(cells[0]) < len("".join(row)) and role_of(cells[0]) in ("phone", "email")
    return not has_details(cells)


def header_by_position(head: Sequence[Row], columns: Columns) -> Header | None:
    """Where no header is known: a row of words, as wide as the data, above the first phone."""
    first = next((p for p, row in enumerate(head) if has_details(row) or _mentions_details(row)), 0)
    if not first:
        return None
    place = max(range(first), key=lambda above: sum(map(bool, head[above])))
    place = place if sum(map(bool, head[place])) > 1 else first - 1
    row, data = head[place], head[first]
    words = [cell for cell in row if any(map(str.isalpha, cell))]
    if len(words) < 2 and (not words or sum(map(bool, data)) > 1 or row[0].startswith("#")):
        return None
    return Header(place, layout_from_header(row, columns))


def is_running_text(head: Sequence[Row], options: Options) -> bool:
    """Lines such as `Ann 202-555-0143`, or names with their phones on the next line."""
    if any(options.columns):
        return False
    header = find_header(head, options.columns) or header_by_position(head, options.columns)
    if header and header.layout.of(REF_ROLES):
        return False
    if header and sum(map(bool, head[header.place])) > 1:
        is_regular = {len(row) for row in head[header.place :]} == {len(head[header.place])}
        if header.layout.identifies or is_regular:
            return False
    mixed = [
        place
        for place, row in enumerate(head)
        if any(_is_mixed(cell, options.region) for cell in takewhile(_is_no_bare_detail, row))
    ]
    if header and header.layout.identifies:
        return len(mixed) > 1 or (len(mixed) == 1 and len(head) - header.place <= 2)
    if mixed:
        return True
    lone = [row for row in head if sum(map(bool, row)) == 1]
    words = [row for row in lone if not has_details(row) and any(map(str.isalpha, "".join(row)))]
    # A line such as `Ely, MN` has a comma, but is no row of cells.
    are_all_lone = sum(map(has_details, lone)) == sum(map(has_details, head))
    if len(lone) == len(words) or not are_all_lone or 3 * len(lone) < 2 * len(head):
        return False
    if len(words) == 1:  # a header, unless it is a name above one person's details
        is_known = role_of(title := "".join(words[0])) or owner_of(title[:LONGEST_HEADER])
        return not is_known and len(head) == 2 + any("@" in "".join(row) for row in head[2:])
    return 5 * len(words) > len(head)


def _is_no_bare_detail(cell: str) -> bool:
    if "@" in cell:
        return has_phone_beside_email(cell) or not is_detail(cell)
    return any(map(str.isalpha, cell)) or not is_detail(cell)


def _is_mixed(cell: str, region: str | None) -> bool:
    kind = kind_of(cell, region)
    return kind == "text" or (kind != "other" and len(re.findall(r"[^\W\d]", cell)) > 3)


def read_sheet(head: list[list[str]], rest: Iterator[list[str]], options: Options) -> AddressBook:
    """For filled rows, of which the first HEAD_ROWS are in `head`."""
    if not head:
        return AddressBook([], "sheet", {}, [], [])
    found = find_header(head, options.columns) or header_by_position(head, options.columns)
    if found:
        header, layout, start = head[found.place], found.layout, found.place + 1
    else:
        header, start = [], next((p for p, row in enumerate(head) if _is_data(row)), 0)
    # Lists that were pasted one under another repeat their header.
    rows = (row for row in chain(head[start:], rest) if row != header)
    body = list(islice(rows, options.limit + 1))
    if len(body) > options.limit:
        raise too_many_entries(options.limit)
    if body and _is_total(body[-1]):
        body.pop()
    width = max(map(len, (header, *body)))
    if sum(width - len(row) for row in body) > MOST_MISSING_CELLS:
        raise TooLarge(f"The sheet's short rows lack more than {MOST_MISSING_CELLS:,} cells.")
    layout = layout_from_header(_padded(header, width), options.columns)
    if found and found.place:
        _add_group_titles(layout, head[found.place - 1], options.columns)
    # A stray separator moves the later cells. A moved phone is unusable, but any text is a ref.
    ref_can_shift = any(layout.of(REF_ROLES))
    is_shifted = [ref_can_shift and bool(header) and any(row[len(header) :]) for row in body]
    whole = [_padded(row, width) for row, bad in zip(body, is_shifted, strict=True) if not bad]
    if layout.missing:
        raise _no_header(head, layout)
    table = read_table(layout, whole, options)
    if not layout.identifies:
        raise _no_header(head, layout)
    entries = iter(table.entries)
    contacts = [
        entry
        for bad in is_shifted
        for entry in ([Contact(problem=SHIFTED)] if bad else next(entries))
    ]
    if any(map(has_details, head[:start])):
        if options.purpose == "opt_outs":
            raise UnreadableFile(
                "Nobody was opted out, because a phone or an email above the header would go "
                "unread. Move it below the header, or remove it."
            )
        table.notes.append("A phone or an email above the header was not read.")
    return AddressBook(contacts, "sheet", *table[1:])


def _is_data(row: Row) -> bool:
    """In a list with no header, neither a comment nor a title."""
    is_title = sum(map(bool, row)) == 1 and any(map(str.isalpha, row[0]))
    return has_details(row) or not (is_title or row[0].startswith("#"))


def _add_group_titles(layout: Layout, above: Row, columns: Columns) -> None:
    """A merged cell such as `Emergency contact` above some columns is part of their headers."""
    owners = [owner_of(cell[:LONGEST_HEADER]) for cell in above]
    if sum(map(bool, above)) < 2 or "other" not in owners or has_details(above):
        return
    header, title = list(layout.header), ""
    for place, cell in enumerate(header):
        if place < len(above) and above[place]:
            title = above[place] if owners[place] == "other" else ""
        header[place] = f"{title} {cell}".strip()
    grouped = layout_from_header(header, columns)
    if grouped.identifies and not grouped.missing:
        layout.header, layout.places, layout.others = header, grouped.places, grouped.others


def _is_total(row: Row) -> bool:
    """A sum of phones can pass for a phone."""
    label, *others = filter(None, row)
    return bool(_TOTAL.fullmatch(label)) and not any(map(str.isalpha, "".join(others)))


def _padded(row: list[str], width: int) -> list[str]:
    return row if len(row) >= width else row + [""] * (width - len(row))


def _no_header(head: Sequence[Row], layout: Layout) -> UnreadableFile:
    header = layout.header if any(layout.header) else max(head, key=lambda r: sum(map(bool, r)))
    # Without a header, the rows are somebody's details, which no error may repeat.
    is_private = not any(layout.header) and any(may_have_details(" ".join(row)) for row in head)
    shown = [] if is_private else [cell[:LONGEST_HEADER] for cell in header if cell]
    if layout.missing:
        absent = ", ".join(map(repr, layout.missing))
        return UnreadableFile(f"The sheet has no column named {absent}.", shown)
    advice = "Name the columns, or give the sheet a header such as name, phone, email."
    reasons = " ".join(layout.notes) or advice
    return UnreadableFile(f"No phone, email or ref column was recognised. {reasons}", shown)
