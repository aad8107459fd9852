"""Whom a row is about: leaves out whoever filled in a form, and parts people side by side."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from onehop.contacts.labels import label_of
from onehop.contacts.sheets.cells import NO_VALUE, Row
from onehop.contacts.sheets.headers import DETAIL_ROLES, NAME_ROLES, REF_ROLES, is_timestamp, key_of
from onehop.contacts.sheets.layouts import Layout
from onehop.contacts.sheets.owners import Owner, owner_of, person_number, without_owner

_MORE_THAN_A_COUPLE = 3
_MOMENT = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4},?[ T]\d\d?[:.]\d\d")
_NOT_DIGITS = re.compile(r"\D+")
_LAST_NUMBER = re.compile(r"(\d{1,3})\D*$")


def leave_out_sender(layout: Layout, body: Sequence[Row]) -> None:
    first_cell = body[0][:1] if body else ()
    is_form = any(map(is_timestamp, layout.header)) or any(map(_MOMENT.match, first_cell))
    if not is_form and _lists_people_beside_friends_details(layout, body):
        return
    senders = _senders_by_header(layout, body, is_form) - layout.named
    layout.remove(senders)
    layout.leave_out(
        senders | _senders_by_repeats(layout, body, is_form),
        "which seems to describe whoever filled in the sheet. If it describes the people listed, "
        "name the columns.",
    )
    if is_form and len(body) == 1 and _starts_with_collected_email(layout) and layout["phone"]:
        layout.notes.append(
            f"{layout.titles([1])} was read as the listed person's. If it is that of whoever "
            "filled in the form, remove the column."
        )


def _lists_people_beside_friends_details(layout: Layout, body: Sequence[Row]) -> bool:
    """As `Name, Email, Their phone` does. In `Name, Phone, Neighbour's phone`, the last goes."""
    friends, names = _owned_by(layout, "friend"), set(layout.of(NAME_ROLES))
    if len(friends) != 1 or friends & names or _owned_by(layout, "sender"):
        return False
    [place] = friends
    if not _vary(list(body), names) or place in layout.named:
        return False
    if any(place in layout[role] and layout[role][0] < place for role in DETAIL_ROLES):
        layout.remove(friends)
        layout.others |= friends
        return True
    return "their" in layout.header[place].lower()


def _starts_with_collected_email(layout: Layout) -> bool:
    """Form tools put the address of whoever answers between the time and the first question."""
    return layout.used[:1] == layout["email"][:1] == [1] and bool(layout.of(NAME_ROLES))


def _owned_by(layout: Layout, owner: Owner) -> set[int]:
    return {place for place in layout.used if owner_of(layout.header[place][:200]) == owner}


def _senders_by_header(layout: Layout, body: Sequence[Row], is_form: bool) -> set[int]:
    details, names = set(layout.of(DETAIL_ROLES)), set(layout.of(NAME_ROLES))
    friends, senders = _owned_by(layout, "friend"), _owned_by(layout, "sender")
    friends &= details | names
    # A sheet that people fill in about themselves has `Your name` and `Your phone` alone.
    if not (details - senders and (friends or names - senders)):
        return set()
    if not friends and not senders & names:
        # Between a person's name and their other details, `Your phone` is that person's.
        own = min(names), max(details - senders)
        lone = {layout[role][0] for role in DETAIL_ROLES if len(layout[role]) == 1}
        senders -= {place for place in lone if own[0] < place < own[1]}
    if is_form and len(layout["email"]) > 1 and _starts_with_collected_email(layout):
        second = layout["email"][1]
        # It may ask for the same address again, or for another of the same person's.
        is_plain = key_of(layout.header[second]) in ("email", "emailaddress")
        if is_plain and all(row[second].lower() not in ("", row[1].lower()) for row in body):
            senders.add(1)
    if friends and max(details) >= min(friends):
        before = {place for place in layout.used if place < min(friends)}
        if friends & names and before & names and not (is_form or senders) and len(body) > 1:
            return set()  # people beside their friends, unless the first ones repeat
        if friends & details or senders or (is_form and before & details):
            is_only_name = not (friends & names or before & details)
            senders |= before - names - set(layout.of(REF_ROLES)) if is_only_name else before
    return senders


def _senders_by_repeats(layout: Layout, body: Sequence[Row], is_form: bool) -> set[int]:
    details, names = layout.of(DETAIL_ROLES), layout.of(NAME_ROLES)
    senders: set[int] = set()
    friends = _owned_by(layout, "friend")
    for place in set(details) - friends if len(details) > 1 else ():
        header = layout.header[place]
        if label_of(header[:200]) in ("home", "work") or person_number(header):
            continue  # a household's or an office's line, or a friend who is named twice
        rows_by_value = defaultdict(list)
        for row in body:
            if (value := row[place].lower()) not in NO_VALUE:
                rows_by_value[_in_any_spelling(value)].append(row)
        repeats = [
            rows
            for rows in rows_by_value.values()
            if len(rows) > 1 and _vary(rows, set(details) - {place})
            if not names or _vary(rows, set(names))
        ]
        repeated, total = sum(map(len, repeats)), sum(map(len, rows_by_value.values()))
        may_be_a_landline = layout["phone"] == [place]
        leads = place == details[0] and place < max(names, default=0) and not may_be_a_landline
        if (is_form and place != details[-1]) or leads or (header and place in layout.guessed):
            # A family shares an address too, but mostly a name as well.
            are_strangers = is_form and all(_share_no_name(rows, names) for rows in repeats)
            is_senders = (5 if are_strangers else 2) * repeated >= total
        else:
            is_everywhere = repeated == len(body) and len(repeats) == 1
            is_senders = is_everywhere and bool(is_form or friends or total >= _MORE_THAN_A_COUPLE)
        if repeats and is_senders:
            senders.add(place)
            beside = layout.of(NAME_ROLES + REF_ROLES)
            senders |= {p for p in beside if not any(_vary(rows, {p}, 0) for rows in repeats)}
    return senders if set(details) - senders else set()


def _in_any_spelling(value: str) -> str:
    return value if "@" in value else _NOT_DIGITS.sub("", value)[-9:] or value


def _share_no_name(rows: list[Row], names: list[int]) -> bool:
    words = [set(" ".join(row[place] for place in names).lower().split()) for row in rows]
    return all(len(each) > 1 for each in words) and not set.intersection(*words)


def _vary(rows: list[Row], places: set[int], beyond: int = 1) -> bool:
    """Whether one of these columns has several values. With `beyond` 0, having none counts too."""
    counts = (len({row[place].lower() for row in rows} - {""}) for place in places)
    return any(count > 1 or count == beyond == 0 for count in counts)


def people_in_a_row(layout: Layout) -> list[Layout]:
    """One layout for each person. Columns that are nobody's are removed from `layout`."""
    details = set(layout.of(DETAIL_ROLES))
    anchors = _repeated_names(layout)
    is_in_blocks = all(any(a < place < b for place in details) for a, b in pairwise(anchors))
    if len(anchors) > 1 and is_in_blocks:
        groups = _blocks(layout, anchors)
    elif not any(layout.header) and layout.used == layout["phone"] and len(details) > 2:
        groups = [{place} for place in sorted(details)]  # bare numbers, several to a line
    else:
        groups = _numbered(layout, has_names=len(anchors) > 1)
    groups = [group for group in groups if group & details]
    if len(groups) < 2:
        return [layout]
    layout.leave_out(set(layout.used).difference(*groups), "since each row lists several people.")
    return [
        replace(
            layout, places={r: [p for p in ps if p in group] for r, ps in layout.places.items()}
        )
        for group in groups
    ]


