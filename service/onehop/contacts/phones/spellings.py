"""Phone numbers: many spellings, one canonical form.

Canonical forms are hashed into stored opt-outs. A change here may accept more spellings, but a
number that gets a new form must keep the old one among its `others`.
"""

import re
from urllib.parse import unquote

from onehop.contacts.characters import plain
from onehop.contacts.errors import Unusable
from onehop.contacts.phones.dialling import FEWEST_DIGITS, Number, dialled

NOT_A_NUMBER = "The phone is not a number."
ROUNDED = (
    "A spreadsheet rounded the phone (scientific notation), so digits are lost. "
    "Format the column as text and enter the numbers again."
)
NOBODYS = "A fax, pager, switchboard or assistant's number identifies nobody."

_LONGEST_SPELLING = 250
_MOST_DIGITS = 15
_LONGEST_EXTENSION = 40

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
       [\s.:=\#]*+(?P<extension>\d{1,40}))?
    (?P<after_pauses>(?:[\s\#]*+(?:[,;~]|[pw](?=[pw,;\d]))
       [\s,;~pw\#*]*+(?:(?:ext|x)[\s.:]*+)?\d++)++)?
    (?P<after>\D*+)""",
    re.VERBOSE | re.IGNORECASE,
)
_NOT_DIGITS = re.compile(r"\D")
_BETWEEN_NUMBERS = re.compile(r"(:::|[;,/|&\n]|\s(?:or|and)\s|\s(?=\+))")
_DATE = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?(?!\d)|\d\d?([-/.])\d\d?\2\d{4}(?!\d)")
# Codes that hide or show the caller or stop call waiting, and a switchboard's outside line.
_SERVICE_CODES = re.compile(
    r"(?:\(?(?:[*#]31[*#]|\*(?:67|82|70|23|43)(?:#|\*(?=\d{7}))?|[09],(?!\d{3},)"
    r"|(?:14[12]|1470|3651|18[46]|183[12])(?=\s*\+))[\s,;pw)-]*+)++(?=(?:\D{0,3}\d){7})"
)
_VOICE = r"(?:voice|phone|t[eé]l(?:[eé]?(?:f[oó]no?|foon|fone|phone))?|fon|тел(?:ефон)?)\.?"
_AND = r"\s*(?:[/&+,]|\b(?:and|or|und|oder|u|et|ou|y|e|en|i|и)\b\.?)\s*"
_ALSO_VOICE = re.compile(
    rf"\b{_VOICE}{_AND}(?:t[eé]l[eé])?(?:fax|faks|факс)|fax{_AND}{_VOICE}(?!\w)"
    r"|\b(?:also|auch) fax",
    re.IGNORECASE,
)


def is_nobodys(label: str) -> bool:
    """Whether a label or header marks a fax, pager, switchboard or assistant's number."""
    return bool(_NOBODYS_LABEL.search(label)) and not _ALSO_VOICE.search(label)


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
    return FEWEST_DIGITS <= len(_NOT_DIGITS.sub("", found["number"])) <= _MOST_DIGITS + 4


def split_phones(text: str) -> list[str]:
    """The numbers in one field. A slash or a comma can also stand inside a number, so it divides
    only where each side is long enough to be one."""
    if len(text) < 2 * FEWEST_DIGITS or "#" in text or not _BETWEEN_NUMBERS.search(text):
        return [text]
    if len(text) > 20 * _LONGEST_SPELLING or "phone-context" in text:
        return [text]
    first, *rest = _BETWEEN_NUMBERS.split(text)
    numbers, digits_so_far = [first], len(_DIGIT.findall(first))
    for separator, piece in zip(rest[::2], rest[1::2], strict=True):
        digits = len(_DIGIT.findall(piece))
        are_both_whole = min(digits_so_far, digits) >= FEWEST_DIGITS
        if separator in (":::", "\n") or (are_both_whole and not numbers[-1].endswith(",")):
            numbers.append(piece)
            digits_so_far = digits
        else:
            numbers[-1] += separator + piece
            digits_so_far += digits
    return numbers


def read_phone(written: str, region: str | None) -> Number:
    """The form is E.164, then `x` and the extension if there is one. Raises Unusable."""
    if len(written) > _LONGEST_SPELLING:
        raise Unusable(NOT_A_NUMBER)
    text = _without_number_format(_ordinary(written))
    found = _SPELLING.fullmatch(text)
    if not found or _DATE.fullmatch(text) or "@" in text:
        raise Unusable(NOT_A_NUMBER)
    before, spelt, extension, after_pauses, after = found.groups()
    if (before or after) and is_nobodys(f"{before} {after}"):
        raise Unusable(NOBODYS)
    if "*" in before or after[:1].isalpha() or after[:1] == "*":
        raise Unusable(NOT_A_NUMBER)  # a service code, or digits that are masked
    digits = _NOT_DIGITS.sub("", spelt)
    number = dialled(digits, region, has_plus=spelt[0] == "+", is_bare=digits == text)
    if not (extension or after_pauses):
        return number
    ending = "x" + (extension or "") + _NOT_DIGITS.sub("", after_pauses or "")
    if len(ending) > _LONGEST_EXTENSION:
        raise Unusable(NOT_A_NUMBER)
    return Number(number.form + ending, tuple(other + ending for other in number.others))


def phone_or_none(written: str, region: str | None) -> str | None:
    """The canonical form without its extension."""
    try:
        return read_phone(written, region).form.partition("x")[0]
    except Unusable:
        return None


def _ordinary(text: str) -> str:
    """With ASCII digits and dashes, and no `tel:` or service code before the number."""
    text = plain(text)
    if not text.isascii():
        text = _DIGIT.sub(lambda digit: str(int(digit[0])), _DASHES.sub("-", text))
    if uri := _URI.fullmatch(text):
        text = unquote(uri[1])
        options = (uri[2] or "").lower()
        if "+" not in text and (context := re.search(r";phone-context=(\+[\d.-]+)", options)):
            text = context[1] + text
        if extension := re.search(r";(?:ext=)?(\d+)", options):
            text += f"x{extension[1]}"
    text = text.strip("'\"= ")
    return text[codes.end() :] if (codes := _SERVICE_CODES.match(text)) else text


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
