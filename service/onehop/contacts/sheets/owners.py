"""Whose a column is, by its header. To add a language, add its words as `words_of` spells them."""

import re
from functools import lru_cache
from typing import Literal

from onehop.contacts.characters import words_of

Owner = Literal["other", "friend", "sender"]
"""Somebody beside the listed person; a listed person; or whoever filled in the sheet."""

_OTHER = re.compile(
    r"\b(?:spouses?|partners?|wife|husband|parents?|mothers?|fathers?|mom|mum|dad|guardians?|kin"
    r"|carer|caregiver|emergency|ice|doctor|gp|landlord|manager|supervisor|boss|teacher|referrer"
    r"|recruiter|organi[sz]er|canvasser|captain|coordinator|staff|admin|agent|owner|sponsor"
    r"|assistants?(?: s)? e ?mail|secretary(?: s)? e ?mail"
    r"|assigned|employer(?= \w)|(?:[a-z]+ed|taken|sent) by"
    r"|notfall\w*|ehe(?:partner|frau|mann)\w*|partnerin|eltern\w*|mutter|vater|erziehungs\w*"
    r"|vorgesetzte\w*|betreuer\w*|urgences?|conjointe?|epou(?:x|se)|mere|pere|tuteur|responsable"
    r"|emergencias?|conyuge|espos[oa]|pareja|madre|padres?|tutor|conjuge|mae|pai|responsavel"
    r"|emergenza|coniuge|genitor[ei]|nood\w*|ouders?|alarmowy|rodzic\w*|opiekun\w*|anhorig\w*"
    r"|супруг\w*|родител\w*|экстренн\w*)\b|緊急|紧急|保護者|配偶|비상|보호자"
)
# A sheet can list these people, so they are somebody else only beside the listed person's own.
_MAYBE_OTHER = re.compile(
    r"\b(?:child|children|kids?|son|daughter|sister|brother|sibling|relative|grand(?:ma|pa|son)"
    r"|(?:room|house|flat)mate|(?:girl|boy)friend|fiancee?|(?:case|social) ?worker|lawyer|attorney"
    r"|coach|nurse|babysitter|nanny|pharmacy|school(?= phone)|reference(?= \w)|driver|host|leader"
    r"|team lead|inviter|caller|rep|representative|steward|mentor|sohn|tochter|hij[oa]|enfant)\b"
)
_POSSESSIVE = re.compile(
    r"\b(?!(?:member|person|voter|supporter|customer|client|student|participant|user|what|that) )"
    r"(?:(?:alternat\w+|backup|other) contact|(?!contact )\w+) s (?:\w+ )?"
    r"(?:phone|cell|mobile|number|e ?mail|tel)"
)
_FRIEND_WORDS = (
    r"friends?|neighbou?rs?|invitees?|nominees?|referrals?|buddy|their|freund(?:in|es|e|s)?"
    r"|bekannte[rn]?|amie?s?|amig[oa]s?|amic[oaih]|vriend(?:in|en)?|znajom\w+|przyjaci\w+"
    r"|vanns?|vans|ven|venn|kaveri\w*|ystava\w*|друга?|подруг[аи]|友人|友達|朋友|친구"
)
# These name a listed person only where they are numbered.
_PERSON_WORDS = r"contacts?|person|persona|personne|pessoa|guest|kontakt|contacto|contato|osoba"
_SENDER_WORDS = (
    r"your|my|volunteers?|respondents?|submitter|sender|recruits?|ihre?|deine?|meine?|votre|ton|ta"
    r"|tu|su|seu|sua|tuo|tua|jouw|uw|twoje?|twoja|ваше?|ваша"
)
_ORDINALS = {
    word: str(number)
    for words in (
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "one two three four five six seven eight nine ten",
        "a b c d e",
        "erster zweiter dritter",
        "premier deuxieme troisieme",
        "primer segundo tercer",
    )
    for number, word in enumerate(words.split(), 1)
}
_ANYONE = f"{_FRIEND_WORDS}|{_PERSON_WORDS}"
_BEFORE = "|".join(word for word in _ORDINALS if len(word) > 1)
_AFTER = "one|two|three|four|five|six|seven|eight|nine|ten|[a-d]"
_NUMBERED_PERSON = re.compile(
    rf"\b(?:({_BEFORE}|\d+)(?: st| nd| rd| th)? (?:{_ANYONE})|(?:{_ANYONE}) ({_AFTER}|\d+))\b"
)
_FRIEND = re.compile(rf"\b(?:{_FRIEND_WORDS})\b")
_SENDER = re.compile(rf"\b(?:{_SENDER_WORDS})\b")
_NOT_THE_SUBJECT = re.compile(
    rf"\b(?:{_ANYONE}|{_SENDER_WORDS}|\d+|s|of|the|a|what|is|please|enter|de|del|du|des|der|von"
    r"|do|da|di|l|d|van|je|deines|ihres)\b"
)


@lru_cache(maxsize=1024)
def owner_of(header: str) -> Owner | None:
    words = words_of(header)
    if _OTHER.search(words):
        return "other"
    if _FRIEND.search(words):
        return "friend"
    if _SENDER.search(words):
        return "friend" if re.search(rf"\b(?:{_PERSON_WORDS}) (?:s|\d+)\b", words) else "sender"
    return None


def may_be_anothers(header: str) -> bool:
    """As `Sister's phone` and `Coach email` are."""
    words = words_of(header)
    return not owner_of(header) and bool(_MAYBE_OTHER.search(words) or _POSSESSIVE.search(words))


def person_number(header: str) -> str | None:
    """The 2 of `Friend 2 phone` and of `Second person's name`, but not of `Phone 2`."""
    found = _NUMBERED_PERSON.search(words_of(header))
    number = found and (found[1] or found[2])
    return _ORDINALS.get(number, number) if number else None


def without_owner(header: str) -> str:
    """`name`, for `Name 2` and for `What is your first friend's name?`."""
    return " ".join(_NOT_THE_SUBJECT.sub("", _NUMBERED_PERSON.sub("", words_of(header))).split())
