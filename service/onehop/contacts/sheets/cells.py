"""What a cell, or a column of cells, holds by its looks."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Literal

from onehop.contacts.consent import answer_of, is_refusal
from onehop.contacts.emails import looks_like_email
from onehop.contacts.free_text import details_in, is_other_number, may_have_details
from onehop.contacts.labels import label_of
from onehop.contacts.phones.numbering import is_in_use
from onehop.contacts.phones.spellings import looks_like_phone, phone_or_none, split_phones

Row = Sequence[str]
Kind = Literal[
    "email",
    "phone",  # and spelt as only phones are
    "digits",  # that are a phone in use, or some other number
    "unusable",  # shaped like a phone, but none in this region
    "text",  # with a phone or an email in it
    "other",
]

# What people and programs write for "nothing".
BLANKS = frozenset(("", "-", "--", "\u2013", "\u2014", "?", "n/a", "#n/a", "#ref!", "#value!"))
NO_VALUE = BLANKS | {"na", "nan", "null", "none", "nil", "unknown", "tbd", "\\n"}

_SAMPLE_CELLS = 60
_GUARDED_FORMULA = re.compile(r"'(?=\s*[=+@-]|[\t\r'])")
_FORCED_TEXT = re.compile(r'="(.*)"')
_BARE = re.compile(r"""['="]*([1-9]\d*)(?:\.0)?"?""")
_IN_THOUSANDS = re.compile(r"\d{1,3}(?:,\d{3}){2,}")
_COMPACT_DATE = re.compile(r"(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d(?:\d{6})?")
_POSTCODE_OR_SSN = re.compile(r"[1-9]\d{4}-\d{3,4}|\d{3}-\d\d-\d{4}")
_LONE_DIGITS = re.compile(r"(?:^|[\s,;/:])\+?\(?\d(?:[ ().-]{0,2}\d){6,15}\)?(?:$|[\s,;/])")
_NAME = re.compile(r"[^\W\d_][^\d@:;=]{0,60}")


def as_typed(cell: str) -> str:
    """Without the apostrophe or the `="..."` that stops a spreadsheet from interpreting it."""
    if _GUARDED_FORMULA.match(cell):
        return cell[1:]
    return forced[1] if (forced := _FORCED_TEXT.fullmatch(cell)) else cell


def is_detail(cell: str) -> bool:
    """A phone or an email, and little else."""
    return bool(cell) and (looks_like_email(cell) or looks_like_phone(split_phones(cell)[0]))


def has_phone_beside_email(cell: str) -> bool:
    return "@" in cell and bool(_LONE_DIGITS.search(cell))


def has_details(row: Row) -> bool:
    return any(map(is_detail, row))


def filled(body: Sequence[Row], place: int) -> list[str]:
    return [row[place] for row in body if row[place] and row[place].lower() not in NO_VALUE]


def sample(cells: list[str]) -> list[str]:
    return cells[:: len(cells) // _SAMPLE_CELLS + 1]


def kinds_in(cells: list[str], region: str | None) -> Counter[Kind]:
    return Counter(kind_of(cell, region) for cell in sample(cells))


def kind_of(cell: str, region: str | None) -> Kind:
    if not may_have_details(cell):
        return "unusable" if "E+" in cell.upper() and looks_like_phone(cell) else "other"
    if looks_like_email(cell) and not has_phone_beside_email(cell):
        return "email"
    first = (
        cell.replace(",", "") if _IN_THOUSANDS.fullmatch(cell) else split_phones(cell)[0].strip()
    )
    if looks_like_phone(first):
        return _kind_of_number(first, region)
    found = (detail.text for detail in details_in(cell, region))
    has_some = any("@" in text or _is_likely_phone(text, region) for text in found)
    return "text" if has_some else "other"


def _is_likely_phone(text: str, region: str | None) -> bool:
    kind = _kind_of_number(text, region)
    return kind in ("phone", "digits") or (kind == "unusable" and not region)


def _kind_of_number(text: str, region: str | None) -> Kind:
    if is_other_number(text) or _COMPACT_DATE.fullmatch(text):
        return "other"
    if _POSTCODE_OR_SSN.fullmatch(text):
        return "other"
    form = phone_or_none(text, region)
    if bare := _BARE.fullmatch(text):
        # Where numbers start with a zero, short digits without one are mostly something else.
        is_whole = form and (len(bare[1]) > 8 or not phone_or_none(f"0{bare[1]}", region))
        if form and is_whole and is_in_use(form):
            return "digits"
        return "unusable" if len(bare[1]) > 8 and (form or not region) else "other"
    if form:
        return "digits" if text.isdigit() else "phone"
    return "unusable"


def are_names(cells: list[str]) -> bool:
    """Mostly short words that differ, and say neither yes, no nor a kind of phone."""
    cells = sample(cells)
    names = {cell for cell in cells if _NAME.fullmatch(cell) and len(cell.split()) <= 6}
    names -= {n for n in names if label_of(n) or answer_of(n) is not None or is_refusal(n)}
    return bool(names) and 2 * len(names) >= len(set(cells))
