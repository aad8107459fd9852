"""Reading a card's name: which part is a person's, and which is the book owner's own label."""

import re
from functools import lru_cache
from typing import NamedTuple

from onehop.identity.vocabulary import (
    HOUSEHOLDS,
    JOINS,
    KIN,
    OCCUPATIONS,
    PARTICLES,
    TAGS,
    TITLES,
    fold,
    given_names,
    is_trade,
)

_ASIDE = re.compile(r"\s[(\[][^()\[\]]*[)\]]?(?=\s|$)|\s[-\u2013\u2014|@]\s.*")
_WORD = re.compile(r"\w(?:.*\w)?")
_JOINING_SIGN = re.compile(r"(?<=[^\W\d]{2})([&+/])(?=[^\W\d]{2})")
VEILED, KNOWN = "\x01", "+"
"""What starts each code of a veil, and what ends that of a known given name."""
_POSSESSIVE = ("'s", "\u2019s")
_ROLES = KIN | OCCUPATIONS
_LABELS = _ROLES | TAGS | HOUSEHOLDS


class Name(NamedTuple):
    public: str | None = None
    """What others may be shown."""
    given: str = ""
    """Folded, like the surnames. It is empty unless the name is one individual's."""
    surnames: tuple[str, ...] = ()
    is_group: bool = False
    partners: tuple[str, ...] = ()
    """The two names in "Ann and Ben"."""
    is_trade: bool = False
    has_note: bool = False
    """The public name has words that are more likely a note than a name."""

    @property
    def has_known_given(self) -> bool:
        return self.given.endswith(KNOWN) if self.is_veiled else self.given in given_names()

    @property
    def is_veiled(self) -> bool:
        return self.given.startswith(VEILED)


class _Word(NamedTuple):
    text: str
    key: str
    """Folded, and without the signs around it."""


_NO_NAME = Name()


def public_name(name: str | None) -> str | None:
    """A card's name without its private label: "Bob" for "Bob gym", and None for "Mom"."""
    return read_name(name).public


@lru_cache(maxsize=50_000)
def read_name(text: str | None) -> Name:
    if not text or text.isspace():
        return _NO_NAME
    if text.startswith(VEILED):
        given, *surnames = text.split()
        return Name(given=given, surnames=tuple(surnames))
    plain = _without_shouting(_ASIDE.sub("", text).strip())
    words = [_Word(word, key) for word in plain.split() if (key := _key(word))]
    if not words:
        return Name(plain or None)
    if _names_a_trade(words):
        return Name(plain, _given_of_a_trade(words), is_trade=True)
    if partners := _partners(plain):
        is_public = all(public_name(partner) == partner for partner in partners)
        return Name(plain if is_public else None, is_group=True, partners=partners)
    if words[-1].key.isdigit() and _have_capitals(words[:-1]):
        return Name(plain, *_parts(words))
    if _is_household(words):
        return Name(is_group=True)
    unlabelled = _without_labels(words)
    if not unlabelled:
        return _NO_NAME
    own = _without_note(unlabelled)
    # A note that no list knows is cut only from what is plainly a name.
    is_plain = len(own) > 1 or own[0].key in given_names() or own[0].text.endswith(",")
    shown = own if is_plain else unlabelled
    is_titled = unlabelled[0] != words[0] and (len(own) > 1 or own[0].key in given_names())
    if _have_capitals(words) and not is_titled:
        shown = words  # "Anna Friend" may be her name. A plainer one on another card wins.
    public = plain if shown == words else " ".join(word.text for word in shown).rstrip(",")
    is_hired = len(words) == 2 and words[1].key in OCCUPATIONS and words[1].text.istitle()
    is_business = is_hired and words[0].key not in given_names()
    return Name(public, *_parts(own), is_trade=is_business, has_note=shown != own)


def may_be_couple(text: str | None) -> tuple[str, ...]:
    """The two names around a small word that we do not know, as in "Aino sekä Eero"."""
    words = (text or "").split()
    if len(words) != 3 or words[1] in PARTICLES or fold(words[1]) in _LABELS:
        return ()
    is_join = not words[1][0].isupper() and words[0].istitle() and words[2].istitle()
    return (words[0], words[2]) if is_join else ()


