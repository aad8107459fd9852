"""What a column's header, or a JSON key, says that it holds. To add a language, add its words."""

import re
import unicodedata
from typing import Literal

from onehop.contacts.characters import plain
from onehop.contacts.phones.spellings import is_nobodys

Role = Literal[
    "ref",
    "id",  # a ref, unless it only numbers the rows
    "full_name",
    "given_name",
    "middle_name",
    "family_name",
    "phone",
    "nobodys_phone",
    "extension",
    "country_code",
    "email",
    "in_target",
]

LONGEST_HEADER = 200

_WHOLE_HEADERS: dict[Role, str] = {
    "ref": "ref, refs, reference, external id, member id, member number, member no, voter id, "
    "van id, voter file van id, person id, contact id, supporter id, crm id, nationbuilder id",
    "id": "id, ids, identifier",
    "full_name": "name, names, full name, display name, contact name, your name, anzeigename, "
    "nom, nom complet, nom à afficher, nombre, nombre completo, nombre y apellidos, nome, "
    "nome completo, naam, volledige naam, namn, navn, imię i nazwisko, фио, 氏名, 名前, 姓名, 이름",
    "given_name": "first name, given name, first, forename, fname, vorname, prénom, primeiro nome, "
    "voornaam, förnamn, fornavn, etunimi, imię, jméno, имя, 名",
    "middle_name": "middle name, additional name, weitere vornamen, deuxième prénom, "
    "segundo nombre, secondo nome, segundo nome, tussenvoegsel, drugie imię, отчество",
    "family_name": "last name, family name, last, surname, lname, nachname, nom de famille, "
    "apellido, apellidos, cognome, sobrenome, apelido, achternaam, efternamn, etternavn, "
    "efternavn, sukunimi, nazwisko, příjmení, фамилия, 姓",
    "phone": "contact number, contact no, home number, work number, text number, isdn, mob, ph",
    "extension": "ext, extension, phone ext, phone extension, durchwahl",
    "country_code": "country code, phone country code, dial code, dialing code, calling code",
    "email": "mail, mail address, mail adresse, adresse mail",
    "in_target": "in target, target",
}
_PHONE_WORD = re.compile(
    r"\b(?:(?:tele|cell|mobile|home|work|smart)?phones?(?:numbers?|no)?|tel|telf|tlf|telnr"
    r"|cell(?:ular[e]?)?|mobiles?(?:number|no)?|mobil(?:nummer)?|mobiel|movil|celular|telemovel"
    r"|handy(?:nummer)?|portable|landline|festnetz|gsm|sms|whats ?app|msisdn|\w*telefo+n\w*"
    r"|\w*puhelin\w*|телефон\w*|мобильныи)\b|電話|电话|手机|手機|携帯|전화|휴대폰"
)
_EMAIL_WORD = re.compile(
    r"\be ?(?:mail|post)(?:s|ad+res\w*)?\b|\bmailadres|courriel|messagerie|correo|correio"
    r"|electronique|posta elettronica|почт[аы]\b|メール|邮件|郵件|邮箱|이메일"
)
# Beside a phone or email word, these mark a fact about it, or somebody else's.
_SOMETHING_ELSE = re.compile(
    r"^is\b|\b(?:type?|tipo|soort|label|status|date|time|opt|opted|optin|consent|subscribed|verified"
    r"|valid|bad|has|do not|can|ok|carrier|provider|format|score|count|source|notes?|bank"
    r"|name|nom|nombre|nome|\w*naam|nazwa|instantanee|тип|имя"
    r"|spouse|partner|parent|guardian|emergency|manager|referrer|referred|recruiter|recruited"
    r"|organi[sz]er|canvasser|owner|employer|assist[ae]nt\w*)\b|表示名|種類|显示名称|类型"
)
_NUMBERED_VALUE = re.compile(r"(.+\d+) (?:value|wert|valeur|valor)")
_WORDS = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ACCENTS = re.compile("[\u0300-\u036f]")
_REMARK = re.compile(r"\(.*\)")


def words_of(header: str) -> str:
    """Lower case, without accents or punctuation: `Tél. (mobile)` is `tel mobile`."""
    text = _CAMEL_HUMP.sub(" ", plain(header[:LONGEST_HEADER])).casefold()
    text = unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))
    return " ".join(_WORDS.findall(text))


def key_of(header: str) -> str:
    """Equal for `First Name`, `first_name` and `FIRSTNAME`."""
    return words_of(header).replace(" ", "") or header.strip()


_ROLES = {
    key_of(header): role for role, known in _WHOLE_HEADERS.items() for header in known.split(",")
}


def role_of(header: str) -> Role | None:
    if not header or len(header) > LONGEST_HEADER or "@" in header:
        return None
    if role := _ROLES.get(key_of(header)) or _ROLES.get(key_of(_REMARK.sub("", header))):
        return role
    words = words_of(header)
    is_email = _EMAIL_WORD.search(words)
    is_phone = _PHONE_WORD.search(words)
    if is_phone and not is_email and is_nobodys(header):
        return "nobodys_phone"
    if _SOMETHING_ELSE.search(words):
        return None
    if is_nobodys(header):
        return "nobodys_phone" if "fax" in words or "pager" in words else None
    return "email" if is_email else "phone" if is_phone else None


def label_keys(header: str) -> list[str]:
    """Google keeps the kind of `Phone 2 - Value` in `Phone 2 - Label`, or formerly `- Type`."""
    words = words_of(header)
    stem = found[1] if (found := _NUMBERED_VALUE.fullmatch(words)) else words
    return [key_of(f"{stem} {label}") for label in ("label", "type")]
