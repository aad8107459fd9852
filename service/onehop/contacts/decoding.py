"""From a text file's bytes to its characters."""

import codecs
import re
import string
import unicodedata

from onehop.contacts.errors import UnreadableFile

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark starts this one
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Python's codecs that are no character set. Some take quadratic time.
_NOT_CHARSETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "charmap")
_LATIN = ("cp1252", "cp1250", "mac-roman", "cp850")
_OTHER_SCRIPTS = ("cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1253", "cp1255", "cp1256")
# What Windows, and then older systems, save in each country.
_REGIONAL = {
    region: tuple(charsets.split())
    for charsets, regions in {
        "cp1250 iso8859-2 cp852": "PL CZ SK HU SI HR RO BA AL",
        "cp1251 cp1250": "RS ME",
        "cp1251 koi8-r cp866": "RU UA BY BG MK KZ KG MN TJ",
        "cp1253": "GR CY",
        "cp1254": "TR AZ",
        "cp1255": "IL",
        "cp1256": "AE BH DZ EG IQ IR JO KW LB LY MA OM PK PS QA SA SD SY TN YE",
        "cp1257": "EE LV LT",
        "cp1258": "VN",
        "cp874": "TH",
        "euc_jp cp932": "JP",
        "gb18030": "CN SG",
        "cp949": "KR",
        "cp950": "TW HK MO",
    }.items()
    for region in regions.split()
}
_REGIONAL_LATIN = ("cp1250", "iso8859-2", "cp852", "cp1254", "cp1257", "cp1258")
_SAMPLE_BYTES = 2**20
_WORD_BEYOND_ASCII = re.compile(rb"[A-Za-z]{0,2}[\x80-\xff][\x40-\xff]{0,80}")
_HIGH_RUN = re.compile(rb"[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){2,}")
_HIGH_BYTES = bytes(range(128, 256))
_ASCII_LETTERS = frozenset(string.ascii_letters)
_PUNCTUATION = "\u3000\u30fb\xa0\u2018\u2019\u201c\u201d\u2013\u2014\xb4"
_PART_OF_A_CHARACTER = re.compile(rb"(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|\xf0[\x80-\xbf]{2})\Z")
_CUT_OFF = "The file is cut off in the middle of a character. Export it again."
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


def charset_named(name: str) -> str | None:
    """Python's name for a character set, if there is such a set."""
    try:
        found = codecs.lookup(name.strip()).name
        "a".encode(found)  # refuses codecs such as zlib
    except (LookupError, ValueError):
        return None
    if found in _NOT_CHARSETS:
        return None
    # Files that claim the smaller set routinely hold characters of its Windows superset.
    return {"iso8859-1": "cp1252", "shift_jis": "cp932", "gb2312": "gb18030"}.get(found, found)


def wide_charset(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by a byte-order mark or by where the zero bytes fall."""
    for mark, charset in _MARKS:
        if data.startswith(mark):
            return charset
    head = data[:1024]
    if len(head) < 4 or 0 not in head:
        return None
    zeros = [head[place::4].count(0) / len(head[place::4]) for place in range(4)]
    if zeros[2] == zeros[3] == 1 and zeros[0] < 0.1:
        return "utf-32-le"
    if zeros[0] == zeros[1] == 1 and zeros[3] < 0.1:
        return "utf-32-be"
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 8, 10 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(data: bytes, charset: str, *, is_guess: bool = False) -> str:
    """Strictly, unless the character set is only a guess."""
    if is_guess:
        if charset == "utf-8" and _PART_OF_A_CHARACTER.search(data[-3:]):
            raise UnreadableFile(_CUT_OFF)
        return decode_leniently(data, charset)
    try:
        return data.decode(charset)
    except UnicodeError as error:
        place = getattr(error, "start", 0)
        if place >= len(data) - 3 and charset.startswith(("utf-16", "utf-32")):
            raise UnreadableFile(_CUT_OFF) from None
        message = f"The file is not in {charset}: byte {place:,} does not fit. Name its encoding."
        raise UnreadableFile(message) from None


def decode_leniently(data: bytes, charset: str) -> str:
    if charset != "utf-8":
        return data.decode(charset, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:  # rows from an older program were pasted in
        return _STRAY_BYTES.sub(_as_western, data.decode(errors="surrogateescape"))


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def guess_charset(data: bytes, region: str | None) -> str:
    """A wrong guess garbles accents in names, but leaves digits and ASCII addresses alone."""
    if data.isascii():
        return "utf-8"
    text = data.decode(errors="ignore")
    stray_bytes = len(data) - len(text.encode())
    if len(text) - len(text.encode("ascii", "ignore")) >= stray_bytes:
        return "utf-8"
    words = _WORD_BEYOND_ASCII.findall(data[:_SAMPLE_BYTES])[:2000]
    sample = b" ".join(words)
    in_runs = b"".join(_HIGH_RUN.findall(sample))
    regional = _REGIONAL.get(region or "", ())
    latin = tuple(charset for charset in regional if charset in _REGIONAL_LATIN)

    def oddities(charset: str) -> int:
        return _oddities(sample.decode(charset, "replace"))

    native = min((c for c in regional if c not in latin), key=oddities, default=None)
    if native and 20 * oddities(native) <= _count_high(sample):
        return native
    if 2 * _count_high(in_runs) > _count_high(sample) and not (latin and len(in_runs) < 6):
        # Imported late because it is slow to load. It misjudges short Latin text, such as "José".
        from charset_normalizer import from_bytes

        if best := from_bytes(sample, cp_isolation=list(_OTHER_SCRIPTS), threshold=0.5).best():
            # It can take a few Cyrillic names for pairs of bytes.
            is_paired = len(sample.decode(best.encoding, "replace")) < len(sample)
            is_cyrillic = is_paired and len(in_runs) > 6 and not oddities("cp1251")
            if is_cyrillic or 2 * oddities(best.encoding) < _count_high(sample):
                return "cp1251" if is_cyrillic else best.encoding
    return min(latin + _LATIN, key=oddities)


def _count_high(data: bytes) -> int:
    return len(data) - len(data.translate(None, _HIGH_BYTES))


def _oddities(text: str) -> int:
    """Counts what a wrong code page leaves in words: symbols, capitals in the middle, and letters
    of another script beside Latin ones."""
    count = 0
    for before, character, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if character.isascii() or unicodedata.category(character) == "Mn":
            continue
        if character == "\ufffd":
            count += 1
        elif character.isalpha():
            is_mixed = character > "\u036f" and any(
                map(_ASCII_LETTERS.__contains__, before + after)
            )
            is_inside = before.islower() or (before.isalpha() and after.islower())
            count += (character.isupper() and is_inside) or character in "ƒˆµ" or is_mixed
        elif before.isalpha() or after.isalpha():
            count += character not in _PUNCTUATION
    return count