def _repeated_names(layout: Layout) -> list[int]:
    """The first set of name columns whose headers differ by no more than a number."""
    if layout.block_names:
        return layout.block_names
    alike = defaultdict(list)
    for place in layout.of(NAME_ROLES):
        alike[_subject(layout, place)].append(place)
    return next((places for places in alike.values() if len(places) > 1), [])


def _subject(layout: Layout, place: int) -> str:
    """What a column says of its person, whichever that is."""
    if not layout.header[place]:
        return f"column {place}"
    return without_owner(layout.header[place]) or ("name" if place in layout["full_name"] else "")


def _blocks(layout: Layout, anchors: list[int]) -> list[set[int]]:
    """A block starts at a name, or as far before it as all blocks have the same columns."""
    used, starts = layout.used, anchors
    if not layout.header[anchors[0]] and anchors[-1] == used[-1]:  # `phone, name, phone, name`
        starts = [anchor - 1 for anchor in anchors]
    while starts[0] > used[0]:
        earlier = [used[used.index(start) - 1] for start in starts]
        subjects = {_subject(layout, place) for place in earlier}
        has_own = any(place > anchors[-1] and _subject(layout, place) in subjects for place in used)
        if len(subjects) > 1 or has_own or set(earlier) & set(anchors):
            break
        starts = earlier
    groups: list[set[int]] = [set() for _ in starts]
    for place in used:
        if place >= starts[0]:
            groups[bisect_right(starts, place) - 1].add(place)
    return groups


def _numbered(layout: Layout, *, has_names: bool) -> list[set[int]]:
    """By `Friend 2`. Where names are numbered too, also by `Phone 2` or by a header's repeats."""
    groups = defaultdict(set)
    seen: Counter[str] = Counter()
    subjects = Counter(_subject(layout, place) for place in layout.used)
    has_one_name = bool(layout.of(NAME_ROLES)) and not has_names
    for place in layout.used:
        header, subject = layout.header[place][:200], _subject(layout, place)
        number = person_number(header)
        if owner_of(header) == "friend" and not subject and not number:
            number = f"column {place}"
        if has_one_name and owner_of(header) != "friend" and not subject:
            number = None  # `Name, Contact 1, Contact 2` has two ways to reach one person
        if has_names and not number and subjects[subject] > 1:
            seen[subject] += 1
            number = last[1] if (last := _LAST_NUMBER.search(header)) else str(seen[subject])
            number = str(seen[subject]) if header.endswith(f".{number}") else number  # pandas'
        if number:
            groups[number].add(place)
    return list(groups.values())
