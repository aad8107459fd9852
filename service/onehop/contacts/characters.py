"""Characters that change how text is stored, but not what a reader sees."""

import re
import unicodedata

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
# Listed by hand, and not by Unicode category, so that no Python release changes a canonical form.
_INVISIBLE = re.compile(
    "[\xad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]"
)
_WORDS = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ACCENTS = re.compile("[\u0300-\u036f]")


def is_storable(text: str) -> bool:
    """A NUL breaks PostgreSQL, and a lone surrogate breaks UTF-8."""
    return not _UNSTORABLE.search(text)


def storable(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


def plain(text: str) -> str:
    """Without direction marks and the like, and with full-width forms as ordinary ones."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text))
    return text.strip()


def words_of(text: str) -> str:
    """The start of the text in lower case, without accents or punctuation: `Tél.` is `tel`."""
    text = _CAMEL_HUMP.sub(" ", plain(text[:200])).casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    return " ".join(_WORDS.findall(text))
