"""From text to rows of cells, whatever separates them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import dropwhile, islice

import numpy as np
from numpy.typing import NDArray

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.names import INTEGER

Row = tuple[int, list[str]]
"""A line's number and its cells."""

SAMPLE_ROWS = 200

_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")
_SPREADSHEET_ERROR = r"#(N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!)"
_NOT_A_ROW = re.compile(rf'(?!{_SPREADSHEET_ERROR})(\s*([#%]|```|$)|"[#%] |sep=.\s*$)')
_NETWORKX_DATA = re.compile(r" \{'.*")
_MOST_LINES_IN_A_CELL = 100
_SEPARATORS = ("\t", ";", "|", ",", " ")
_OTHER_FORMATS = {
    "XML or a web page": r"<(\?xml|!doctype|html|graphml|gexf)",
    "JSON": r'\{\s*["}]|\[\s*[\[{]',
    "GML or DOT": r'creator "|(strict )?(di)?graph(\s+\w+)?\s*[\[{]',
    "a Pajek file": r"\*(vertices|network)",
    "a Git LFS pointer": r"version https://git-lfs",
}


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


class Table:
    """Blank lines, and lines that begin with #, % or a code fence, are not rows."""

    def __init__(self, text: bytes) -> None:
        self._text = text
        lines = [line for _, line in islice(self._lines(), SAMPLE_ROWS)]
        for name, opening in _OTHER_FORMATS.items():
            if re.match(opening, "".join(lines[:3]).lstrip(), re.IGNORECASE):
                raise GraphError(f"this looks like {name}, not a table with two columns")
        self._separator = _choose_separator(lines)
        self.sample = list(islice(self.rows(), SAMPLE_ROWS))

    def rows(self) -> Iterator[Row]:
        separator = self._separator
        lines = self._lines()
        for number, line in lines:
            # A quoted cell may run over several lines.
            if '"' in line and re.search(rf'(^|{re.escape(separator)})"[^"]*$', line):
                line = _with_rest_of_quote(line, lines)
            try:
                cells = _split(line, separator)
            except csv.Error as error:
                raise GraphError(f"line {number} has a stray or unclosed quote") from error
            if any(cells):
                yield number, cells

    def integer_pairs(self, header_line: int) -> NDArray[np.int64] | None:
        """The first two columns, ten times faster than `rows`, if they hold only plain integers."""
        first_line = next((line for line, _ in self.sample if line > header_line), None)
        if first_line is None:
            return None
        text = io.BytesIO(self._text)
        start = sum(len(line) for line in islice(text, first_line - 1))
        gap = r"[ \t]++" if self._separator == " " else re.escape(self._separator)
        row = rf"(?:{INTEGER}){gap}(?:{INTEGER})(?:{gap}[\t !#-~]*+)?(?:\n++|\Z)"
        if not re.compile(rf"(?:{row})++".encode()).fullmatch(self._text, start):
            return None
        delimiter = self._separator.strip(" ") or None
        return np.loadtxt(text, np.int64, None, delimiter, usecols=(0, 1), ndmin=2)

    def _lines(self) -> Iterator[tuple[int, str]]:
        text = io.TextIOWrapper(io.BytesIO(self._text), encoding="utf-8", newline="\n")
        for number, line in enumerate(text, 1):
            if line[0].isdigit() or not _NOT_A_ROW.match(line):
                yield number, line


def _with_rest_of_quote(line: str, lines: Iterator[tuple[int, str]]) -> str:
    for _ in range(_MOST_LINES_IN_A_CELL):
        if line.count('"') % 2:
            line = f"{line.rstrip()} {next(lines, (0, ''))[1]}"
    return line


def _split(line: str, separator: str) -> list[str]:
    if '"' in line:
        line = " ".join(line.split()) if separator == " " else line
        try:
            cells = _split_quoted(line, separator)
        except csv.Error:
            # Columns aligned by hand have spaces after their closing quotes.
            cells = _split_quoted(re.sub(rf'" +(?={re.escape(separator)}|$)', '"', line), separator)
    elif separator == " ":
        return line.split()
    else:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def _split_quoted(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))


def _choose_separator(lines: list[str]) -> str:
    """The one that most often sets two numbers apart, or else makes rows of one width."""
    lines = [_NETWORKX_DATA.sub("", line) for line in lines]

    def merit(separator: str) -> tuple[bool, bool, bool, int]:
        rows = []
        for line in lines:
            with suppress(csv.Error):
                rows.append(list(dropwhile("".__eq__, _split(line, separator))))
        pairs = [cells for cells in rows if len(cells) > 1 and cells[1]]
        numeric = sum(is_number(cells[0]) and is_number(cells[1]) for cells in pairs)
        alike = max(Counter(map(len, pairs)).values(), default=0)
        if 2 * numeric >= len(lines):
            return True, True, True, numeric
        usual = 2 * len(pairs) > len(lines)
        # Spaces are also found inside names, so they separate only if nothing else does.
        return False, usual, usual and separator != " ", alike

    return max(_SEPARATORS, key=merit)
