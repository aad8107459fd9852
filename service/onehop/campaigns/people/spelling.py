"""Finding a name by how someone types it, which is often without its accents."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import chain

from onehop.identity.vocabulary import fold

_ALPHABETS = (
    range(0x41, 0x530),  # Latin, Greek and Cyrillic
    range(0x620, 0x6D4),  # Arabic
    range(0x1E00, 0x2020),  # letters with several accents, and apostrophes
    range(0xFF21, 0xFF9E),  # full-width Latin and half-width Japanese
)
_ALIKE = str.maketrans("øđðħıŧ\u2018\u2019\u02bb\u02bc`", "oddhit'''''")
# Accents that have no letter of their own, as in Yoruba, and Hebrew and Arabic vowels.
_MARKS = r"[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]*"
_LIGATURES = {"ss": "ßẞ", "ae": "æÆ", "oe": "œŒ"}
_PIECE = re.compile("|".join([*_LIGATURES, "."]), re.DOTALL)


def name_pattern(typed: str) -> str:
    """A regular expression, read alike by both databases, that ignores case and accents."""
    pieces = _PIECE.findall(_bare(" ".join(typed.split())).replace("æ", "ae"))
    return _MARKS.join(map(_any_spelling, pieces))


def _bare(text: str) -> str:
    # Folding takes Korean and Japanese letters apart, and names are stored whole.
    return unicodedata.normalize("NFC", re.sub(_MARKS, "", fold(text))).translate(_ALIKE)


def _any_spelling(piece: str) -> str:
    if piece in _LIGATURES:
        return f"(?:{''.join(map(_any_spelling, piece))}|{_one_of(_LIGATURES[piece])})"
    return _one_of(piece + piece.upper()[0] + _spellings().get(piece, ""))


def _one_of(letters: str) -> str:
    """Escaped, so that nothing typed is syntax, or beyond the database's encoding."""
    escapes = (f"\\U{ord(letter):08x}" for letter in sorted(set(letters)))
    return f"[{''.join(escapes)}]"


@cache
def _spellings() -> dict[str, str]:
    found: dict[str, str] = defaultdict(str)
    for letter in map(chr, chain(*_ALPHABETS)):
        found[_bare(letter)] += letter
    return dict(found)
