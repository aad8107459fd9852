"""Reading a card's name: which part is a person's, and which is the book owner's own label."""

import re
from functools import lru_cache
from typing import NamedTuple

from onehop.identity import vocabulary
from onehop.identity.vocabulary import fold

_ASIDE = re.compile(r"\s[(\[][^()\[\]]*[)\]]?(?=\s|$)|\s[-\u2013\u2014|@]\s.*")
_EDGES = ".,;:!?\"'()[]"
_JOINING_SIGN = re.compile(r"(?<=[^\W\d]{2})([&+/])(?=[^\W\d]{2})")
_LABELS = vocabulary.KIN | vocabulary.TAGS | vocabulary.HOUSEHOLDS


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


NO_NAME = Name()


def public_name(name: str | None) -> str | None:
    """A card's name without its private label: "Bob" for "Bob gym", and None for "Mom"."""
    return read_name(name).public


@lru_cache(maxsize=50_000)
def read_name(text: str | None) -> Name:
    if not text or text.isspace():
        return NO_NAME
    words = _ASIDE.sub("", text).split()
    keys = [_key(word) for word in words]
    if not words:
        return NO_NAME
    if partners := _partners(words):
        named = [public_name(partner) for partner in partners]
        public = " ".join(words) if named == list(partners) else None
        return Name(public, is_group=True, partners=partners)
    kept = _without_labels(words, keys)
    is_trade = any(keys[place] in vocabulary.TRADES for place in kept)
    if is_trade:
        return Name(" ".join(words), is_trade=True)
    if _is_household(words, keys):
        return Name(is_group=True)
    if not kept:
        return NO_NAME
    is_whole = len(kept) == len(text.split())
    public = text if is_whole else " ".join(words[place] for place in kept).rstrip(",")
    parts = [keys[place] for place in kept]
    commas = [n for n, place in enumerate(kept[:-1]) if words[place].endswith(",")]
    if commas and parts[-1] not in vocabulary.TITLES:
        parts = parts[commas[0] + 1 :] + parts[: commas[0] + 1]
    has_title = parts[0] in vocabulary.TITLES
    parts = [part for part in parts if part and part not in vocabulary.TITLES]
    if not parts or (has_title and len(parts) == 1) or "@" in public:
        return Name(public)
    surnames = [part for part in parts[1:-1] if part not in vocabulary.PARTICLES] + parts[1:][-1:]
    return Name(public, parts[0], tuple(surnames))


def _key(word: str) -> str:
    return fold(word).strip(_EDGES)


def _without_labels(words: list[str], keys: list[str]) -> list[int]:
    """The places of the words that are the name. A label runs from its first word to the end."""
    start = 0
    while start < len(words) and (keys[start] in vocabulary.KIN or keys[start] == "my"):
        start += 1
    if start and not (
        start < len(words)
        and words[start - 1][-1].isalpha()
        and words[start].istitle()
        and keys[start] not in _LABELS
    ):
        return []  # "Plumber, owes me", but not "Aunt Sue".
    if keys[start].removesuffix("'s") in vocabulary.KIN or _LABELS.issuperset(keys):
        return []
    if any(key.endswith(("'s", "\u2019s")) for key in keys) and keys[-1] in vocabulary.KIN:
        return []  # "Tim's mom" is not Tim.
    end = next((n for n in range(start + 1, len(words)) if keys[n] in _LABELS), len(words))
    if keys[start] in vocabulary.TAGS and end == len(words) - 1 > start:
        end = len(words)
    if words[start][0].isupper():
        # In any language, people leave the capital off a note and not off a surname.
        small = (n for n in range(start + 1, end) if _is_note(words[n], keys[n], n == end - 1))
        end = next(small, end)
        while end - 1 > start and words[end - 1] in vocabulary.PARTICLES:
            end -= 1
    return list(range(start, end))


def _is_note(word: str, key: str, is_last: bool) -> bool:
    if not (word.islower() and key.isalpha()):
        return False
    return is_last or (key not in vocabulary.PARTICLES and key not in vocabulary.JOINS)


def _is_household(words: list[str], keys: list[str]) -> bool:
    if keys[0] == "the" and len(keys) == 2 and keys[1].endswith("s"):
        return True
    if vocabulary.HOUSEHOLDS.isdisjoint(keys):
        return False
    # "Ann home" and "Ann Hart home" are Ann's cards, and "Hart home" is nobody's.
    return keys[0] not in vocabulary.formal_names() or keys[-1] == "family"


def _partners(words: list[str]) -> tuple[str, ...]:
    words = _JOINING_SIGN.sub(r" \1 ", " ".join(words)).split()
    for place in range(1, len(words) - 1):
        word = words[place]
        is_initial = len(word) == 1 and word.isupper()
        if fold(word) not in vocabulary.JOINS or is_initial or word.istitle():
            continue
        if any(_key(each) in vocabulary.TRADES for each in words):
            break
        if words[0][0].isupper() and words[place + 1].islower():
            break
        # "José Ortega y Gasset" is one man.
        if place == 1 or word.lower() not in ("y", "e", "i", "a"):
            return " ".join(words[:place]), " ".join(words[place + 1 :])
    return ()


def may_be_couple(text: str | None) -> tuple[str, ...]:
    """The two names around a small word that we do not know, as in "Aino sekä Eero"."""
    words = (text or "").split()
    if len(words) != 3 or words[1] in vocabulary.PARTICLES or fold(words[1]) in _LABELS:
        return ()
    is_join = not words[1][0].isupper() and words[0].istitle() and words[2].istitle()
    return (words[0], words[2]) if is_join else ()
