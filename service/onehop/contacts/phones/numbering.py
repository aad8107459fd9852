"""From dialled digits to E.164, by the plans in `plans.py`."""

import re

from onehop.contacts.errors import Unusable
from onehop.contacts.phones.plans import Plan, installed_lengths, plans_by_code, plans_by_region
from onehop.contacts.phones.renumbering import current_number

TOO_SHORT = "The phone is too short: it is a short code, or lacks its area code."
WRONG_LENGTH = "The phone has too many or too few digits for its country."
UNKNOWN_COUNTRY = "The phone's country code does not exist."
IMPOSSIBLE = "The phone is a placeholder, or cannot exist in its country."

_RETIRED_MEXICAN_PREFIX = re.compile(r"(?:1|01|04[45])(\d{10})")


def is_region(code: str) -> bool:
    """Whether this two-letter code names a country whose numbers can be read."""
    return code.isascii() and code.upper() in plans_by_region()


def country_code(region: str) -> str:
    return plans_by_region()[region].code


def from_national(digits: str, region: str) -> str:
    """For digits as they are dialled in the region. Raises Unusable."""
    plan = plans_by_region()[region]
    if (prefix := plan.abroad_pattern.match(digits)) and not digits.startswith("0", prefix.end()):
        return from_international(digits[prefix.end() :])
    if digits.startswith(plan.code):
        rest = _without_trunk(digits[len(plan.code) :], plan)
        if len(digits) > plan.lengths[-1] or (plan.has_shape(rest) and not plan.has_shape(digits)):
            return from_international(plan.code + rest)
    return from_international(plan.code + _national_number(digits, plan))


def from_international(digits: str) -> str:
    """For digits that start with a country code. Raises Unusable."""
    plan = _plans_of_number(digits)[0]
    national = digits[len(plan.code) :]
    if plan.code == "52" and (retired := _RETIRED_MEXICAN_PREFIX.fullmatch(national)):
        national = retired[1]
    # A form is canonical only once it has no trunk prefix left.
    while (shorter := _national_number(national, plan)) != national:
        national = shorter
    e164 = f"+{plan.code}{national}"
    is_possible = len(national) in plan.lengths or len(national) in installed_lengths(plan.code)
    if not is_possible and current_number(e164) == e164:
        raise Unusable(TOO_SHORT if len(national) < plan.lengths[0] else WRONG_LENGTH)
    # A filler such as 000-000-0000 would make one person of everyone who has it.
    if not national.strip(national[0]) or (plan.code == "1" and national[0] in "01"):
        raise Unusable(IMPOSSIBLE)
    return e164


def is_in_use(e164: str) -> bool:
    """Whether the number lies in a range that its country has given out."""
    plans = _plans_of_number(e164[1:])
    national = e164[1 + len(plans[0].code) :]
    return any(plan.ranges_pattern.fullmatch(national) for plan in plans)


def without_stray_zero(e164: str) -> str | None:
    """A trunk zero stays before digits of a wrong length. Other plans had other lengths."""
    plan = _plans_of_number(e164[1:])[0]
    national = e164[1 + len(plan.code) :]
    return f"+{plan.code}{national[1:]}" if national[0] == "0" == plan.trunk else None


def _national_number(digits: str, plan: Plan) -> str:
    """A trunk prefix stays if too little would be left without it."""
    rest = _without_trunk(digits, plan)
    return rest if len(rest) in plan.lengths or len(rest) > plan.lengths[-1] else digits


def _without_trunk(digits: str, plan: Plan) -> str:
    prefix = plan.trunk_pattern.match(digits)
    if not prefix:
        return digits
    rest = digits[prefix.end() :]
    if plan.trunk_rule and prefix.groups()[-1] is not None:
        rest = prefix.expand(plan.trunk_rule) + rest
    return digits if plan.has_shape(digits) and not plan.has_shape(rest) else rest


def _plans_of_number(digits: str) -> list[Plan]:
    by_code = plans_by_code()
    if plans := by_code.get(digits[:1]) or by_code.get(digits[:2]) or by_code.get(digits[:3]):
        return plans
    raise Unusable(UNKNOWN_COUNTRY)
