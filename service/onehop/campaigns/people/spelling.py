"""Finding a name by how someone types it, which is often without its accents."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import chain

from onehop.identity.vocabulary import fold

# Latin, Greek and Cyrillic, and their letters with several accents.
_ALPHABETS = (range(0x41, 0x530), range(0x1E00, 0x2000))
_ALIKE = str.maketrans("øđħıŧ\u2018\u2019\u02bc`", "odhit''''")
_LIGATURES = {"ss": "ßẞ", "ae": "æÆ", "oe": "œŒ"}
_PIECE = re.compile("|".join([*_LIGATURES, "."]), re.DOTALL)


def name_pattern(typed: str) -> str:
    """A regular expression, read alike by both databases, that ignores case and accents."""
    pieces = _PIECE.findall(_bare(" ".join(typed.split())).replace("æ", "ae"))
    return "".join(map(_any_spelling, pieces))


def _bare(text: str) -> str:
    # Folding takes Korean and Japanese letters apart, and names are stored whole.
    return unicodedata.normalize("NFC", fold(text)).translate(_ALIKE)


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
    for letter in map(chr, chain(*_ALPHABETS, [0x2018, 0x2019])):
        found[_bare(letter)] += letter
    return dict(found)
