"""What a column's header, or a JSON key, says that it holds. To add a language, add its words."""

import re
from functools import lru_cache
from typing import Literal

from onehop.contacts.characters import words_of
from onehop.contacts.consent import asks_for_permission, asks_for_refusal
from onehop.contacts.phones.spellings import is_nobodys
from onehop.contacts.sheets.owners import owner_of, without_owner

Role = Literal[
    "ref",
    "id",  # a ref, unless its values show that it means nothing outside this file
    "voter_id",  # the ref, if there is no other
    "full_name",
    "given_name",
    "middle_name",
    "family_name",
    "organisation",
    "phone",
    "nobodys_phone",
    "area_code",
    "extension",
    "country",
    "email",
    "text",  # names, phones and emails in running text
    "in_target",
    "nominated",
    "contact_count",
    "refusal",  # a yes means do not contact
    "permission",  # a no does
    "status",  # a word such as `unsubscribed` does
]
REF_ROLES: tuple[Role, ...] = ("ref", "id", "voter_id")
NAME_ROLES: tuple[Role, ...] = ("full_name", "given_name", "middle_name", "family_name")
DETAIL_ROLES: tuple[Role, ...] = ("phone", "email", "text")

LONGEST_HEADER = 200

_WHOLE_HEADERS: dict[Role, str] = {
    "ref": "ref, refs, external id, member id, member number, member no, voter id, van id, "
    "voter file van id, supporter id, crm id, nationbuilder id",
    "id": "id, ids, identifier, reference, person id, contact id",
    "voter_id": "state voter id, state file id, voter file id, sos voter id, lalvoterid, dwid, "
    "voterbase id, ncid, voter registration number, voter reg num, voter number, elector number",
    "full_name": "name, names, full name, display name, contact name, anzeigename, "
    "nom, nom complet, nom à afficher, nombre, nombre completo, nombre y apellidos, nome, "
    "nome completo, naam, volledige naam, namn, navn, nimi, név, ad soyad, isim, nume, nama, "
    "who, όνομα, imię i nazwisko, фио, 氏名, 名前, 姓名, 이름",
    "given_name": "first name, given name, first, forename, fname, vorname, prénom, primeiro nome, "
    "voornaam, förnamn, fornavn, etunimi, imię, jméno, имя, 名",
    "middle_name": "middle name, additional name, weitere vornamen, deuxième prénom, "
    "segundo nombre, secondo nome, segundo nome, tussenvoegsel, drugie imię, отчество",
    "family_name": "last name, family name, last, surname, lname, nachname, nom de famille, "
    "apellido, apellidos, cognome, sobrenome, apelido, achternaam, efternamn, etternavn, "
    "efternavn, sukunimi, nazwisko, příjmení, фамилия, 姓",
    "organisation": "company, company name, organization, organisation, organization name, "
    "organisation name, org, employer, firma, société, entreprise, empresa, azienda, bedrijf",
    "phone": "contact number, contact no, home number, work number, text number, isdn, mob, ph",
    "area_code": "area code, phone area code, std code, vorwahl, ddd, netnummer",
    "extension": "ext, extension, phone ext, phone extension, durchwahl",
    "country": "country code, phone country code, dial code, dialing code, dialling code, "
    "calling code, country, phone country, land, ländervorwahl, pays, país, paese, kraj, страна",
    "email": "mail, mail address, mail adresse, adresse mail",
    "in_target": "in target, target",
    "nominated": "nominated, nominate, nomination, star, stars, starred, ★, ☆, ⭐, *, "
    "well connected, connector",
    "contact_count": "contact count, contacts count, number of contacts, no of contacts, "
    "num contacts, how many contacts, friend count, friends count, number of friends, network size",
}
_PHONE_WORD = re.compile(
    r"\b(?:(?:tele|cell|mobile|home|work|smart)?phones?(?:numbers?|no)?|tel|telf|tlf|telnr"
    r"|cell(?:ular[e]?)?|mobiles?(?:number|no)?|mobil(?:nummer)?|mobiel|movil|celular|telemovel"
    r"|handy(?:nummer)?|portable|landline|festnetz|gsm|sms|whats ?app|msisdn|\w*telefo+n\w*"
    r"|\w*puhelin\w*|телефон\w*|мобильныи)\b|電話|电话|手机|手機|携帯|전화|휴대폰"
)
_EMAIL_WORD = re.compile(
    r"\be ?(?:mail|post)(?:s|ad+res\w*)?\b|\bmailadres|courriel|\bmessagerie|correo|correio"
    r"|electronique|posta elettronica|почт[аы]\b|メール|邮件|郵件|邮箱|이메일"
)
_KNOWS_MANY = re.compile(r"\bknows? (?:the )?(?:many|most|lots|a lot)\b|kennt viele|conoce a much")
# Beside a phone or email word, these mark a fact about it. Only its cells can say otherwise.
_FACT = re.compile(
    r"^is\b|\b(?:type?|tipo|soort|label|status|date|time|verified|valid|bad|has|do not|can|ok"
    r"|carrier|provider|format|score|count|source|notes?|bank|opt|opted"
    r"|name|nom|nombre|nome|\w*naam|nazwa|тип|имя)\b|表示名|種類|显示名称|类型"
)
_DATE_OR_AMOUNT = (
    r"date\w*|\w*datum|fecha|time|timestamp|unixtime|dob|birth\w*|born|created|updated|modified"
    r"|amount|total|sum|price|salary|donat\w*|count"
)
_NO_PHONE = re.compile(
    r"\b(?:\w*id|ids|identifier|ref|reference|key|code|zip\w*|post\w*|plz|cep|account|acct|iban"
    r"|order|invoice|customer|member\w*|voter|licen[cs]e|passport|serial|ticket|badge|card|tax|vat"
    r"|ssn|nhs|npi|cpf|cnpj|dni|nif|rut|pesel|bsn|cpr|personnummer|siren|siret|ip|icq|qq"
    rf"|(?:kunden|mitglieds|konto|rechnungs|steuer|personal)\w*|{_DATE_OR_AMOUNT})\b"
)
_CHAT_OR_DISPLAY = re.compile(
    r"\b(?:im|chat|jabber|sip|skype|instantanee|(?:screen|display|angezeigter|user) ?name"
    r"|nom complet|nombre para mostrar|weergavenaam|nome visualizzato|uid|uuid|guid)\b"
    r"|表示名|显示名称"
)
_TIMESTAMP = re.compile(
    r"time ?stamp|submitted|submission|(?:start|completion) time|zeitstempel|horodat|marca temporal"
    r"|carimbo de data|informazioni cronologiche|tijdstempel|sygnatura czasowa|tidsstampel"
    r"|отметка времени|タイムスタンプ|时间戳记|타임스탬프"
)
_ASKS_TO_CONTACT = re.compile(r"contact\s*\?", re.IGNORECASE)
_NO_NAME = re.compile(
    r"\b(?:town|city|village|county|state|ward|precinct|district|area|region|street|address"
    r"|location|place|status|group|category|type|tags?|role|job|title|relation\w*|notes?|comments?"
    r"|(?:wohn)?ort|stadt|strasse|ville|commune|adresse|ciudad|localidad|cidade|citta|plaats"
    r"|woonplaats|miasto|miejscowosc|город)\b"
)
_NUMBERED_VALUE = re.compile(r"(.+\d+) (?:value|wert|valeur|valor)")
_REMARK = re.compile(r"\(.*\)")


