"""Corrects and completes a sheet's layout by what its columns hold."""

from collections import Counter
from collections.abc import Sequence

from onehop.contacts.characters import words_of
from onehop.contacts.consent import answer_of, is_refusal
from onehop.contacts.labels import label_of
from onehop.contacts.records import Options
from onehop.contacts.sheets.cells import Kind, Row, are_names, filled, kinds_in, sample
from onehop.contacts.sheets.headers import (
    DETAIL_ROLES,
    LONGEST_HEADER,
    NAME_ROLES,
    Role,
    has_name_word,
    is_timestamp,
    names_a_date_or_amount,
    names_a_handle,
    names_another_number,
    names_another_word,
)
from onehop.contacts.sheets.layouts import Layout
from onehop.contacts.sheets.owners import owner_of, without_owner

_LONGEST_STATUS = 100


def judge_by_cells(layout: Layout, body: Sequence[Row], options: Options) -> set[int]:
    """Corrects and completes what the headers say. Returns the places of all columns that seem
    to hold phones or emails, whether they are read or not."""
    columns = [filled(body, place) for place in range(len(layout.header))]
    kinds = {
        place: kinds_in(cells, options.region)
        for place, cells in enumerate(columns)
        if cells and place not in layout.named and place not in layout["nobodys_phone"]
    }
    if not layout.is_our_export:
        _find_details(layout, kinds, options)
    _forget_flags(layout, columns)
    if not options.columns.name:
        _find_names(layout, columns)
        _find_names_of_blocks(layout, columns)
    for place in set(kinds) - set(layout.used):
        statuses = (cell for cell in set(columns[place]) if len(cell) <= _LONGEST_STATUS)
        if place not in layout.others and any(map(is_refusal, statuses)):
            layout.add("status", place)
    found = {place for place in kinds if _may_be_details(layout.header[place], kinds[place])}
    if options.purpose == "opt_outs" and not (layout["phone"] or layout.is_our_export):
        found |= _ids_that_are_phones(layout, kinds)
    return found


def _ids_that_are_phones(layout: Layout, kinds: dict[int, Counter[Kind]]) -> set[int]:
    """Texting tools call a phone an id or an account. An `ID` is then read as both."""
    places = {
        place
        for place, found in kinds.items()
        if set(found) == {"digits"} and not names_a_date_or_amount(layout.header[place])
    }
    for place in places & set(layout["id"]):
        layout.add("phone", place)
        layout.guessed.add(place)
    return places


def _find_details(layout: Layout, kinds: dict[int, Counter[Kind]], options: Options) -> None:
    is_a_list = options.purpose == "opt_outs"
    open_to_doubt = layout.of((*NAME_ROLES, "id", "refusal", "permission", "extension"))
    settled = set(layout.used) - {*open_to_doubt, *(layout["ref"] if is_a_list else ())}
    candidates = {
        place: found
        for place, found in kinds.items()
        if place not in settled and place not in layout.others
    }

    def read_as(role: Role, place: int) -> None:
        if not any(options.columns.emails if role == "email" else options.columns.phones):
            if place not in layout.of(("refusal", "ref", *DETAIL_ROLES)):
                layout.remove([place])
            layout.add(role, place)
            layout.guessed.add(place)

    for place, found in candidates.items():
        for role in _detail_roles(layout.header[place], found, bool(layout["email"])):
            read_as(role, place)
    # Where nothing better is found, less will do.
    has_better = bool(layout.of(DETAIL_ROLES))
    has_no_header = not any(layout.header)
    for place, found in candidates.items():
        header = layout.header[place]
        if place in layout.guessed or names_another_number(header) or names_a_handle(header):
            continue
        is_about_a_person = owner_of(header[:200]) == "friend" or not without_owner(header)
        if found["text"] and _is_most(found, "text", "phone", "digits", "email"):
            if (header and is_about_a_person) or not has_better:
                read_as("text", place)
        elif _is_most(found, "unusable", "phone", "digits", "email") and not has_better:
            is_likely = has_no_header or not options.region or found["phone"] or found["digits"]
            if is_likely:
                read_as("phone", place)


