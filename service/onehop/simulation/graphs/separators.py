"""Splitting a line into cells, and finding what separates them."""

import csv
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import dropwhile
from typing import NamedTuple

from onehop.simulation.graphs.names import is_number

_SEPARATORS = ("\t", ";", "|", ",", " ")
_NETWORKX_DATA = re.compile(r" \{('.*|\}\s*)")
_BRACKETS = r"\([^()]*+\)|\[[^\[\]]*+\]"
_TUPLE = re.compile(r"\s*\[?[(\[]([^()\[\]]*,[^()\[\]]*)[)\]]\]?,?\s*")
_ARROW = re.compile(
    r"\s*+(?:(?:-\[[^][]*+\])?<?[-=]{1,2}>|[\u2192\u2194])\s*+|\s(?:--?|[\u2013\u2014])\s"
)
_OWNER = re.compile(r'([^:,;|\t"]+):(?!//)(.*)', re.DOTALL)
_KIND_IN_BRACKETS = re.compile(r"[^()]+ \([^()]++\) [^()]++")  # Cytoscape's `a (knows) b`
_GAP = re.compile(r"\s{2,}")


class Splitter(NamedTuple):
    split: Callable[[str], list[str]]
    separator: str = ""
    """It is empty unless one character sets the cells apart."""
    has_owners: bool = False
    """Whether lines have the form `ann: bob, cy`."""


def choose_splitter(lines: list[str]) -> Splitter:
    lines = [_NETWORKX_DATA.sub("", line) for line in lines]

    def usually(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(line)) for line in lines) > len(lines)

    if usually(_TUPLE.fullmatch):
        return Splitter(_split_tuple)
    separator = _choose_separator(lines)
    owners = [found for line in lines if (found := _OWNER.match(line))]
    # Times and names such as GO:0001 have a colon too, but no space after it.
    if usually(lambda line: re.match(r'[^:,;|\t"]+:(\s|$)', line)) and not any(
        ":" in owner[2] for owner in owners
    ):
        inner = next((s for s in _SEPARATORS if any(s in o[2].strip() for o in owners)), " ")
        if inner == " " and any(" " in owner[1].strip() for owner in owners):
            inner = ","
        return Splitter(partial(_split_owned, inner), has_owners=True)
    plain = Splitter(partial(_split, separator), separator)
    if separator != " " and usually(lambda line: separator in line):
        return plain
    if usually(lambda line: len(_split_at(_ARROW, line)) == 2):
        return Splitter(partial(_split_at, _ARROW))
    if all(map(_KIND_IN_BRACKETS.fullmatch, lines[len(lines) > 2 :])):
        return Splitter(partial(_split_at, re.compile(r" \([^()]*+\) ")))
    if separator != " " or any('"' in line for line in lines):
        return plain
    return _for_names_with_spaces(lines) or plain


def _for_names_with_spaces(lines: list[str]) -> Splitter | None:
    rows = [_split(" ", line) for line in lines]
    if all(is_number(cell) for cells in rows[len(rows) // 2 :] for cell in cells[:2]):
        return None
    aligned = [_split_at(_GAP, line) for line in lines[len(lines) > 2 :]]
    if len(set(map(len, aligned))) == 1 and len(aligned[0]) > 1:
        spaced = [cell for cells in aligned for cell in cells[:2] if " " in cell]
        pairs = [cells for cells in rows if len(cells) > 1]
        is_uneven = len(set(map(len, pairs))) > 1
        if spaced and (is_uneven or len(_shared(aligned)) >= len(_shared(pairs))):
            return Splitter(partial(_split_at, _GAP))
    long_rows = [cells for cells in rows if len(cells) in (4, 5)]
    if len(long_rows) < max(2, len(rows) - 1) or _shared(long_rows):
        return None
    full_names = [_split_full_names(" ".join(cells)) for cells in long_rows]
    return Splitter(_split_full_names) if _shared(full_names) else None


def _shared(rows: list[list[str]]) -> set[str]:
    return {cells[0] for cells in rows} & {cells[1] for cells in rows}


def _split_full_names(line: str) -> list[str]:
    """Two names of two words each, with perhaps a weight after them or a verb between."""
    words = _split(" ", line)
    if len(words) not in (4, 5):
        return words if len(words) == 2 else [line.strip()]
    has_verb = len(words) == 5 and not (is_number(words[4]) and not is_number(words[1]))
    return [" ".join(words[:2]), " ".join(words[3:5] if has_verb else words[2:4])]


def _split_at(gap: re.Pattern[str], line: str) -> list[str]:
    return [cell.strip().strip('"') for cell in gap.split(line.strip())]


def _split_tuple(line: str) -> list[str]:
    inside = found[1] if (found := _TUPLE.fullmatch(line)) else line
    return _split(",", re.sub(r"""(?<![^\s,])'([^'"]*)'(?![^\s,])""", r'"\1"', inside))


def _split_owned(separator: str, line: str) -> list[str]:
    if not (found := _OWNER.match(line)):
        return [line.strip()]
    cells = _split(separator, found[2].strip().strip("[]"))
    return [found[1].strip(), *(cell.strip("'") for cell in cells)]


def _split(separator: str, line: str) -> list[str]:
    if separator == " " and "{" in line:
        line = _NETWORKX_DATA.sub("", line)
    if '"' in line:
        line = " ".join(line.split()) if separator == " " else line
        try:
            cells = _split_quoted(line, separator)
        except csv.Error:
            # Columns aligned by hand have spaces after their closing quotes.
            cells = _split_quoted(re.sub(rf'" +(?={re.escape(separator)}|$)', '"', line), separator)
    elif separator in " ," and ("(" in line or "[" in line):
        cells = _split_outside_brackets(line, separator)
    elif separator == " ":
        return line.split()
    else:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def _split_quoted(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))


def _split_outside_brackets(line: str, separator: str) -> list[str]:
    """`(0, 1) (0, 2)` is two nodes of a grid, and so is `Ann (work) Bob (gym)`."""
    if separator == ",":
        return re.findall(rf"((?:{_BRACKETS}|[^,])*+),", line + ",")
    return re.findall(rf"[^\s(\[]++ \([^()]*+\)(?!\S)|(?:{_BRACKETS}|\S)++", line)


def _choose_separator(lines: list[str]) -> str:
    """The one that most often sets two numbers apart, or else makes rows of one width."""

    def merit(separator: str) -> tuple[bool, bool, bool, int]:
        rows = []
        for line in lines:
            with suppress(csv.Error):
                rows.append(_split(separator, line) if separator in line else [])
        pairs = [cells for cells in rows if len(cells) > 1]
        filled = [list(dropwhile("".__eq__, cells))[:2] for cells in pairs]
        numeric = sum(len(cells) == 2 and all(map(is_number, cells)) for cells in filled)
        alike = max(Counter(map(len, pairs)).values(), default=0)
        if 2 * numeric >= len(lines):
            return True, True, True, numeric
        usual = 2 * len(pairs) > len(lines)
        # Spaces are also found inside names, so they separate only if nothing else does.
        return False, usual, usual and separator != " ", alike

    return max(_SEPARATORS, key=merit)
