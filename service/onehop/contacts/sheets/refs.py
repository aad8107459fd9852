"""Which ids are refs. Equal refs are one person, so a ref must mean the same in every file."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import combinations

from nicknames import NickNamer

from onehop.contacts.characters import words_of
from onehop.contacts.phones.spellings import phone_or_none
from onehop.contacts.records import Contact, Options
from onehop.contacts.sheets.cells import Row, filled, sample
from onehop.contacts.sheets.headers import DETAIL_ROLES, REF_ROLES, key_of
from onehop.contacts.sheets.layouts import Layout

FILLER = "The ref is a filler or free text, and not an id."
SHARED = "The ref stands on different people in this file."

_ROW_NUMBER = re.compile(r"#?(\d{1,9})(?:\.0?)?")
_SMALLEST_REAL_ID = 1000
_APPLE_ID = re.compile(r"[0-9A-F]{8}(?:-[0-9A-F]{4}){3}-[0-9A-F]{12}|.*:AB(?:Person|Group)")
_UUID = re.compile(r"(?:urn:uuid:)?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
# Android's, Google's and Outlook's.
_ACCOUNT_ID = re.compile(r"\d+[ri]\d*-?[0-9A-Fa-f]{6,}.*|people/c?\d+|content://.*|A[AQ]Mk\S{10,}")
_KEYS_OF_PHONE_APPS = frozenset(
    (
        *("displayname", "phonenumbers", "rawcontactid", "rawid", "lookup", "lookupkey"),
        *("hasthumbnail", "thumbnailpath", "imageavailable", "timescontacted", "accounttype"),
    )
)
_FILLER = re.compile(
    r"[-_.?*#x\s]*|[-0\s]*0(?:\.0+)?|-(?:1|9+)(?:\.0)?|9{4,}|tb[acd]|pending|new|missing|no|n\.a\.?"
    r"|(?:no|not) .*|unk|undefined|blank|empty|false|unbekannt|keine?|inconnu|desconocido",
    re.IGNORECASE,
)
_MOST_COMPARED = 20


def choose_ref(layout: Layout, body: Sequence[Row], options: Options, *, is_json: bool) -> None:
    """Leaves at most one ref column in the layout."""
    chosen = None
    for role in REF_ROLES:
        for place in layout[role]:
            if chosen is not None:
                break
            doubt = role == "id" and _doubt(layout, place, body, options, is_json)
            if doubt:
                layout.notes.append(
                    f"{layout.titles([place])} is not read as a ref, because it seems {doubt}. If "
                    "these ids are your own for these people, name it as the ref column."
                )
            else:
                chosen = place
    for role in REF_ROLES:
        layout.places[role] = [chosen] if chosen is not None and chosen in layout[role] else []


def _doubt(
    layout: Layout, place: int, body: Sequence[Row], options: Options, is_json: bool
) -> str | None:
    key, cells = key_of(layout.header[place]), filled(body, place)
    is_bare_id = key in ("id", "ids", "identifier")
    has_details = bool(layout.of(DETAIL_ROLES))
    is_recruits = options.purpose == "contacts" and has_details
    numbers = sorted(int(found[1]) for found in map(_ROW_NUMBER.fullmatch, cells) if found)
    are_numbers = 2 * len(numbers) > len(cells)
    # Order and gaps do not count: the rows may have been sorted or thinned out since.
    if are_numbers and (is_recruits or (is_bare_id and _has_more_than_ids(layout, place, body))):
        counted = [number for number in numbers if number] or numbers  # 0 is also a filler
        median = counted[len(counted) // 2]
        if (
            counted[0] <= 2
            or median <= 3 * len(body)
            or (is_recruits and median < _SMALLEST_REAL_ID)
        ):
            return "only to number the rows"
    cells = sample(cells)
    if key == "reference" and has_details and 2 * sum(map(_is_words, cells)) >= len(cells) > 0:
        return "to hold free text"
    if not is_recruits or not cells:
        return None
    is_an_apps = key in ("contactid", "identifier") or is_json
    is_an_apps |= not _KEYS_OF_PHONE_APPS.isdisjoint(map(key_of, layout.header))
    made_up = sum(
        bool(_APPLE_ID.fullmatch(cell) or _ACCOUNT_ID.fullmatch(cell))
        or (is_an_apps and (cell.isdigit() or bool(_UUID.fullmatch(cell))))
        for cell in cells
    )
    return "to be made up by one phone or app" if 2 * made_up > len(cells) else None


def _has_more_than_ids(layout: Layout, place: int, body: Sequence[Row]) -> bool:
    ignored = {place, *layout["in_target"]}
    return any(cell for row in body for at, cell in enumerate(row) if at not in ignored)


def _is_words(cell: str) -> bool:
    return not any(map(str.isdigit, cell)) or sum(map(str.isalpha, cell.split())) > 1


def without_false_refs(
    contacts: list[Contact], layout: Layout, options: Options, *, is_json: bool
) -> list[Contact]:
    """Drops fillers, and refs that stand on clearly different people."""
    places = layout.of(REF_ROLES)
    if not places or layout.is_our_export:
        return contacts
    is_called_ref = key_of(layout.header[places[0]]) in ("ref", "refs")
    if is_json and is_called_ref:  # exactly as the API would take it
        return contacts
    refs = {contact.ref for contact in contacts if contact.ref}
    some = sample(sorted(refs))
    are_codes = len(some) > 1 and 2 * sum(map(_is_words, some)) <= len(some)
    is_vouched_for = places[0] in layout.named
    is_free_form = is_called_ref or is_vouched_for or bool(layout["id"])
    counts = Counter(contact.ref for contact in contacts)

    def is_filler(ref: str, contact: Contact) -> bool:
        has_details = bool(contact.phones or contact.emails)
        if _FILLER.fullmatch(ref):
            is_meant = (is_called_ref or is_vouched_for) and not (has_details or contact.name)
            # Ids can count from zero, and short words such as `x` can be somebody's.
            fits_in = "1" in refs if ref == "0" else ref.isalpha() and not are_codes
            return not (is_meant or (is_free_form and fits_in and counts[ref] == 1))
        is_words = has_details and not is_vouched_for and _is_words(ref)
        return is_words and (" " in ref or (are_codes and ref.isalpha() and not is_called_ref))

    contacts = [_without_ref(c, FILLER) if c.ref and is_filler(c.ref, c) else c for c in contacts]
    if is_vouched_for or options.purpose == "opt_outs":  # there, too many is the safer mistake
        return contacts
    shared = _shared_refs(contacts, options.region)
    if shared and (layout["id"] or 2 * len(shared) > len(refs) or all(map(_is_words, some))):
        shared = refs  # the column holds something else, such as a household's number
        layout.notes.append(
            f"{layout.titles(places)} is not read as a ref, because its values stand on different "
            "people."
        )
        layout.remove(places)
    return [_without_ref(c, SHARED) if c.ref in shared else c for c in contacts]


def _without_ref(contact: Contact, reason: str) -> Contact:
    return contact._replace(ref=None, dropped=(*contact.dropped, reason))


def _shared_refs(contacts: list[Contact], region: str | None) -> set[str]:
    by_ref = defaultdict(list)
    for contact in contacts:
        if contact.ref and contact.name:
            by_ref[contact.ref].append(contact)
    return {
        ref
        for ref, entries in by_ref.items()
        if len(entries) > 1 and _has_different_people(entries[:_MOST_COMPARED], region)
    }


def _has_different_people(entries: list[Contact], region: str | None) -> bool:
    """Two of them have unrelated given names, and no phone or email in common."""
    people = [
        (
            words_of(entry.name or "").split(),
            {phone_or_none(phone, region) or phone for phone in entry.phones}
            | {email.lower() for email in entry.emails},
        )
        for entry in entries
    ]
    return any(
        details.isdisjoint(other_details) and _are_unrelated(name, other_name)
        for (name, details), (other_name, other_details) in combinations(people, 2)
    )


def _are_unrelated(name: list[str], other: list[str]) -> bool:
    """By the words that the names do not share, so that a family name does not count."""
    own, others = set(name) - set(other), set(other) - set(name)
    if not (own and others) or name[0] == other[0]:
        return False
    return not any(
        a.startswith(b) or b.startswith(a) or _full_forms(a) & _full_forms(b)
        for a in own
        for b in others
    )


def _full_forms(name: str) -> set[str]:
    return {name, *_nicknamer().canonicals_of(name)}


@cache
def _nicknamer() -> NickNamer:
    return NickNamer()
