"""From text to rows of cells, whatever separates them."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.names import INTEGER
from onehop.simulation.graphs.separators import choose_splitter

Row = tuple[int, list[str]]
"""A line's number and its cells."""

SAMPLE_ROWS = 1000
MAX_LINE_BYTES = 2**22
TOTAL = (
    r"(?:grand |sub|row |column )?(?:totals?|total[et]|totaal|sum|summ[ae]|somme|suma|count|all"
    r"|average|gesamt(?:summe|ergebnis)?|razem|celkem|итого|всего|合计|合計)"
)

_SAMPLE_CELLS = 100_000
_SEPARATOR_LINES = 100
_SPREADSHEET_ERROR = r"#(N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!)"
_NOT_A_ROW = re.compile(
    rf'(?!{_SPREADSHEET_ERROR})(\s*([#%]|// |```|$)|"[#%] |sep=.\s*$|[ |+:]*+[-=]{{3}}[-=+|: ]*+$)'
)
_HASHTAG = re.compile(r"#[^\W\d]")
_HASHTAG_IN_A_CELL = re.compile(rf'^[^%].*?[,;\t|]"?(?!{_SPREADSHEET_ERROR})#[^\W\d]', re.MULTILINE)
_THINGS = r"(?:rows?|records?|edges?|ties|links|nodes)"
_CLOSING_ROW = re.compile(
    rf"\W*+(?:{TOTAL}(?: (?:number of |of )?\w+)?|n ?="
    rf"|\d+ {_THINGS}(?: affected| selected| in set)?)"
    rf"(?!\w)(?:[\W\d]|{_THINGS}|total|sec)*+",
    re.IGNORECASE,
)
_MOST_LINES_IN_A_CELL = 100


class Table:
    """Blank lines, rules, and lines that begin with #, % or a code fence, are not rows."""

    def __init__(self, text: bytes) -> None:
        _refuse_long_lines(text)
        self._text = text
        self._has_hashtags = bool(_HASHTAG_IN_A_CELL.search(text[:5000].decode(errors="ignore")))
        lines = [line[:10_000] for _, line in islice(self._lines(), _SEPARATOR_LINES)]
        self.splitter = choose_splitter(lines)
        self.sample: list[Row] = []
        """The first rows, from which the layout is told."""
        cells = 0
        for row in islice(self.rows(), SAMPLE_ROWS):
            self.sample.append(row)
            cells += len(row[1])
            if cells > _SAMPLE_CELLS and len(self.sample) > 10:
                break

    def rows(self) -> Iterator[Row]:
        split, separator, _ = self.splitter
        lines = self._lines()
        for number, line in lines:
            # A quoted cell may run over several lines.
            if '"' in line and separator and re.search(rf'(^|[{separator}])"[^"]*$', line):
                line = _with_rest_of_quote(line, lines)
            try:
                cells = split(line)
            except csv.Error as error:
                raise GraphError(f"line {number} has a stray or unclosed quote") from error
            if any(cells):
                yield number, cells

    def integer_pairs(self, header_line: int, columns: tuple[int, ...]) -> NDArray[np.int64] | None:
        """Two columns, ten times faster than `rows`, if they hold only plain integers."""
        first_line = next((line for line, _ in self.sample if line > header_line), None)
        separator = self.splitter.separator
        if first_line is None or not separator:
            return None
        text = io.BytesIO(self._text)
        start = sum(len(line) for line in islice(text, first_line - 1))
        gap = r"[ \t]++" if separator == " " else re.escape(separator)
        numbers = gap.join([f"(?:{INTEGER})"] * (max(columns) + 1))
        row = rf"{numbers}(?:{gap}[\t !#-~]*+)?(?:\n++|\Z)"
        if not re.compile(rf"(?:{row})++".encode()).fullmatch(self._text, start):
            return None
        delimiter = separator.strip(" ") or None
        return np.loadtxt(text, np.int64, None, delimiter, usecols=columns, ndmin=2)

    def _lines(self) -> Iterator[tuple[int, str]]:
        text = io.TextIOWrapper(io.BytesIO(self._text), encoding="utf-8", newline="\n")
        for number, line in enumerate(text, 1):
            if (
                line[0].isdigit()
                or not _NOT_A_ROW.match(line)
                or (self._has_hashtags and _HASHTAG.match(line))
            ):
                yield number, line


def without_totals(text: bytes) -> tuple[bytes, list[str]]:
    """The text without closing lines such as `Total,,17` or `(4 rows)`, and those lines."""
    tail = text[-100_000:]
    lines, totals, cut = tail.split(b"\n"), [], 0
    for raw in reversed(lines[1:]):
        line = raw.decode()
        if _CLOSING_ROW.fullmatch(line):
            totals.append(line.strip())
        elif line.strip(' \t,;|"') and not _NOT_A_ROW.match(line):
            break
        cut += len(raw) + 1
    return (text[:-cut] if totals else text), totals


def _refuse_long_lines(text: bytes) -> None:
    start = 0
    while start + MAX_LINE_BYTES < len(text):
        end = text.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)
        if end < 0:
            line = text.count(b"\n", 0, start) + 1
            raise GraphError(f"line {line} is longer than the limit of {MAX_LINE_BYTES:,} bytes")
        start = end + 1


def _with_rest_of_quote(line: str, lines: Iterator[tuple[int, str]]) -> str:
    for _ in range(_MOST_LINES_IN_A_CELL):
        if line.count('"') % 2:
            line = f"{line.rstrip()} {next(lines, (0, ''))[1]}"
    return line
