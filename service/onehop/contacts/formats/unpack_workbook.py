"""A program: a workbook on standard input, its visible sheets as JSON on standard output.

It runs as a process of its own, with limited memory, because calamine allocates the whole
rectangle that a sheet's cells span. One stray cell far away could take gigabytes, or abort the
server. It imports nothing of onehop, so that it starts quickly.
"""

import contextlib
import io
import json
import sys
from itertools import islice

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MOST_MEMORY = 2**30
_MOST_OUTPUT = 64 * 2**20
_EXACT_BELOW = 1e15  # a spreadsheet keeps 15 digits


def _limit_memory() -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # only Linux enforces it
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))


def _as_text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell)) if abs(cell) < _EXACT_BELOW else f"{cell:.5E}"
    return str(cell)


def _sheets(data: bytes, most_rows: int) -> list[list[list[str]]]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for place, about in enumerate(workbook.sheets_metadata):
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_index(place)
            rows = (list(map(_as_text, row)) for row in (sheet.iter_rows() if sheet.height else ()))
            sheets.append(list(islice((row for row in rows if "".join(row).strip()), most_rows)))
    return sheets


def _answer(data: bytes, most_rows: int) -> bytes:
    try:
        output = json.dumps(_sheets(data, most_rows), ensure_ascii=False).encode()
    except PasswordError:
        return b'"password"'
    except MemoryError:
        return b'"too large"'
    except BaseException as error:  # a panic in calamine is no Exception
        return b'"too large"' if "limit exceeded" in str(error) else b'"damaged"'
    return output if len(output) <= _MOST_OUTPUT else b'"too large"'


if __name__ == "__main__":
    _limit_memory()
    sys.stdout.buffer.write(_answer(sys.stdin.buffer.read(), int(sys.argv[1])))