def _detail_roles(header: str, found: Counter[Kind], has_emails: bool) -> list[Role]:
    if names_another_number(header):
        phones = found["phone"]
    else:  # one number in three is a phone by chance
        is_chance = 4 * (found["unusable"] + found["other"]) > found["digits"] + 4 * found["phone"]
        phones = found["phone"] + (0 if is_chance else found["digits"])
    emails = 0 if has_emails and names_a_handle(header) else found["email"]
    is_labelled = label_of(header[:LONGEST_HEADER]) and found["phone"]  # `Home`, `Work`
    if 2 * (phones + emails) < found.total() and not is_labelled:
        return []
    counts: dict[Role, int] = {"phone": phones, "email": emails}
    return [role for role, count in counts.items() if count]


def _is_most(found: Counter[Kind], *kinds: Kind) -> bool:
    return 2 * sum(found[kind] for kind in kinds) >= found.total()


def _may_be_details(header: str, found: Counter[Kind]) -> bool:
    count = found["phone"] + (0 if names_a_handle(header) else found["email"] + found["text"])
    if not names_another_number(header):
        count += found["digits"] + found["unusable"]
    return 4 * count >= found.total() or found["phone"] > 0


def _forget_flags(layout: Layout, columns: list[list[str]]) -> None:
    """`SMS` over yes and no holds no phones, and `Friend?` no names."""
    for place in layout.of(("phone", "email", "full_name")):
        cells = sample(columns[place])
        if len(layout.of(DETAIL_ROLES)) > (place not in layout["full_name"]) and cells:
            is_plain_name = place in layout["full_name"] and not owner_of(
                layout.header[place][:200]
            )
            are_flags = all(answer_of(c) is not None or is_refusal(c[:200]) for c in cells)
            if are_flags and not is_plain_name:
                layout.remove([place])


def _find_names(layout: Layout, columns: list[list[str]]) -> None:
    """Where no header names one: the first column of names, and any that are headed like it."""
    details = layout.of(DETAIL_ROLES)
    if layout.of(NAME_ROLES) or not details:
        return
    header, used = layout.header, set(layout.used)
    # After a known `Phone`, an unknown column is more often a town or a remark.
    end = len(header) if details[0] in layout.guessed else details[0]
    unused = [
        place
        for place in range(len(header))
        if place not in used and place not in layout.others
        if not (names_another_number(header[place]) or is_timestamp(header[place]))
        if not names_another_word(header[place])
    ]
    variety = {p: len(set(columns[p])) for p in unused if p < end and are_names(columns[p])}
    if not variety:
        return
    # Towns and groups repeat, and names seldom do.
    first = next(p for p in variety if 4 * variety[p] >= 3 * max(variety.values()))
    subject = without_owner(header[first])
    alike = [p for p in unused if header[p] and without_owner(header[p]) == subject]
    for place in [place for place in alike if are_names(columns[place])] or [first]:
        layout.add("full_name", place)


def _find_names_of_blocks(layout: Layout, columns: list[list[str]]) -> None:
    """As in `Family, Phone, Neighbours, Phone`, and in `Name, Phone, Other name, Other phone`."""
    header, names = layout.header, layout["full_name"]
    details = layout["phone"] if len(layout["phone"]) > 1 else layout["email"]
    if len(details) < 2 or not names:
        return
    step = 1 if not header[names[0]] and names[0] > details[0] else -1
    taken = set(layout.used) - set(names)
    beside = [
        place + step
        for place in details
        if 0 <= place + step < len(header) and place + step not in taken
        if are_names(columns[place + step]) and place + step not in layout.others
        if header[place] == header[details[0]]
        or place + step in names
        or _are_a_pair(header[place + step], header[place])
    ]
    if len(beside) == len(details) and set(names) <= set(beside):
        layout.block_names = layout.places["full_name"] = beside


def _are_a_pair(name: str, detail: str) -> bool:
    return has_name_word(name) and not set(words_of(name).split()).isdisjoint(
        words_of(detail).split()
    )
