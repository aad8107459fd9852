import datetime
import io
import sys
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onehop.contacts import Contact, TooLarge, UnreadableFile, clean
from tests.contacts.books import entries, zipped

PEOPLE = [["Name", "Phone"], ["José", 2025550143]]
JOSE = Contact(name="José", phones=("2025550143",))


def workbook(*sheets, change=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    if change:
        change(book)
    book.save(file)
    return file.getvalue()


def test_a_title_numbers_dates_and_booleans():
    rows = [
        ["My friends"],
        [],
        [None, "ID", "Phone", "Born", "In target"],
        [None, 1041, 447911123456, datetime.date(1980, 3, 22), True],
        [None, None, 4.41e11],
        [None, 1.2345678901234567e17],
    ]
    good, *rounded = (clean(contact, "US") for contact in entries(workbook(rows)))
    assert good == Contact("1041", None, ("+447911123456",), (), True)
    assert ["spreadsheet rounded" in contact.problem for contact in rounded] == [True, True]


def test_every_visible_sheet_of_people_is_read():
    def hide_last(book):
        book.worksheets[-1].sheet_state = "hidden"

    data = workbook([["Read me"]], PEOPLE, [], PEOPLE, PEOPLE, change=hide_last)
    assert entries(data) == [JOSE, JOSE]


def test_a_sheet_of_people_is_never_passed_over():
    unknown = [["Who", "Account"], ["Pat", 2025550144], ["Lee", 2025550145]]
    with pytest.raises(UnreadableFile, match="Sheet 2") as caught:
        entries(workbook(PEOPLE, unknown))
    assert caught.value.columns == ["Who", "Account"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: workbook([]), "empty"),
        (lambda: workbook(PEOPLE)[:-100], "cut off"),
        (lambda: zipped({"[Content_Types].xml": "<a/>"}), "not a workbook"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
    ],
)
def test_unreadable_workbooks(data, cause):
    with pytest.raises(UnreadableFile, match=cause):
        entries(data())


def test_the_limit_holds_across_sheets():
    assert len(entries(workbook(PEOPLE, PEOPLE), limit=2)) == 2
    with pytest.raises(TooLarge, match="more than 1 entries"):
        entries(workbook(PEOPLE, PEOPLE), limit=1)


def test_repeated_headers_cannot_hide_rows_past_the_limit():
    with pytest.raises(TooLarge):
        entries(workbook(PEOPLE * 60), limit=50)


def test_the_unpacked_size_is_limited():
    with pytest.raises(TooLarge, match="unpacks to"):
        entries(zipped({"xl/sharedStrings.xml": bytes(2**28 + 1)}))


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux limits a process's memory")
@pytest.mark.parametrize("column", [60, 16384])
def test_a_far_cell_does_not_take_the_process_down(column):
    data = workbook(PEOPLE, change=lambda book: book.worksheets[0].cell(1048576, column, "x"))
    with pytest.raises(TooLarge, match="too large to open"):
        entries(data)


@settings(max_examples=30)
@given(st.integers(0, 10_000), st.integers(0, 20), st.text('<>/"=019AZrstv ', max_size=8))
def test_damaged_sheets_give_only_our_errors(place, length, inserted):
    archive = zipfile.ZipFile(io.BytesIO(workbook(PEOPLE)))
    members = {name: archive.read(name) for name in archive.namelist()}
    xml = members["xl/worksheets/sheet1.xml"]
    place %= len(xml)
    members["xl/worksheets/sheet1.xml"] = xml[:place] + inserted.encode() + xml[place + length :]
    try:
        contacts = entries(zipped(members))
    except (UnreadableFile, TooLarge):
        return
    assert 1 <= len(contacts) <= 2
