"""CSV and its relatives: finds the separator, and notices broken quotes and a cut-off end."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from onehop.contacts.emails import looks_like_email, split_emails
from onehop.contacts.errors import TooLarge, UnreadableFile
from onehop.contacts.formats.pasted import read_rows
from onehop.contacts.phones.spellings import looks_like_phone, split_phones
from onehop.contacts.records import AddressBook, Columns, Options
from onehop.contacts.sheets.cells import has_details, has_phone_beside_email
from onehop.contacts.sheets.finding import HEAD_ROWS, filled_rows, find_header, header_by_position

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_LONGEST_LINE = 2**20
_WIDE = 10  # columns; nobody types so many by hand
# With the empty lines after it, and cut just past the limit.
_LINE = re.compile(rf"[^\r\n]{{1,{_LONGEST_LINE + 1}}}+[\r\n]*+|[\r\n]++")
_ONE_LINE = re.compile(r"([^\r\n]*+)(?:\r*\n|\r|\Z)")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)


def read_delimited(text: str, options: Options) -> AddressBook:
    columns = options.columns
    if (declared := _DECLARED.match(text)) and declared[1] not in '"\r ':
        text, separator = text[declared.end() :], declared[1]
    elif values := _values_of_lone_line(text):
        return read_rows(([value] for value in values), options)._replace(format="text")
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fit(text, candidate, columns))
    head = _head(text, separator)
    header = find_header(head, columns)
    if header and len(head[header.place]) == 1:
        separator = _NO_SEPARATOR  # so that a cell keeps all of its values
    book = read_rows(_rows(text, separator), options, (m[1] for m in _ONE_LINE.finditer(text)))
    if book.format == "text":
        return book
    if header and not text.endswith(("\n", "\r")):
        _require_whole_last_row(text, separator, header.place)
    return book._replace(format="CSV")


def _values_of_lone_line(text: str) -> list[str]:
    """Addresses or numbers in one line, as in a To: field, are a list of people and not a row."""
    line = text.strip()
    if "\n" in line or "\r" in line:
        return []
    if "@" in line:
        if has_phone_beside_email(line):
            return []
        values, looks_right = split_emails(line), looks_like_email
    else:
        values = re.split(r"[,;|\t]\s*", line) if len(line) > 1000 else split_phones(line)
        looks_right = looks_like_phone
        if any(map(str.isalpha, line.replace(" or ", "").replace(" and ", ""))):
            return []
    return values if all(map(looks_right, values[:HEAD_ROWS])) else []


def _fit(text: str, separator: str, columns: Columns) -> tuple[int, int, int]:
    try:
        head = _head(text, separator)
    except (UnreadableFile, TooLarge):
        return (0, HEAD_ROWS + 1, 0)  # unless another separator finds a header, report this fault
    header = find_header(head, columns)
    if header:
        return (len(header.layout.used), len(head[header.place]), 0)
    if (header := header_by_position(head, columns)) and len(head[header.place]) > 1:
        return (0, HEAD_ROWS + 2, sum(map(has_details, head)))
    return (0, sum(map(has_details, head)), sum(len(row) > 1 for row in head))


def _head(text: str, separator: str) -> list[list[str]]:
    return list(islice(filled_rows(_rows(text, separator)), HEAD_ROWS))


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    """Lenient about a stray quote within a line. One that swallows other lines is an error."""
    lines: list[str] = []

    def remembered() -> Iterator[str]:
        # The extra line shows a quote that the last line leaves open.
        for line in chain((found[0] for found in _LINE.finditer(text)), "\n"):
            if len(line) > _LONGEST_LINE and line[_LONGEST_LINE] not in "\r\n":
                raise TooLarge(f"The file has a line of over {_LONGEST_LINE:,} characters.")
            lines.append(line)
            yield line

    lines_above = 0
    try:
        for row in csv.reader(remembered(), delimiter=separator, skipinitialspace=True):
            if len(lines) > 1:
                list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
            lines_above += sum(line.count(line[-1]) for line in lines)
            lines.clear()
            yield row
    except csv.Error:
        raise UnreadableFile(
            f"Line {lines_above + 1:,} opens a quote that is never closed, or has an enormous "
            "cell. The file may be cut off."
        ) from None


def _require_whole_last_row(text: str, separator: str, header_place: int) -> None:
    """Programs write every row in full, so in such a file a short last row was cut off."""
    width, *others = map(len, islice(filled_rows(_rows(text, separator)), header_place, None))
    if not others or others[-1] >= width:
        return
    is_regular = all(other >= width for other in others[:-1])
    if is_regular and (len(others) > 3 or width >= _WIDE):
        raise UnreadableFile(
            "The file seems cut off: its last row is shorter than the others. Export it again, "
            "or if it is whole, end it with a line break."
        )
