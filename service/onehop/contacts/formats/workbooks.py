"""Excel and OpenDocument workbooks: every visible sheet that lists people, in order."""

import json
import subprocess
import sys
from itertools import islice
from pathlib import Path

from onehop.contacts.characters import storable
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.formats.parts import combined
from onehop.contacts.formats.pasted import read_rows
from onehop.contacts.records import AddressBook, Options
from onehop.contacts.sheets.cells import has_details
from onehop.contacts.sheets.finding import HEAD_ROWS

_MOST_SECONDS = 60
_UNPACKER = Path(__file__).with_name("unpack_workbook.py")

_DAMAGED = "The file is damaged, cut off, or not a workbook."
_TOO_BIG = (
    "The workbook is too large to open. Copy the contacts alone into a new one, or save it as CSV."
)


def read_workbook(data: bytes, options: Options) -> AddressBook:
    parts: list[tuple[str, AddressBook]] = []
    refusals: dict[int, UnreadableFile] = {}
    most_rows = options.limit + HEAD_ROWS + 2  # with titles, a header and a total, one too many
    count = 0
    for number, rows in enumerate(_sheets(data, most_rows), 1):
        try:
            book = read_rows(rows, options)
        except UnreadableFile as refusal:
            # A sheet of notes may be passed over, but not one that lists people.
            if sum(map(has_details, islice(rows, HEAD_ROWS))) > (options.purpose != "opt_outs"):
                raise UnreadableFile(f"Sheet {number}: {refusal}", refusal.columns) from None
            refusals[number] = refusal
            continue
        if book.contacts:
            parts.append((f"Sheet {number}", book))
        count += len(book.contacts)
        if count > options.limit or len(rows) == most_rows:
            raise too_many_entries(options.limit)
    if refusals and not parts:
        raise refusals[min(refusals)]
    whole = combined(parts, "workbook")
    whole.notes.extend(f"Sheet {number} lists nobody, and was not read." for number in refusals)
    return whole


def _sheets(data: bytes, most_rows: int) -> list[list[list[str]]]:
    command = [sys.executable, "-P", str(_UNPACKER), str(most_rows)]
    try:
        # In a session of its own, so that Ctrl-C lets it finish with the request.
        done = subprocess.run(
            command, input=data, capture_output=True, timeout=_MOST_SECONDS, start_new_session=True
        )
    except subprocess.TimeoutExpired:
        raise TooLarge(_TOO_BIG) from None
    if done.returncode == 1:  # Python's own code for a crash: the installation's fault
        raise RuntimeError(done.stderr.decode(errors="replace"))
    answer = json.loads(done.stdout) if done.returncode == 0 else "too large"
    if answer == "too large":
        raise TooLarge(_TOO_BIG)
    if answer == "password":
        raise UnreadableFile("The workbook has a password. Save a copy without one.")
    if answer == "damaged":
        raise UnreadableFile(_DAMAGED)
    return [[list(map(storable, row)) for row in rows] for rows in answer]
