"""A header and the rows below it, read as people, with an account of how."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from onehop.contacts.consent import UNWILLING, is_refusal
from onehop.contacts.errors import TooLarge, UnreadableFile, too_many_entries
from onehop.contacts.phones.spellings import phone_or_none, split_phones
from onehop.contacts.records import Contact, Options
from onehop.contacts.sheets.cells import Row, filled, is_detail, sample
from onehop.contacts.sheets.contents import judge_by_cells
from onehop.contacts.sheets.headers import DETAIL_ROLES, REF_ROLES, Role
from onehop.contacts.sheets.layouts import Layout
from onehop.contacts.sheets.people import leave_out_sender, people_in_a_row
from onehop.contacts.sheets.refs import choose_ref, without_false_refs
from onehop.contacts.sheets.rows import RowReader

MOST_DETAIL_COLUMNS = 100

_SHOWN_AS: dict[Role, str] = {
    "id": "ref",
    "voter_id": "ref",
    "full_name": "name",
    "given_name": "name",
    "middle_name": "name",
    "family_name": "name",
    "text": "name, phone or email",
    "refusal": "do not contact",
    "permission": "consent",
}
_MARKS_IN_LISTS = {
    "opt_outs": "In an opt-out list, every row is an opt-out.",
    "target": "They are in the target all the same. To opt them out, send them as opt-outs.",
}


class Table(NamedTuple):
    entries: list[list[Contact]]
    """Those of each row."""
    columns_used: dict[str, str]
    columns_left: list[str]
    notes: list[str]


def read_table(
    layout: Layout, body: Sequence[Row], options: Options, *, is_json: bool = False
) -> Table:
    """`layout` is the header's, and is corrected here. If it then identifies nobody, the caller
    says so in its own words. The rows must be as wide as the header."""
    with_details = judge_by_cells(layout, body, options)
    if len(layout.of(DETAIL_ROLES)) > MOST_DETAIL_COLUMNS:
        raise TooLarge(f"The sheet has more than {MOST_DETAIL_COLUMNS} phone and email columns.")
    leave_out_sender(layout, body)
    people = people_in_a_row(layout)
    for person in people:
        choose_ref(person, body, options, is_json=is_json)
    readers = [RowReader(person, options) for person in people]
    entries = _entries(readers, body, options.limit)
    checked = iter(
        without_false_refs([e for row in entries for e in row], people[0], options, is_json=is_json)
    )
    entries = [list(islice(checked, len(row))) for row in entries]

    used = _columns_used(people)
    unread = with_details - used.keys()
    if options.purpose == "opt_outs" and any(person.identifies for person in people):
        _require_all_details_read(layout, body, unread, options)
    if not options.heeds_marks and layout.of(("refusal", "permission", "status")):
        marks = sum(any(reader.is_marked(row) for reader in readers) for row in body)
        layout.notes.append(
            f"Rows marked unsubscribed or do not contact: {marks:,} of {len(body):,}. "
            + _MARKS_IN_LISTS[options.purpose]
        )
    _note_details(layout, used, unread)
    left = [
        layout.title(place)
        for place, header in enumerate(layout.header)
        if place not in used and (header or any(row[place] for row in body))
    ]
    return Table(entries, {layout.title(p): used[p] for p in sorted(used)}, left, layout.notes)


def _entries(readers: list[RowReader], body: Sequence[Row], limit: int) -> list[list[Contact]]:
    entries, count, is_under_mark = [], 0, False
    for row in body:
        found = [entry for reader in readers for entry in reader.entries(row)]
        if len(row) > 1 and not any(row[1:]) and not any(map(_identifies, found)):  # a heading
            is_under_mark = is_refusal(row[0][:200])
        elif is_under_mark:
            found = [entry._replace(problem=entry.problem or UNWILLING) for entry in found]
        if len(readers) > 1:  # not every row fills every block
            found = [entry for entry in found if any(entry[:4]) or entry.dropped]
        entries.append(found)
        if (count := count + len(found)) > limit:
            raise too_many_entries(limit)
    return entries


def _identifies(entry: Contact) -> bool:
    return bool(entry.ref or any(map(is_detail, entry.phones + entry.emails)))


def _columns_used(people: list[Layout]) -> dict[int, str]:
    used: dict[int, str] = {}
    for number, person in enumerate(people, 1):
        whose = f" of person {number}" if len(people) > 1 else ""
        for place in person.used:
            roles = [role for role, places in person.places.items() if place in places]
            if roles != ["nobodys_phone"]:
                shown = dict.fromkeys(_SHOWN_AS.get(role, role) for role in roles)
                used[place] = " or ".join(shown) + whose
        used |= dict.fromkeys(person.label_places().values(), f"label{whose}")
    return used


def _note_details(layout: Layout, used: dict[int, str], unread: set[int]) -> None:
    guessed = layout.guessed & used.keys() & set(layout.of(DETAIL_ROLES))
    if guessed and any(layout.header):
        layout.notes.append(
            f"Found phones or emails under {layout.titles(guessed)}, and read them."
        )
    others = unread & layout.others
    if others:
        layout.notes.append(
            f"Left out {layout.titles(others)}, which seems to be someone else's. To read it, "
            "name the columns."
        )
    if doubtful := unread - others - layout.explained:
        layout.notes.append(
            f"Left out {layout.titles(doubtful)}, which may hold phones or emails. To read it, "
            "name the columns."
        )


def _require_all_details_read(
    layout: Layout, body: Sequence[Row], unread: set[int], options: Options
) -> None:
    """Otherwise the list would be accepted, and its people contacted all the same."""
    headers = [layout.title(place) for place, header in enumerate(layout.header) if header]
    if options.columns.phones and options.columns.emails:
        unread = set()
    elif options.columns.phones or options.columns.emails:  # the caller has chosen among these
        has_emails = {p for p in unread if any("@" in cell for cell in sample(filled(body, p)))}
        chosen_among = has_emails if options.columns.emails else unread - has_emails
        unread = {p for p in unread - chosen_among if p not in layout.others}
    if unread:
        raise UnreadableFile(
            f"Nobody was opted out, because {layout.titles(unread)} seems to hold phones or emails "
            "that would go unread. Name the phone and email columns, or remove that one.",
            headers,
        )
    if len(layout.of(REF_ROLES + DETAIL_ROLES)) < 2:
        return  # each unusable row is then skipped with its reason
    for place in layout["phone"]:
        cells = [cell for cell in sample(filled(body, place)) if is_detail(cell)]
        phones = [split_phones(cell)[0] for cell in cells if "@" not in cell]
        is_usable = layout["country"] or any(phone_or_none(p, options.region) for p in phones)
        if phones and not is_usable:
            raise UnreadableFile(
                f"Nobody was opted out, because no phone in {layout.titles([place])} can be read. "
                "Check the region, and that the numbers are whole and were not rounded.",
                headers,
            )
