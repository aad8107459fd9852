"""Lines pasted from a note or a chat: a person on each line, or a name with details below it."""

from collections.abc import Iterable, Iterator
from itertools import islice

from onehop.contacts.consent import UNWILLING
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.free_text import LONGEST_LINE, people_in
from onehop.contacts.records import AddressBook, Contact, Options
from onehop.contacts.sheets.cells import Row
from onehop.contacts.sheets.finding import HEAD_ROWS, filled_rows, is_running_text, read_sheet
from onehop.contacts.sheets.rows import joined

_MOST_LINES_A_PERSON = 5
_PARAGRAPH_END = Contact()


def read_rows(
    rows: Iterable[Row], options: Options, lines: Iterable[str] | None = None
) -> AddressBook:
    """As a sheet or as running text, whichever they are. `lines` are the rows as written."""
    rest = filled_rows(rows)
    head = list(islice(rest, HEAD_ROWS))
    if not is_running_text(head, options):
        return read_sheet(head, rest, options)
    if lines is None:
        lines = ("\t".join(row) for part in (head, rest) for row in part)
    return _read_lines(lines, options)


def _read_lines(lines: Iterable[str], options: Options) -> AddressBook:
    most = _MOST_LINES_A_PERSON * options.limit + HEAD_ROWS
    pieces: list[Contact] = []
    with_details = 0
    for piece in _pieces(lines, options.region):
        pieces.append(piece)
        with_details += bool(piece.name) and _has_details(piece)
        if len(pieces) > most or with_details > options.limit:
            raise too_many_entries(options.limit)
    if pieces and pieces[-1] is _PARAGRAPH_END:
        pieces.pop()
    if pieces and not pieces[0].name and not _has_details(pieces[-1]):  # names are below phones
        contacts = list(_gathered(pieces[::-1]))[::-1]
    else:
        contacts = list(_gathered(pieces))
    usable = sum(map(_has_details, contacts))
    if _MOST_LINES_A_PERSON * usable < len(contacts):
        raise UnreadableFile(
            "Few of the file's lines have a phone or an email, so it seems to be no list of people."
        )
    if len(contacts) > 1 and not _has_details(contacts[0]):
        del contacts[0]  # a title
    if len(contacts) > options.limit:
        raise too_many_entries(options.limit)
    if not options.heeds_marks:
        contacts = [c._replace(problem=None) if c.problem == UNWILLING else c for c in contacts]
    return AddressBook(contacts, "text", {}, [], [])


def _pieces(lines: Iterable[str], region: str | None) -> Iterator[Contact]:
    last = _PARAGRAPH_END
    for line in lines:
        if len(line) > LONGEST_LINE:
            raise TooLarge(f"The text has a line of over {LONGEST_LINE:,} characters.")
        if not any(map(str.isalnum, line)):
            if last is not _PARAGRAPH_END:
                yield (last := _PARAGRAPH_END)
            continue
        for last in people_in(line, region):
            yield last


def _has_details(piece: Contact) -> bool:
    return bool(piece.phones or piece.emails or piece.dropped)


def _gathered(pieces: list[Contact]) -> Iterator[Contact]:
    """A line with no name belongs to the name above it, unless that is a heading over many."""
    has_paragraphs = any(piece is _PARAGRAPH_END for piece in pieces)
    group: list[Contact] = []
    for piece in pieces:
        if piece is _PARAGRAPH_END or piece.name:
            yield from _people(group, has_paragraphs)
            group = []
        if piece is not _PARAGRAPH_END:
            group.append(piece)
    yield from _people(group, has_paragraphs)


def _people(group: list[Contact], has_paragraphs: bool) -> list[Contact]:
    if not group:
        return []
    whole = joined(*group)
    unlabelled = len(whole.phones) - sum("@" not in value for value, _ in whole.labels)
    most = 2 if has_paragraphs else 1
    if whole.name and (len(group) == 1 or (unlabelled <= most and len(whole.emails) <= 2)):
        return [whole]
    # A wrong merge hides somebody, and a missed one only costs a duplicate.
    apart = []
    for piece in group[bool(whole.name) and not _has_details(group[0]) :]:
        if piece.name or len(piece.phones) < 2 or piece.labels:
            apart.append(piece)
        else:
            apart += [piece._replace(phones=(phone,), emails=()) for phone in piece.phones]
            apart += [piece._replace(phones=(), emails=(email,)) for email in piece.emails]
    return apart