def key_of(header: str) -> str:
    """Equal for `First Name`, `first_name` and `FIRSTNAME`."""
    return words_of(header).replace(" ", "") or header.strip()


_ROLES = {
    key_of(header): role for role, known in _WHOLE_HEADERS.items() for header in known.split(",")
}
_ROLES |= {"namefirst": "given_name", "namelast": "family_name", "namegiven": "given_name"}


def role_of(header: str) -> Role | None:
    """Whoever the column is about."""
    return _role_of(header) if 0 < len(header) <= LONGEST_HEADER else None


@lru_cache(maxsize=1024)
def _role_of(header: str) -> Role | None:
    bare = _REMARK.sub("", header)
    if "@" in bare:
        return None
    if role := _ROLES.get(key_of(header)) or _ROLES.get(key_of(bare)):
        return role
    words = words_of(header if "@" not in header else bare)
    if asks_for_refusal(words):
        return "refusal"
    if asks_for_permission(words) or _ASKS_TO_CONTACT.fullmatch(header):
        return "permission"
    if _KNOWS_MANY.search(words):
        return "nominated"
    core = without_owner(bare)
    if role := _ROLES.get(core.replace(" ", "")):
        return None if role in REF_ROLES else role
    if owner_of(header) == "other" and has_name_word(core) and len(core.split()) == 2:
        return "full_name"
    if not core:
        return "full_name" if owner_of(header) == "friend" else None
    return _detail_role(header, words)