def _without_shouting(text: str) -> str:
    """Leaves "Dee Park" of "Dee Park DO NOT ANSWER", and all of "Jean DE LA TOUR"."""
    words = text.split()
    if len(words) < 4 or not (words[0].istitle() and words[-1].isupper()):
        return text
    start = max(n for n, word in enumerate(words, 1) if not word.isupper() or n == 1)
    shouted = [word for word in words[start:] if len(word) > 1 and word.isalpha()]
    is_note = len(shouted) > 2 and not all(fold(word) in PARTICLES for word in shouted[:-1])
    return " ".join(words[:start]) if is_note else text


def _key(word: str) -> str:
    found = _WORD.search(fold(word))
    return found[0] if found else ""


def _have_capitals(words: list[_Word]) -> bool:
    return all(word.text[0].isupper() and not word.text.endswith(",") for word in words)


def _parts(words: list[_Word]) -> tuple[str, tuple[str, ...]]:
    """The given name and the surnames."""
    keys = [word.key for word in words]
    comma = next((n for n, word in enumerate(words[:-1], 1) if word.text.endswith(",")), 0)
    if keys[-1] not in TITLES:
        keys = keys[comma:] + keys[:comma]
    parts = [key for key in keys if key not in TITLES]
    if not parts or (keys[0] in TITLES and len(parts) == 1) or "@" in parts[0]:
        return "", ()
    return parts[0], (*[part for part in parts[1:-1] if part not in PARTICLES], *parts[1:][-1:])


def _names_a_trade(words: list[_Word]) -> bool:
    """True of "Tony's pizza" and "Elm Pizza", but not of "Tony pizza" or "Tony from Elm Pizza"."""
    has_capitals = words[0].text[0].isupper() and not words[0].key.endswith(_POSSESSIVE)
    for word in words:
        if word.key in ("from", "at") or word.key in KIN:
            break
        if is_trade(word.key) and not (has_capitals and word.text.islower()):
            return True
    return False


def _given_of_a_trade(words: list[_Word]) -> str:
    """ "Maria Salon" may yet be Maria."""
    return words[0].key if words[0].key in given_names() else ""


def _partners(text: str) -> tuple[str, ...]:
    words = _JOINING_SIGN.sub(r" \1 ", text).split()
    for place, word in enumerate(words[1:-1], 1):
        if fold(word) not in JOINS or (word.istitle() and word != "And"):
            continue
        if words[0][0].isupper() and words[place + 1].islower():
            break
        # "José Ortega y Gasset" is one man.
        if place == 1 or len(word) > 1 or not word.isalpha():
            return " ".join(words[:place]), " ".join(words[place + 1 :])
    return ()


def _is_household(words: list[_Word]) -> bool:
    if len(words) == 2 and words[0].key == "the" and words[1].key.endswith("s"):
        return True
    if not any(word.key in HOUSEHOLDS for word in words):
        return False
    # "Ann home" and "Ann Hart home" are Ann's cards, and "Hart home" is nobody's.
    return words[0].key not in given_names() or words[-1].key == "family"


def _without_labels(words: list[_Word]) -> list[_Word]:
    """Leaves "Sue" of "Aunt Sue" and of "Sue gym", and nothing of "Plumber, owes me"."""
    if all(word.key in _LABELS or word.key == "my" for word in words):
        return []
    if words[-1].key in _ROLES and any(word.key.endswith(_POSSESSIVE) for word in words):
        return []  # "Tim's mom" is not Tim.
    first, rest = words[0], words[1:]
    role = first.key[:-2] if first.key.endswith(_POSSESSIVE) else first.key
    if role in _ROLES and role not in given_names():
        is_title = role == first.key and not first.text.endswith(",")
        is_name_next = rest and (rest[0].text.istitle() or rest[0].key in given_names())
        return _without_labels(rest) if is_title and is_name_next else []
    if first.key in TAGS and rest[0].key in given_names():
        return _without_labels(rest)
    return words[: next((n for n, word in enumerate(rest, 1) if word.key in _LABELS), None)]


def _without_note(words: list[_Word]) -> list[_Word]:
    """In any language, people leave the capital off a note and not off a surname."""
    if not words[0].text[0].isupper():
        return words
    end = 1
    for place, word in enumerate(words[1:], 1):
        if not (word.text.islower() and word.key.isalpha()):
            end = place + 1
        elif word.key not in PARTICLES and word.key not in JOINS:
            break
    return words[:end]
