"""Which number a run of digits means, where it can be read in more than one way."""

import re
from collections.abc import Callable
from typing import NamedTuple

from onehop.contacts.errors import Unusable
from onehop.contacts.phones.numbering import (
    TOO_SHORT,
    country_code,
    from_international,
    from_national,
    is_in_use,
    without_stray_zero,
)
from onehop.contacts.phones.plans import is_in_installed_range
from onehop.contacts.phones.renumbering import current_number, other_number

NEEDS_REGION = "The phone has no country code, and no region is set. Set one, such as US."

FEWEST_DIGITS = 7
"""Of something that is taken for a number by its looks alone."""
LONGEST_NATIONAL = 10
"""In most countries."""

_ABROAD = re.compile("^(?:00|011)")
# Dialled before a whole number to hide or show the caller's own.
_CALLER_ID = {
    region: re.compile(codes)
    for regions, codes in {
        "GB GG IM JE": "(?:141|1470)(?=0)",
        "IE": "14[12](?=0)",
        "FR": "3651(?=0)",
        "JP": "18[46](?=0)",
        "NZ": "019[67](?=0)",
        "ES": "067",
        "US CA": "11(?:67|82)",
    }.items()
    for region in regions.split()
}


class Number(NamedTuple):
    form: str
    others: tuple[str, ...] = ()
    """Forms under which it may have been stored."""


def dialled(digits: str, region: str | None, *, has_plus: bool, is_bare: bool) -> Number:
    """`is_bare` says that nothing stood between the digits. Raises Unusable."""
    passed_over: list[str | None] = []
    if has_plus:
        # Some write both a plus and the prefix for calls abroad that it stands for.
        e164 = from_international(_ABROAD.sub("", digits) or digits)
    else:
        e164, passed_over = _without_plus(digits, region, is_bare)
    form = current_number(e164)
    # Another reading of the same digits can be a stranger's number, but that stranger is far less
    # likely to be in the campaign than an opt-out that was stored under that reading.
    others = [other for other in passed_over if other and other not in (e164, form)]
    if (shorter := without_stray_zero(e164)) and not is_in_use(current_number(shorter)):
        others.append(shorter)
    if former := other_number(form):
        others.append(former)
    return Number(form, tuple(dict.fromkeys(others)))


def _without_plus(digits: str, region: str | None, is_bare: bool) -> tuple[str, list[str | None]]:
    """The likeliest reading, and those that a release with other plans might have chosen."""
    national = or_none(from_national, digits, region) if region else None
    if region in _CALLER_ID and (code := _CALLER_ID[region].match(digits)):
        rest = or_none(from_national, digits[code.end() :], region)
        if rest and is_in_use(rest) and not (national and is_in_use(national)):
            return rest, [national]
    # Many dial 00 for a plus wherever they are, and a spreadsheet drops the plus of bare digits.
    abroad = None
    if digits.startswith("00") or (region and is_bare and len(digits) > LONGEST_NATIONAL):
        abroad = or_none(from_international, digits.removeprefix("00") or digits)
    readings = [national, abroad]
    if region and digits.startswith(code_of_region := country_code(region)):
        readings += [or_none(from_international, start + digits) for start in ("", code_of_region)]
    if abroad and abroad != national:
        is_likelier = digits[0] != "0" and _has_country_code(digits, region)
        if is_in_use(abroad) and (is_likelier or not (national and is_in_use(national))):
            return abroad, readings
        if not national and _is_plausible(abroad, digits):
            return abroad, readings
    if region is None:
        raise Unusable(NEEDS_REGION if len(digits) >= FEWEST_DIGITS else TOO_SHORT)
    return national or from_national(digits, region), readings  # which raises the reason


def _has_country_code(digits: str, region: str | None) -> bool:
    """Decides between two readings that are both in use. Few national numbers have 12 digits."""
    return len(digits) >= 12 or bool(region and digits.startswith(country_code(region)))


def _is_plausible(abroad: str, digits: str) -> bool:
    """For the only reading there is, when it lies in no range that the plans know."""
    if digits.startswith("00") and len(digits) > LONGEST_NATIONAL + 2:
        return True
    return is_in_use(current_number(abroad)) or is_in_installed_range(abroad)


def or_none(read: Callable[..., str], *arguments: str) -> str | None:
    try:
        return read(*arguments)
    except Unusable:
        return None