def _detail_role(header: str, words: str) -> Role | None:
    is_email, is_phone = _EMAIL_WORD.search(words), _PHONE_WORD.search(words)
    if is_nobodys(header):
        is_number = (is_phone and not is_email) or not _FACT.search(words)
        return "nobodys_phone" if is_number and not is_email else None
    if _FACT.search(words) or _CHAT_OR_DISPLAY.search(words):
        return None
    return "email" if is_email else "phone" if is_phone else None


def channel_of(header: str) -> Role | None:
    """Whether a permission is only for phones, or only for emails."""
    words = words_of(header)
    if re.search(r"\b(?:call|text)", words) or _PHONE_WORD.search(words):
        return None if _EMAIL_WORD.search(words) else "phone"
    return "email" if _EMAIL_WORD.search(words) else None


def has_name_word(header: str) -> bool:
    return any(_ROLES.get(word) == "full_name" for word in words_of(header).split())


def is_field_word(word: str) -> bool:
    """Such as `Name`, `Tel.` or `E-mail`, before a value in running text."""
    words = words_of(word)
    is_detail = _PHONE_WORD.fullmatch(words) or _EMAIL_WORD.fullmatch(words)
    return bool(is_detail) or words in ("name", "nom", "nombre", "nome", "number", "mail", "ph")


def names_another_number(header: str) -> bool:
    """An id, a postcode, an amount or a date, any of which can pass for a phone."""
    words = words_of(header)
    is_for_calls = _PHONE_WORD.search(words) or re.search(r"\b(?:contact|call|reach|best)\b", words)
    return bool(_NO_PHONE.search(words)) and (not is_for_calls or words.endswith(" id"))


def names_a_date_or_amount(header: str) -> bool:
    return bool(re.search(rf"\b(?:{_DATE_OR_AMOUNT})\b", words_of(header)))


def names_another_word(header: str) -> bool:
    """A town, a group or a remark, any of which can pass for a name."""
    return bool(_NO_NAME.search(words_of(header))) and not has_name_word(header)


def names_a_handle(header: str) -> bool:
    """A chat name or a display name, either of which can pass for an email."""
    return bool(_CHAT_OR_DISPLAY.search(words_of(header)))


def is_timestamp(header: str) -> bool:
    return bool(_TIMESTAMP.search(words_of(header)))


def label_keys(header: str) -> list[str]:
    """Google keeps the kind of `Phone 2 - Value` in `Phone 2 - Label`, or formerly `- Type`."""
    words = words_of(header)
    stem = found[1] if (found := _NUMBERED_VALUE.fullmatch(words)) else words
    return [key_of(f"{stem} {label}") for label in ("label", "type")]
