"""Phones, emails and names in a line of running text, such as `Ann Ash: 202-555-0143 (cell)`."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from onehop.contacts.characters import plain
from onehop.contacts.consent import UNWILLING, mentions_refusal
from onehop.contacts.labels import label_of
from onehop.contacts.phones.dialling import FEWEST_DIGITS
from onehop.contacts.phones.numbering import is_in_use
from onehop.contacts.phones.spellings import NOBODYS, is_nobodys, phone_or_none
from onehop.contacts.records import Contact
from onehop.contacts.sheets.headers import is_field_word
from onehop.contacts.sheets.owners import owner_of

LONGEST_LINE = 10_000
_MOST_OTHER_NUMBERS = 1  # in a run of digits, beside its phones

_DASH = "\u2010-\u2015\u2212-"
_DETAIL = re.compile(
    rf"""(?P<email>(?<![\w.'+%-])[\w'+%-][\w.'+%-]{{0,80}}+@[\w-]++(?:\.[\w-]++)++)
    |(?:https?://|www\.)(?!wa\.me)\S++
    |(?<![\d.{_DASH}])(?:\d{{4}}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d{{4}}|\d\d?/\d\d?/\d\d)
        (?![./{_DASH}]?\d)
    |(?<![\d:])\d\d?:\d\d(?::\d\d)?(?![\d{_DASH}])
    |(?P<phone>(?<![\da-z])(?:[*\#]31[*\#]|\*\d\d[ ,]?)?\(?(?:\+\ ?)?\(?\d
        (?:[\xa0\ ().\/{_DASH}]{{0,3}}(?!\d*+[:@]\w)\d){{6,60}}+(?!\w*@)
        (?:,?\ ?(?:extension|ext\.?|x|,,+)\ ?\d{{1,6}}\b)?)""",
    re.VERBOSE | re.IGNORECASE,
)
_MAY_HAVE_DETAILS = re.compile(r"@|\d(?:\D{0,3}\d){6}")
_NOT_A_PHONE = re.compile(r"-?\d{1,3}\.\d+|\d+\.\d\d|(?:[12]?\d?\d\.){3}[12]?\d?\d")
_BULLET = re.compile(r"\s*(?:\#?\d{1,3}[.):]\s+(?=\D|\d{3})|\[[ xX]?\]|[-*>\u2022](?=\s))")
_REMARK = re.compile(r"\([^()]*\)|\[[^][]*\]")
_REMARK_ON_VALUE = re.compile(r"\s*\(([^()]*)\)")
_BETWEEN_PHRASES = re.compile(rf"[:;|=<>\t]|\s[{_DASH}]+\s")
_AROUND_NAME = " ,.()*_\"'/&\u2013\u2014\u2022-"
_FILLER_WORDS = {"and", "or", "at", "is", "on", "und", "oder", "et", "ou", "y", "o", "mailto"}


class Detail(NamedTuple):
    start: int
    end: int
    text: str


def may_have_details(text: str) -> bool:
    """A quick test that rules out most text."""
    return bool(_MAY_HAVE_DETAILS.search(text, 0, LONGEST_LINE))


def is_other_number(text: str) -> bool:
    """An amount, a coordinate or an internet address."""
    return bool(_NOT_A_PHONE.fullmatch(text))


def details_in(line: str, region: str | None) -> Iterator[Detail]:
    """Each email, and each run of digits that is long enough to be a phone."""
    for found in _DETAIL.finditer(line, 0, LONGEST_LINE) if may_have_details(line) else ():
        if found["email"]:
            yield Detail(*found.span(), found[0])
        elif found["phone"] and not is_other_number(found[0]):
            yield from _phones_in(Detail(*found.span(), found[0]), region)


def _phones_in(run: Detail, region: str | None) -> list[Detail]:
    """Only a space may part a phone from the next one, or from a house number."""
    if " " not in run.text or _is_phone(run.text, region, must_be_in_use=True):
        return [run]
    words = list(re.finditer(r"\S+", run.text))
    found, first, misses = [], 0, 0
    while first < len(words) and misses <= _MOST_OTHER_NUMBERS:
        for last in range(min(first + 7, len(words) - 1), first - 1, -1):
            start, end = words[first].start(), words[last].end()
            text = run.text[start:end].strip(" /-.")
            if _is_phone(text, region, must_be_in_use=True):
                found.append(Detail(run.start + start, run.start + end, text))
                first = last
                break
        else:
            misses += 1
            if "+" in words[first][0]:  # its later digits are no national number
                break
        first += 1
    # Part of a whole number is somebody else's.
    is_whole = len(found) < 2 and _is_phone(run.text, region, must_be_in_use=False)
    return [run] if is_whole or not found else found


def _is_phone(text: str, region: str | None, *, must_be_in_use: bool) -> bool:
    form = len(text) >= FEWEST_DIGITS and phone_or_none(text, region)
    return bool(form and (not must_be_in_use or is_in_use(form)))


def people_in(line: str, region: str | None) -> list[Contact]:
    """Without a phone or an email, the line is one entry that has at most a name."""
    line = plain(line)
    line = line[bullet.end() :] if (bullet := _BULLET.match(line)) else line
    details = list(details_in(line, region))
    edges = [0, *(edge for detail in details for edge in detail[:2]), len(line)]
    gaps = [line[start:end] for start, end in list(pairwise(edges))[::2]]
    names = list(map(_name_in, gaps))
    names_lead = bool(names[0])
    people = [Contact(name=names[0] or None)]
    for place, detail in enumerate(details):
        if place and _starts_a_name(names[place], people[-1].name or ""):
            people.append(Contact(name=names[place] if names_lead else None))
        person = _with_detail(people[-1], detail.text, _words_beside(gaps, place))
        if not (names_lead or person.name):
            person = person._replace(name=names[place + 1] or None)
        if mentions_refusal(gaps[place + 1]) or (not place and mentions_refusal(gaps[0])):
            person = person._replace(problem=UNWILLING)
        people[-1] = person
    return people


def _starts_a_name(text: str, last_name: str) -> bool:
    """Lower-case words between two values are a remark, unless names are written so too, or they
    speak of somebody else, as `her husband` does."""
    if not text:
        return False
    return not text[0].islower() or last_name[:1].islower() or owner_of(text[:200]) == "other"


def _words_beside(gaps: list[str], place: int) -> str:
    """Those that can say what kind of value the one between two gaps is."""
    if remark := _REMARK_ON_VALUE.match(gaps[place + 1]):
        return remark[1]
    before = gaps[place]
    if place and (remark := _REMARK_ON_VALUE.match(before)):
        before = before[remark.end() :]
    words = before[-100:].split()[-2:]
    if not any(map(_is_label, words)) and place + 2 == len(gaps):
        words = gaps[place + 1][:100].split()[:1]
    return " ".join(filter(_is_label, words))


def _with_detail(person: Contact, value: str, words: str) -> Contact:
    if label := label_of(words[:200]):
        person = person._replace(labels=(*person.labels, (value, label)))
    if "@" in value:
        return person._replace(emails=(*person.emails, value))
    if is_nobodys(words):
        return person._replace(dropped=(*person.dropped, NOBODYS))
    return person._replace(phones=(*person.phones, value))


@lru_cache(maxsize=4096)
def _is_label(word: str) -> bool:
    return bool(label_of(word)) or is_field_word(word) or is_nobodys(word)


def _name_in(gap: str) -> str:
    """The first phrase that is more than labels."""
    if not any(map(str.isalpha, gap)):
        return ""
    for phrase in _BETWEEN_PHRASES.split(_REMARK.sub(" ", gap[:500])):
        words = phrase.strip(_AROUND_NAME).split()
        while words and _is_beside_name(words[-1]):
            words.pop()
        while words and words[0] in _FILLER_WORDS:
            words.pop(0)
        if any(map(str.isalpha, name := " ".join(words).strip(_AROUND_NAME))):
            return name
    return ""


def _is_beside_name(word: str) -> bool:
    return word in _FILLER_WORDS or not any(map(str.isalnum, word)) or _is_label(word)
