"""Lines pasted from a note or a chat: a person on each line, or a name with details below it."""

from collections.abc import Iterable, Iterator
from itertools import dropwhile, groupby, islice

from onehop.contacts.consent import UNWILLING, is_refusal
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.free_text import LONGEST_LINE, people_in
from onehop.contacts.records import AddressBook, Contact, Options
from onehop.contacts.sheets.cells import Row
from onehop.contacts.sheets.finding import (
    HEAD_ROWS,
    filled_rows,
    is_running_text,
    read_sheet,
    upright,
)
from onehop.contacts.sheets.rows import joined

_MOST_LINES_A_PERSON = 5
_PARAGRAPH_END = Contact()


def read_rows(
    rows: Iterable[Row], options: Options, lines: Iterable[str] | None = None
) -> AddressBook:
    """As a sheet or as running text, whichever they are. `lines` are the rows as written."""
    rest = filled_rows(rows)
    head = list(islice(rest, HEAD_ROWS))
    if len(head) < HEAD_ROWS and (turned := upright(head)) is not head:
        return read_sheet(turned[:HEAD_ROWS], iter(turned[HEAD_ROWS:]), options)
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
    pieces = list(dropwhile(_is_end, pieces))
    while pieces and _is_end(pieces[-1]):
        pieces.pop()
    if blocks := _address_blocks(pieces):
        contacts = blocks
    elif pieces and not pieces[0].name and pieces[-1].name and not _has_details(pieces[-1]):
        # Names are below phones.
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
    return AddressBook(contacts, "text", {}, [], [])


def _pieces(lines: Iterable[str], region: str | None) -> Iterator[Contact]:
    last, is_under_mark = _PARAGRAPH_END, False
    for line in lines:
        if len(line) > LONGEST_LINE:
            raise TooLarge(f"The text has a line of over {LONGEST_LINE:,} characters.")
        if not any(map(str.isalnum, line)):
            if last is not _PARAGRAPH_END:
                is_under_mark = False
                yield (last := _PARAGRAPH_END)
            continue
        people = people_in(line, region)
        if not any(map(_has_details, people)) and is_refusal(line[:200]):
            if last is _PARAGRAPH_END or line.rstrip().endswith(":"):
                is_under_mark = True  # a heading, up to the end of the next paragraph
                yield (last := _PARAGRAPH_END)
                continue
            people = [Contact(problem=UNWILLING)]  # a remark on the person above
            # Between people of one line each, capitals may as well be a heading.
            is_under_mark |= line.isupper() and bool(last.name) and _has_details(last)
        for last in people:
            yield last._replace(problem=UNWILLING) if is_under_mark else last


def _has_details(piece: Contact) -> bool:
    return bool(piece.phones or piece.emails or piece.dropped)


def _address_blocks(pieces: list[Contact]) -> list[Contact]:
    """If each paragraph is a name, then a job or an address, and then phones or emails."""
    blocks = [list(block) for is_end, block in groupby(pieces, _is_end) if not is_end]
    people, with_more = [], 0
    for name, *rest in blocks:
        details = list(dropwhile(lambda piece: not _has_details(piece), rest))
        if _has_details(name) or not details or any(piece.name for piece in details):
            return []
        with_more += len(details) < len(rest)
        marks = [Contact(problem=UNWILLING) for piece in rest if piece.problem]
        people += _people([joined(name, *marks), *details], has_paragraphs=True)
    # In a few paragraphs only, the first line is more likely a heading.
    return people if with_more > 1 and 2 * with_more > len(blocks) else []


def _is_end(piece: Contact) -> bool:
    return piece is _PARAGRAPH_END


def _gathered(pieces: list[Contact]) -> Iterator[Contact]:
    """A line with no name belongs to the name above it, unless that is a heading over many."""
    has_paragraphs = any(map(_is_end, pieces))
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
    apart: list[Contact] = []
    for piece in group[bool(whole.name) and not _has_details(group[0]) :]:
        if piece.problem and not (piece.name or _has_details(piece)) and apart:
            apart[-1] = joined(apart[-1], piece)
        elif piece.name or len(piece.phones) < 2 or piece.labels:
            apart.append(piece)
        else:
            apart += [piece._replace(phones=(phone,), emails=()) for phone in piece.phones]
            apart += [piece._replace(phones=(), emails=(email,)) for email in piece.emails]
    return apart
