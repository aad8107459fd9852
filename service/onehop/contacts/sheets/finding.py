"""Rows of cells, from CSV or a workbook: finds the header, and reads what is below it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from onehop.contacts.emails import looks_like_email
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.phones.spellings import looks_like_phone
from onehop.contacts.records import Columns, Contact
from onehop.contacts.sheets.headers import LONGEST_HEADER, role_of
from onehop.contacts.sheets.layouts import (
    Layout,
    Row,
    contact_from_row,
    layout_from_content,
    layout_from_header,
)

HEAD_ROWS = 30
"""The header must be among this many rows that are not empty."""
MOST_COLUMNS = 1000
MOST_DETAIL_COLUMNS = 100

SHIFTED = "The row has more cells than the header. Put quotes around a cell that holds a separator."

_MOST_DETAILS_IN_TITLE = 2  # rows such as the organiser's own phone
_ANY_SEPARATOR = re.compile(r"[,;\t|]")
_TOTAL = re.compile(r"(?:(?:grand )?totals?|summe|gesamt)[\s:\d]*", re.IGNORECASE)
_ROW_NUMBER = re.compile(r"#?(\d{1,9})\.?")


class Header(NamedTuple):
    place: int
    layout: Layout


def filled_rows(rows: Iterable[Row]) -> Iterator[list[str]]:
    """Trims each cell, and leaves out empty rows."""
    for row in rows:
        if any(row) and any(cells := [cell.strip() for cell in row]):
            if any(cells[MOST_COLUMNS:]):
                raise TooLarge(f"The sheet has more than {MOST_COLUMNS:,} columns.")
            yield cells[:MOST_COLUMNS]


def has_details(row: Row) -> bool:
    return any(looks_like_email(cell) or looks_like_phone(cell) for cell in row if cell)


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
        layout = layout_from_header(row, columns)
        if layout.missing or not layout.identifies:
            continue
        if rows_with_details and (best or layout.known_columns < 2):
            continue
        lists_refs = layout["ref"] or layout["id"]  # any text, which could pass for a header
        if not lists_refs and _is_title(row, head[place + 1 : place + 2]):
            continue
        if best is None or layout.known_columns > best.layout.known_columns:
            best = Header(place, layout)
    return best


def _is_title(row: Row, below: Sequence[Row]) -> bool:
    """A lone cell above what looks more like a header: several words, or a shorter known one."""
    if sum(map(bool, row)) > 1 or not below:
        return False
    cells = [cell for cell in _ANY_SEPARATOR.split(",".join(below[0])) if cell.strip()]
    if len(cells) == 1:
        return len(cells[0]) < len("".join(row)) and role_of(cells[0]) in ("phone", "email")
    return not has_details(cells)


def read_sheet(rows: Iterable[Row], columns: Columns, limit: int) -> list[Contact]:
    remaining = filled_rows(rows)
    head = list(islice(remaining, HEAD_ROWS))
    found = find_header(head, columns)
    if not found:
        return _read_plain_list(head, remaining, columns, limit)
    header, layout = head[found.place], found.layout
    _require_few_details(layout)
    # Lists that were pasted one under another repeat their header.
    body = _at_most((r for r in chain(head[found.place + 1 :], remaining) if r != header), limit)
    if body and _is_total(body[-1]):
        body.pop()
    drop_row_numbers(body, layout)
    if not layout.identifies:
        raise UnreadableFile(
            "The sheet has no phone or email column, and its id column seems only to number the "
            "rows. If these ids are your own for these people, name it as the ref column.",
            _shown(header),
        )
    # A stray separator moves the later cells. A moved phone is unusable, but any text is a ref.
    ref_can_shift = any(layout["ref"] + layout["id"])
    return [
        Contact(problem=SHIFTED)
        if ref_can_shift and any(row[len(header) :])
        else contact_from_row(_padded(row, len(header)), layout)
        for row in body
    ]


def _require_few_details(layout: Layout) -> None:
    if len({*layout["phone"], *layout["email"]}) > MOST_DETAIL_COLUMNS:
        raise TooLarge(f"The sheet has more than {MOST_DETAIL_COLUMNS} phone and email columns.")


def _at_most(rows: Iterable[list[str]], limit: int) -> list[list[str]]:
    taken = list(islice(rows, limit + 1))
    if len(taken) > limit:
        raise too_many_entries(limit)
    return taken


def _is_total(row: Row) -> bool:
    """A sum of phones can pass for a phone."""
    label, *others = filter(None, row)
    return bool(_TOTAL.fullmatch(label)) and not any(map(str.isalpha, "".join(others)))


def _padded(row: list[str], width: int) -> list[str]:
    return row if len(row) >= width else row + [""] * (width - len(row))


def drop_row_numbers(body: Sequence[Row], layout: Layout) -> None:
    """Every recruit's sheet has a row 1, so as refs, row numbers would merge strangers."""
    if layout["id"] and _only_numbers_rows(body, layout):
        del layout.places["id"]


def _only_numbers_rows(body: Sequence[Row], layout: Layout) -> bool:
    """Order and gaps do not count: the rows may have been sorted or thinned out since."""
    place = layout["id"][0]
    not_details = {place, *layout["in_target"]}
    if not any(cell for row in body for at, cell in enumerate(row) if at not in not_details):
        return False  # there is nothing to number
    found = [_ROW_NUMBER.fullmatch(row[place]) for row in body if any(row[place : place + 1])]
    numbers = sorted(int(number[1]) for number in found if number)
    if 2 * len(numbers) <= len(found):
        return False
    return numbers[0] <= 2 or numbers[len(numbers) // 2] <= 3 * len(body)


def _read_plain_list(
    head: list[list[str]], remaining: Iterator[list[str]], columns: Columns, limit: int
) -> list[Contact]:
    if not head:
        return []
    start = next((place for place, row in enumerate(head) if not row[0].startswith("#")), 0)
    first = head[start]
    is_header = not has_details(first) and any(map(str.isalpha, "".join(first)))
    if any(columns) or is_header or not any(map(has_details, head)):
        raise _no_header(head, columns)
    rows = _at_most(chain(head[start:], remaining), limit)
    layout = layout_from_content(rows)
    if not layout.identifies:
        raise _no_header(head, columns)
    _require_few_details(layout)
    width = max(map(len, rows))
    return [contact_from_row(_padded(row, width), layout) for row in rows]


def _no_header(head: Sequence[Row], columns: Columns) -> UnreadableFile:
    def likelihood(row: Row) -> tuple[bool, int]:
        return not has_details(row), sum(map(bool, row))

    first_data = next((place for place, row in enumerate(head) if has_details(row)), len(head))
    header = max(head[: first_data + 1], key=likelihood)
    if missing := layout_from_header(header, columns).missing:
        message = f"The sheet has no column named {', '.join(map(repr, missing))}."
    else:
        message = (
            "No phone, email or ref column was recognised. Name the columns, or give the sheet "
            "a header such as name, phone, email."
        )
    # Without a header, the first row is somebody's details, which no error may repeat.
    return UnreadableFile(message, [] if has_details(header) else _shown(header))


def _shown(header: Row) -> list[str]:
    return [cell[:LONGEST_HEADER] for cell in header if cell]
