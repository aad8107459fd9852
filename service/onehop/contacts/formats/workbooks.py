"""Excel and OpenDocument workbooks: every visible sheet that lists people, in order."""

import io
import json
import subprocess
import sys
import zipfile
from itertools import islice
from pathlib import Path

from onehop.contacts.characters import storable
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.records import Columns, Contact
from onehop.contacts.sheets.finding import HEAD_ROWS, has_details, read_sheet

MOST_UNPACKED_BYTES = 256 * 2**20
_MOST_SECONDS = 60
_UNPACKER = Path(__file__).with_name("unpack_workbook.py")
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_DAMAGED = (
    "The file is damaged, cut off, or not a workbook. If it is an archive, unpack it and send "
    "the vCard or CSV file inside."
)
_TOO_BIG = (
    "The workbook is too large to open. Copy the contacts alone into a new one, or save it as CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(data: bytes, columns: Columns, limit: int) -> list[Contact]:
    if data.startswith(_ZIP):
        _check_unpacked_size(data)
    contacts: list[Contact] = []
    refusals: list[UnreadableFile] = []
    most_rows = limit + HEAD_ROWS + 2  # with titles, a header and a total, still one too many
    for number, rows in enumerate(_sheets(data, most_rows), 1):
        try:
            contacts += read_sheet(rows, columns, limit)
        except UnreadableFile as refusal:
            # A sheet of notes may be passed over, but not one that lists people.
            if sum(map(has_details, islice(rows, HEAD_ROWS))) > 1:
                raise UnreadableFile(f"Sheet {number}: {refusal}", refusal.columns) from None
            refusals.append(refusal)
            continue
        if len(contacts) > limit or len(rows) == most_rows:
            raise too_many_entries(limit)
    if refusals and not contacts:
        raise refusals[0]
    return contacts


def _check_unpacked_size(data: bytes) -> None:
    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OverflowError):
        raise UnreadableFile(_DAMAGED) from None
    if size > MOST_UNPACKED_BYTES:
        raise TooLarge(f"The workbook unpacks to more than {MOST_UNPACKED_BYTES // 2**20} MiB.")


def _sheets(data: bytes, most_rows: int) -> list[list[list[str]]]:
    command = [sys.executable, "-P", str(_UNPACKER), str(most_rows)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_MOST_SECONDS)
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
