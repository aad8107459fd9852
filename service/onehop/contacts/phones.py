"""Phone numbers: many spellings, one canonical form.

Canonical forms are hashed into stored opt-outs. A change here may accept more spellings, but must
never give another form to a number that is accepted today.
"""

import re
from collections.abc import Callable

from phonenumbers import country_code_for_region

from onehop.contacts.characters import plain
from onehop.contacts.errors import Unusable
from onehop.contacts.numbering import TOO_SHORT, from_international, from_national, is_in_use

NOT_A_NUMBER = "The phone is not a number."
NEEDS_REGION = "The phone has no country code, and no region is set. Set one, such as US."
ROUNDED = (
    "A spreadsheet rounded the phone (scientific notation), so digits are lost. "
    "Format the column as text and enter the numbers again."
)
NOBODYS = "A fax, pager, switchboard or assistant's number identifies nobody."

_LONGEST_SPELLING = 250
_FEWEST_DIGITS = 7  # of something that is taken for a number by its looks alone
_MOST_DIGITS = 15
_LONGEST_NATIONAL = 10  # in most countries

_NOBODYS_LABEL = re.compile(
    r"(?<!hali)(?<!fair)fax|facsimile|t[eé]l[eé]copie|faks|факс|传真|傳真|ファックス|팩스"
    r"|pager|beeper|r[eé]cepteur de radio|radiomessagerie|buscapersonas|localizador|cercapersone"
    r"|semafoon|пейджер|ポケットベル|telex|télex|modem"
    r"|switchboard|reception|front.?desk|(?:company|organi[sz]ation).?main|zentrale|centralita"
    r"|centralino|telefon firma|telefoon bedrijf"
    r"|standard|soci[eé]t[eé]|principal de la (?:org|comp|emp)"
    r"|assist[ae]nt|asistente|ayudante|secr[eé]tar|sekret|помощник|секретар",
    re.IGNORECASE,
)
_DASHES = re.compile("[\u2010-\u2015\u2212\u30fc\xb7\u2022]")
_DIGIT = re.compile(r"\d")
_SCIENTIFIC = re.compile(r"\+?(\d)(?:[.,](\d+))?e\+?(\d\d?)", re.IGNORECASE)
_AS_AMOUNT = re.compile(r"(\d+|\d{1,3}(?:,\d{3}){2,})(?:[.,]00?)?")
_ROUNDED_DIGITS = re.compile(r"[1-9]\d{5}0{6,}")  # Excel keeps six digits of a long number
_URI = re.compile(r"(?:tel|sms|callto):/*([^;]*)(;.*)?", re.IGNORECASE)
_SPELLING = re.compile(
    r"""(?P<before>[^\d+]*+)
    (?P<number>(?:\+[\s(]*+)?\d(?:[\s()\[\]./-]*+\d)*+)
    (?:[\s,;(.)-]*+(?:extension|extn?|ex|x|poste|ramal|anexo|int|interno|dw|durchwahl|доб|[pw]+|\#)
       [\s.:=\#]*+(?P<extension>\d{1,10})
      |\s*+[,;~][\s,;]*+(?P<after_pause>\d{1,12}))?
    (?P<after>\D*+)""",
    re.VERBOSE | re.IGNORECASE,
)
_NOT_DIGITS = re.compile(r"\D")
_BETWEEN_NUMBERS = re.compile(r"(:::|[;,/|&\n]|\s(?:or|and)\s|\s(?=\+))")
_DATE = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?(?!\d)|\d\d?([-/.])\d\d?\2\d{4}(?!\d)")
_ABROAD = re.compile("^(?:00|011)")


def is_nobodys(label: str) -> bool:
    """Whether a label or header marks a fax, pager, switchboard or assistant's number."""
    return bool(_NOBODYS_LABEL.search(label))


def looks_like_phone(text: str) -> bool:
    """For telling a sheet's data from its titles and headers."""
    if len(text) > _LONGEST_SPELLING:
        return False
    text = _ordinary(text)
    if _SCIENTIFIC.fullmatch(text):
        return True
    found = _SPELLING.fullmatch(text)
    if not found or _DATE.match(text) or any(map(str.isalpha, found["before"])):
        return False
    return _FEWEST_DIGITS <= len(_NOT_DIGITS.sub("", found["number"])) <= _MOST_DIGITS + 4


