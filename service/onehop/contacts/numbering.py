"""From dialled digits to E.164, by the numbering plans in `phonenumbers`.

Its parser is slow, so it is called only for digits that start with a prefix to be stripped.
"""

import re
from functools import cache
from typing import NamedTuple

import phonenumbers
from phonenumbers import COUNTRY_CODE_TO_REGION_CODE, NumberParseException, PhoneMetadata

from onehop.contacts.errors import Unusable

TOO_SHORT = "The phone is too short: it is a short code, or lacks its area code."
WRONG_LENGTH = "The phone has too many or too few digits for its country."
UNKNOWN_COUNTRY = "The phone's country code does not exist."
IMPOSSIBLE = "The phone is a placeholder, or cannot exist in its country."

_RETIRED_MEXICAN_PREFIX = re.compile(r"(?:1|01|04[45])(\d{10})")
_NEVER = "(?!)"


class _Plan(NamedTuple):
    code: str
    lengths: frozenset[int]
    """Of whole national numbers: those that can be dialled from anywhere."""
    trunk_prefix: re.Pattern[str]
    any_prefix: re.Pattern[str]
    """The trunk prefix, the prefix for calls abroad, or the country's own code."""


def is_region(code: str) -> bool:
    """Whether this two-letter code names a country whose numbers can be read."""
    return code.isascii() and code.upper() in phonenumbers.SUPPORTED_REGIONS


def from_national(digits: str, region: str) -> str:
    """For digits as they are dialled in the region. Raises Unusable."""
    plan = _plan(phonenumbers.country_code_for_region(region), region)
    if plan.any_prefix.match(digits):
        return from_international(_parsed(digits, region))
    return from_international(plan.code + digits)


def from_international(digits: str) -> str:
    """For digits that start with a country code. Raises Unusable."""
    plan = _plan_of_number(digits)
    national = digits[len(plan.code) :]
    if plan.code == "52" and (retired := _RETIRED_MEXICAN_PREFIX.fullmatch(national)):
        national = retired[1]
    # Each parse strips one trunk prefix, so a form is canonical only once parsing leaves it alone.
    elif plan.trunk_prefix.match(national) and (parsed := _parsed(f"+{digits}", None)) != digits:
        return from_international(parsed)
    if len(national) not in plan.lengths:
        raise Unusable(TOO_SHORT if len(national) < min(plan.lengths) else WRONG_LENGTH)
    # A filler such as 000-000-0000 would make one person of everyone who has it.
    if not national.strip(national[0]) or (plan.code == "1" and national[0] in "01"):
        raise Unusable(IMPOSSIBLE)
    return f"+{plan.code}{national}"


def is_in_use(e164: str) -> bool:
    """Whether the number lies in a range that its country has given out."""
    return phonenumbers.is_valid_number(phonenumbers.parse(e164))


def _parsed(text: str, region: str | None) -> str:
    try:
        number = phonenumbers.parse(text, region)
    except NumberParseException as error:
        if error.error_type == NumberParseException.INVALID_COUNTRY_CODE:
            raise Unusable(UNKNOWN_COUNTRY) from None
        is_long = error.error_type == NumberParseException.TOO_LONG
        raise Unusable(WRONG_LENGTH if is_long else TOO_SHORT) from None
    return f"{number.country_code}{phonenumbers.national_significant_number(number)}"


def _plan_of_number(digits: str) -> _Plan:
    if not digits.startswith("0"):
        for length in (1, 2, 3):
            code = int(digits[:length])
            if regions := COUNTRY_CODE_TO_REGION_CODE.get(code):
                return _plan(code, regions[0])
    raise Unusable(UNKNOWN_COUNTRY)


@cache
def _plan(code: int, region: str) -> _Plan:
    metadata = PhoneMetadata.metadata_for_region_or_calling_code(code, region)
    assert metadata is not None
    assert metadata.general_desc is not None
    numbers = metadata.general_desc
    trunk = metadata.national_prefix_for_parsing or _NEVER
    return _Plan(
        str(code),
        frozenset(numbers.possible_length) - frozenset(numbers.possible_length_local_only),
        re.compile(trunk),
        re.compile(f"{trunk}|{metadata.international_prefix or _NEVER}|{code}"),
    )
