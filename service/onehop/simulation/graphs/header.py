"""Where an edge list's rows begin, and which two columns hold the nodes."""

import re

from onehop.simulation.graphs.graph import GraphError
from onehop.simulation.graphs.table import Row, is_number

# Titles and the header are looked for in this many rows.
HEADER_ROWS = 6

_SUFFIX = r"(node|vertex|person|user)?(id|ref|name)?"
_SOURCE = re.compile(rf"(source|src|from|start|sender|recruit|ego|referrer){_SUFFIX}")
_TARGET = re.compile(
    rf"(target|tgt|dst|dest|destination|to|end|receiver|recipient|contact|alter){_SUFFIX}"
)
_ONE_OF_TWO = re.compile(
    r"(node|vertex|person|user|id|name|character|actor|author|v|col)(id)?[012ab]"
)


def header_word(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def find_edge_columns(sample: list[Row]) -> tuple[int, tuple[int, int]]:
    """The header's line (0 if there is none), and the columns of an edge's two ends."""
    for place, (line, cells) in enumerate(sample[:HEADER_ROWS]):
        rest = [cells for _, cells in sample[place + 1 :]]
        if columns := _named_columns(cells):
            # R leaves its column of row numbers out of the header.
            shift = all(
                len(row) == len(cells) + 1 and row[0] == str(number)
                for number, row in enumerate(rest, 1)
            )
            return line, (columns[0] + shift, columns[1] + shift)
        columns = filled_columns(sample[place:])
        if _is_edge(cells, rest, columns):
            break
        # pandas and R put row numbers under an empty heading.
        if len(cells) > 2 and not cells[0]:
            columns = 1, 2
        if rest and _heads_numbers(cells, rest, columns):
            if "weight" in map(header_word, _at(columns, cells)):
                raise GraphError(f"line {line} heads only one column of nodes; an edge needs two")
            return line, columns
    return 0, filled_columns(sample)


def filled_columns(sample: list[Row]) -> tuple[int, int]:
    """The first two columns that are not wholly empty."""
    filled = sorted({column for _, cells in sample for column, cell in enumerate(cells) if cell})
    return (filled[0], filled[1]) if len(filled) > 1 and len(sample) > 1 else (0, 1)


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    words = [header_word(cell) for cell in cells]
    sources, targets, either = (
        [column for column, word in enumerate(words) if pattern.fullmatch(word)]
        for pattern in (_SOURCE, _TARGET, _ONE_OF_TWO)
    )
    if sources and targets:
        return sources[0], targets[0]
    if len(either) == 2 and not any(map(is_number, cells)):
        return either[0], either[1]
    return None


def _is_edge(cells: list[str], rest: list[list[str]], columns: tuple[int, int]) -> bool:
    """Whether a row holds only numbers, or a name that comes again."""
    words = {cell for cell in _at(columns, cells) if not is_number(cell)}
    return not words or any(cell in words for row in rest for cell in _at(columns, row))


def _heads_numbers(cells: list[str], rest: list[list[str]], columns: tuple[int, int]) -> bool:
    """Whether a row of words stands over a column of numbers."""
    if any(map(is_number, _at(columns, cells))):
        return False
    return any(
        not is_number(heading)
        and is_number(rest[0][column])
        and 10 * sum(is_number(row[column]) for row in rest if column < len(row)) >= 6 * len(rest)
        for column, heading in enumerate(cells[: len(rest[0])])
        if heading
    )


def _at(columns: tuple[int, int], cells: list[str]) -> list[str]:
    return [cells[column] for column in columns if column < len(cells) and cells[column]]
