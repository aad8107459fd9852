"""Numbers that have two forms, because their country gave every number of a kind a new one.

To add a change, add a line. It belongs here only if no old number was given to someone else.
"""

import re
from collections import defaultdict
from typing import NamedTuple


class _Change(NamedTuple):
    old: str
    new: str
    rest: str
    """A pattern for the digits after `old`, which `new` keeps."""
    area: str = ""
    """A pattern for digits that stay in front of the change."""


_VIETNAMESE = {"120": "70", "121": "79", "122": "77", "126": "76", "128": "78", "123": "83"}
_VIETNAMESE |= {"124": "84", "125": "85", "127": "81", "129": "82", "186": "56", "188": "58"}
_VIETNAMESE |= {"199": "59"} | {f"16{digit}": f"3{digit}" for digit in range(2, 10)}
_EGYPTIAN = {"10": "100", "16": "106", "19": "109", "11": "111", "14": "114", "12": "122"}
_EGYPTIAN |= {"17": "127", "18": "128"}

_CHANGES = {
    "20": [_Change(old, new, r"\d{7}") for old, new in _EGYPTIAN.items()],  # mobiles, 2011
    "55": [_Change("", "9", r"[6-9]\d{7}", area="[1-9][1-9]")],  # Brazil's mobiles, by 2016
    "57": [_Change("", "60", r"(?!46)[124-8][2-9]\d{6}")],  # Colombia's landlines, 2021
    "84": [_Change(old, new, r"\d{7}") for old, new in _VIETNAMESE.items()],  # mobiles, 2018
    "225": [  # Côte d'Ivoire's mobiles, by operator, 2021
        _Change("", "01", r"[04-9][0-3]\d{6}"),
        _Change("", "05", r"[04-9][4-6]\d{6}"),
        _Change("", "07", r"[04-9][7-9]\d{6}"),
    ],
    "229": [_Change("", "01", r"[24-69]\d{7}")],  # Benin, 2024
    "230": [_Change("", "5", r"[79]\d{6}")],  # Mauritius's mobiles, 2013
    "237": [_Change("", "6", r"[5679]\d{7}")],  # Cameroon's mobiles, 2014
    "593": [_Change("", "9", r"[89]\d{7}")],  # Ecuador's mobiles, 2012
}
# Ten digits name one line in Argentina. A mobile is called from abroad with a 9 before them, and
# a landline without, and the digits do not tell which it is. So neither form replaces the other.
_ARGENTINE = re.compile(r"\+54(9?)([123]\d{9})")

_Rules = dict[str, list[tuple[re.Pattern[str], str]]]


def _rules(backwards: bool) -> _Rules:
    """By the first three characters of a number."""
    rules: _Rules = defaultdict(list)
    for code, changes in _CHANGES.items():
        for change in changes:
            given, wanted = (change.new, change.old) if backwards else (change.old, change.new)
            pattern = re.compile(rf"(\+{code}{change.area}){given}({change.rest})")
            rules[f"+{code[:2]}"].append((pattern, wanted))
    return dict(rules)


_FORWARDS, _BACKWARDS = _rules(backwards=False), _rules(backwards=True)


def current_number(e164: str) -> str:
    return _changed(e164, _FORWARDS) or e164


def other_number(e164: str) -> str | None:
    """The form that a current number once had, or that it also has."""
    if argentine := _ARGENTINE.fullmatch(e164):
        return f"+54{'' if argentine[1] else '9'}{argentine[2]}"
    return _changed(e164, _BACKWARDS)


def _changed(e164: str, rules: _Rules) -> str | None:
    for pattern, middle in rules.get(e164[:3], ()):
        if found := pattern.fullmatch(e164):
            return found[1] + middle + found[2]
    return None