def split_phones(text: str) -> list[str]:
    """The numbers in one field. A slash or a comma can also stand inside a number, so it divides
    only where each side is long enough to be one."""
    if len(text) < 2 * _FEWEST_DIGITS or "#" in text or not _BETWEEN_NUMBERS.search(text):
        return [text]
    if len(text) > 20 * _LONGEST_SPELLING or "phone-context" in text:
        return [text]
    first, *rest = _BETWEEN_NUMBERS.split(text)
    numbers, digits_so_far = [first], len(_DIGIT.findall(first))
    for separator, piece in zip(rest[::2], rest[1::2], strict=True):
        digits = len(_DIGIT.findall(piece))
        are_both_whole = min(digits_so_far, digits) >= _FEWEST_DIGITS
        if separator in (":::", "\n") or (are_both_whole and not numbers[-1].endswith(",")):
            numbers.append(piece)
            digits_so_far = digits
        else:
            numbers[-1] += separator + piece
            digits_so_far += digits
    return numbers


def restore_plus(digits: str) -> str:
    """For a source that promises a country code. Some store national numbers all the same."""
    if not (digits.isascii() and digits.isdigit() and len(digits) <= _MOST_DIGITS):
        return digits
    number = _or_none(from_international, digits)
    return number if number and (len(digits) > _LONGEST_NATIONAL or is_in_use(number)) else digits


def canonical_phone(written: str, region: str | None) -> str:
    """E.164, then `x` and the extension if there is one. Raises Unusable."""
    if len(written) > _LONGEST_SPELLING:
        raise Unusable(NOT_A_NUMBER)
    text = _without_number_format(_ordinary(written))
    found = _SPELLING.fullmatch(text)
    if not found or _DATE.fullmatch(text) or "@" in text:
        raise Unusable(NOT_A_NUMBER)
    before, number, extension, after_pause, after = found.groups()
    if (before or after) and is_nobodys(before + after):
        raise Unusable(NOBODYS)
    if "*" in before or after[:1].isalpha() or after[:1] == "*":
        raise Unusable(NOT_A_NUMBER)  # a service code, or digits that are masked
    digits = _NOT_DIGITS.sub("", number)
    e164 = _with_plus(digits) if number[0] == "+" else _without_plus(digits, region, digits == text)
    extension = extension or after_pause
    return f"{e164}x{extension}" if extension else e164


def _ordinary(text: str) -> str:
    """With ASCII digits and dashes, and a `tel:` URI as the number that it stands for."""
    text = plain(text)
    if not text.isascii():
        text = _DIGIT.sub(lambda digit: str(int(digit[0])), _DASHES.sub("-", text))
    if uri := _URI.fullmatch(text):
        text = uri[1].replace("%20", " ").replace("%2B", "+").replace("%2b", "+")
        options = (uri[2] or "").lower()
        if "+" not in text and (context := re.search(r";phone-context=(\+[\d.-]+)", options)):
            text = context[1] + text
        if extension := re.search(r";(?:ext=)?(\d+)", options):
            text += f"x{extension[1]}"
    return text.strip("'\"= ")


def _without_number_format(text: str) -> str:
    """Undoes what a spreadsheet does to a phone that it takes for an amount."""
    if amount := _AS_AMOUNT.fullmatch(text):
        text = amount[1].replace(",", "")
        if _ROUNDED_DIGITS.fullmatch(text):
            raise Unusable(ROUNDED)
    elif scientific := _SCIENTIFIC.fullmatch(text):
        first, others, exponent = scientific.groups("")
        if len(others.rstrip("0")) != int(exponent):
            raise Unusable(ROUNDED)
        text = first + others.rstrip("0")
    return text


def _with_plus(digits: str) -> str:
    # Some write both a plus and the prefix for calls abroad that it stands for.
    return from_international(_ABROAD.sub("", digits) or digits)


def _without_plus(digits: str, region: str | None, is_bare: bool) -> str:
    national = _or_none(from_national, digits, region) if region else None
    # Many dial 00 for a plus wherever they are, and a spreadsheet drops the plus of bare digits.
    if digits.startswith("00") or (region and is_bare and len(digits) > _LONGEST_NATIONAL):
        abroad = _or_none(from_international, digits.removeprefix("00") or digits)
        if abroad and abroad != national and is_in_use(abroad):
            is_likelier = digits[0] != "0" and _has_country_code(digits, region)
            if is_likelier or not (national and is_in_use(national)):
                return abroad
    if region is None:
        raise Unusable(NEEDS_REGION if len(digits) >= _FEWEST_DIGITS else TOO_SHORT)
    return national or from_national(digits, region)  # which raises the reason


def _has_country_code(digits: str, region: str | None) -> bool:
    """Decides between two readings that are both in use. Few national numbers have 12 digits."""
    return len(digits) >= 12 or digits.startswith(str(country_code_for_region(region or "ZZ")))


def _or_none(read: Callable[..., str], *arguments: str) -> str | None:
    try:
        return read(*arguments)
    except Unusable:
        return None
