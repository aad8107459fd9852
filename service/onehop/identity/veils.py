"""What stays of a name that may not be kept: enough to tell two people apart, and no more.

A veil has one of 1,000 codes for the given name, and one for the surname. Countless names share
each code, so it cannot be read back. Without it, a nameless card would join a whole household.
Stored veils depend on every detail of `_code`.
"""

from collections.abc import Iterable
from zlib import crc32

from onehop.identity.names import KNOWN, VEILED, Name, read_name
from onehop.identity.vocabulary import given_names


def veil(text: str | None) -> str | None:
    """It can stand for the name on a card. None unless the name is one individual's."""
    name = read_name(text)
    if name.is_veiled:
        return text
    if not name.given or name.is_trade:
        return None
    return " ".join([_given_code(name.given), *map(_code, name.surnames[-1:])])


def under_veil(plain: Name, veiled: Name) -> Name:
    """A plain name in a form that can be compared with that veiled one."""
    short_forms = (plain.given[:end] for end in range(3, len(plain.given) - 2))
    givens = (plain.given, *given_names().get(plain.given, ()), *short_forms)
    given = _agreeing(map(_given_code, givens), veiled.given)
    if not plain.surnames:
        return Name(given=given)
    surnames = (*plain.surnames[::-1], *plain.surnames[-1].split("-"))
    return Name(given=given, surnames=(_agreeing(map(_code, surnames), *veiled.surnames),))


def _agreeing(codes: Iterable[str], wanted: str = "") -> str:
    listed = list(codes)
    return wanted if wanted in listed else listed[0]


def _given_code(given: str) -> str:
    return _code(given) + KNOWN * (given in given_names())


def _code(word: str) -> str:
    return f"{VEILED}{crc32(word.encode()) % 1000:03}"
