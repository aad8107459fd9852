"""Phone numbers: many spellings, one canonical form.

Canonical forms are hashed into stored opt-outs. A change here may accept more spellings, but must
never give another form to a number that is accepted today.
"""

import re

import phonenumbers
from phonenumbers import NumberParseException, PhoneNumber, ValidationResult

from onehop.contacts.characters import plain
from onehop.contacts.errors import Unusable

NOT_A_NUMBER = "The phone is not a number."
NEEDS_REGION = "The phone has no country code, and no region is set. Set one, such as US."
ROUNDED = (
    "A spreadsheet rounded the phone (scientific notation), so digits are lost. "
    "Format the column as text and enter the numbers again."
)
TOO_SHORT = "The phone is too short: it is a short code, or lacks its area code."
WRONG_LENGTH = "The phone has too many or too few digits for its country."
UNKNOWN_COUNTRY = "The phone's country code does not exist."
IMPOSSIBLE = "The phone is a placeholder, or cannot exist in its country."
NOBODYS = "A fax, pager, switchboard or assistant's number identifies nobody."

_LONGEST_SPELLING = 250
_FEWEST_DIGITS = 7  # of something that is taken for a number by its looks alone
_MOST_DIGITS = 15

_NOBODYS_LABEL = re.compile(
    r"(?<!hali)fax|facsimile|t[eé]l[eé]copie|faks|факс|传真|傳真|ファックス|팩스"
    r"|pager|beeper|r[eé]cepteur de radio|radiomessagerie|buscapersonas|localizador|cercapersone"
    r"|semafoon|пейджер|ポケットベル|telex|télex|modem"
    r"|switchboard|reception|front.?desk|(?:company|organi[sz]ation).?main|zentrale|centralita"
    r"|centralino|telefon firma|standard|soci[eé]t[eé]|principal de la (?:org|comp|emp)"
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
_MEXICAN_PREFIX = re.compile(r"(?:1|01|04[45])(\d{10})")


def is_region(code: str) -> bool:
    """Whether this two-letter code names a country whose numbers can be read."""
    return code.isascii() and code.upper() in phonenumbers.SUPPORTED_REGIONS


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
    numbers = [first]
    for separator, piece in zip(rest[::2], rest[1::2], strict=True):
        fewest = min(len(_DIGIT.findall(side)) for side in (numbers[-1], piece))
        is_pause = numbers[-1].endswith(",")
        if separator in (":::", "\n") or (fewest >= _FEWEST_DIGITS and not is_pause):
            numbers.append(piece)
        else:
            numbers[-1] += separator + piece
    return numbers


def with_plus(digits: str) -> str:
    """For a source that promises a country code. Some store national numbers all the same."""
    if not (digits.isascii() and digits.isdigit() and len(digits) <= _MOST_DIGITS):
        return digits
    try:
        parsed = _parse(f"+{digits}", None)
    except Unusable:
        return digits
    is_long = len(digits) > 10  # too long to be a national number in most countries
    return f"+{digits}" if is_long or phonenumbers.is_valid_number(parsed) else digits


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
    if number[0] == "+":
        parsed = _parse(f"+{digits}", None)
    else:
        parsed = _parse_without_plus(digits, region, is_bare=digits == text)
    extension = extension or after_pause
    return f"{_e164(parsed)}x{extension}" if extension else _e164(parsed)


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


def _parse_without_plus(digits: str, region: str | None, is_bare: bool) -> PhoneNumber:
    # Many dial 00 for a plus wherever they are, and a spreadsheet drops the plus of bare digits.
    lost_its_plus = region is not None and is_bare and len(digits) > 10
    if lost_its_plus or digits.startswith("00"):
        readings = ((digits, region), (f"+{digits.removeprefix('00')}", None))
        for reading in readings:
            try:
                parsed = _parse(*reading)
            except Unusable:
                continue
            if phonenumbers.is_valid_number(parsed):
                return parsed
    if region is None:
        raise Unusable(NEEDS_REGION if len(digits) >= _FEWEST_DIGITS else TOO_SHORT)
    return _parse(digits, region)


def _parse(digits: str, region: str | None) -> PhoneNumber:
    try:
        parsed = phonenumbers.parse(digits, region)
    except NumberParseException as error:
        if error.error_type == NumberParseException.INVALID_COUNTRY_CODE:
            raise Unusable(UNKNOWN_COUNTRY) from None
        raise Unusable(TOO_SHORT if len(digits) < _FEWEST_DIGITS else WRONG_LENGTH) from None
    national = phonenumbers.national_significant_number(parsed)
    if parsed.country_code == 52 and (retired := _MEXICAN_PREFIX.fullmatch(national)):
        return _parse(f"+52{retired[1]}", None)
    verdict = phonenumbers.is_possible_number_with_reason(parsed)
    if verdict in (ValidationResult.TOO_SHORT, ValidationResult.IS_POSSIBLE_LOCAL_ONLY):
        raise Unusable(TOO_SHORT)
    if verdict != ValidationResult.IS_POSSIBLE:
        raise Unusable(WRONG_LENGTH)
    # A filler such as 000-000-0000 would make one person of everyone who has it.
    if len(set(national)) == 1 or (parsed.country_code == 1 and national[0] in "01"):
        raise Unusable(IMPOSSIBLE)
    # Each parse strips one trunk prefix, so a form is canonical only once parsing leaves it alone.
    if parsed.country_code != 1 and (canonical := _e164(parsed)) != digits:
        return _parse(canonical, None)
    return parsed


def _e164(parsed: PhoneNumber) -> str:
    return f"+{parsed.country_code}{phonenumbers.national_significant_number(parsed)}"
