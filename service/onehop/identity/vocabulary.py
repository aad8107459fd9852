"""The word lists in `words/`. They help the evidence along, and no rule needs them complete."""

import unicodedata
from collections import defaultdict
from functools import cache
from importlib.resources import files

from nicknames import NickNamer


def fold(text: str) -> str:
    """Without case or accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l").replace("œ", "oe"))
    return "".join(letter for letter in letters if not "\u0300" <= letter <= "\u036f")


def _read(name: str) -> frozenset[str]:
    lines = (files(__package__) / "words" / f"{name}.txt").read_text("utf-8").splitlines()
    return frozenset(fold(word) for line in lines if line[:1] != "#" for word in line.split())


KIN = _read("kin")
OCCUPATIONS = _read("occupations")
TAGS = _read("tags")
HOUSEHOLDS = _read("households")
JOINS = _read("joins")
PARTICLES = _read("particles")
TITLES = _read("titles")
DESKS = _read("desks")
ROBOTS = _read("robots")
_TRADES = frozenset(word.lstrip("-") for word in _read("trades"))
_TRADE_ENDINGS = tuple(word[1:] for word in _read("trades") if word[0] == "-")
# The `nicknames` package has these, but they are mostly surnames or plain words.
_NOT_GIVEN = {"anderson", "campbell", "green", "king", "little", "one", "smith", "west", "wilson"}


def is_trade(word: str) -> bool:
    return word in _TRADES or word.endswith(_TRADE_ENDINGS)


@cache
def given_names() -> dict[str, frozenset[str]]:
    """From every given name that we know to those that it can be short for."""
    short_forms = [(name, *short) for name, short in NickNamer().nickname_lookup.items()]
    short_forms += [tuple(entry.split("/")) for entry in _read("nicknames") | _read("given")]
    formal: dict[str, set[str]] = defaultdict(set)
    for name, *short in short_forms:
        formal.setdefault(name, set())
        for each in short:
            formal[each].add(name)
    return {name: frozenset(names) for name, names in formal.items() if name not in _NOT_GIVEN}
