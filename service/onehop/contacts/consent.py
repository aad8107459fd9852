"""Words that say that somebody does not want to be contacted. To add a language, add its words."""

import re
from functools import lru_cache

from onehop.contacts.characters import words_of

UNWILLING = "The entry is marked unsubscribed or do not contact."
UNWILLING_VALUE = "A phone or email is marked unsubscribed or do not contact."

# All in the spelling of `words_of`.
_REFUSAL = (
    r"unsub(?:scribe[ds]?|bed)?|opt(?:ed|s)? ?outs?|dn[ct]|(?:do ?not|don ?t|never) ?"
    r"(?:contact|call|phone|text|sms|e ?mail|mail|message|solicit|disturb)"
    r"|no (?:further |more )?(?:contact|calls?)|(?:black|block) ?list(?:ed)?|suppress(?:ed|ion)?"
    r"|remove me"
    r"|abgemeldet|abmeldung|ausgetragen|nicht (?:mehr )?(?:kontaktieren|anrufen|anschreiben)"
    r"|kein kontakt|werbesperre|kontaktsperre|gesperrt"
    r"|desabonnee?|desinscrite?|desinscription|ne (?:pas|plus) (?:contacter|appeler)"
    r"|no (?:contactar|llamar)|dad[oa] de baja|desuscrit[oa]|non (?:contattare|chiamare)"
    r"|disiscritt[oa]|nao (?:contac?tar|ligar)|descadastrad[oa]|afgemeld|uitgeschreven"
    r"|niet (?:bellen|benaderen|contacteren)|wypisan[ya]|nie (?:kontaktowac|dzwonic)"
    r"|avregistrerad|kontakta (?:ej|inte)|afmeldt|avmeldt|nekontaktovat|odhlasen[oa]?"
    r"|отписал\w+|отписан\w*|не (?:звонить|беспокоить)|配信停止|連絡不可|退订|수신 ?거부"
)
_REFUSAL_WITHIN = re.compile(rf"\b(?:{_REFUSAL})\b")
_REFUSAL_ALONE = re.compile(
    rf"(?:(?:is|has|asked to|e ?mail|sms|text|phone) )?(?:{_REFUSAL}|stop|refused|withdrawn)"
    r"(?: (?:me|again|list|requested|by|via|on|from|per|am|le|el|\d+)\b.*)?"
)
_PERMISSION = re.compile(
    r"\b(?:subscribed|subscriber|opt(?:ed)? ?in|consent\w*|permission|contactable|accepts"
    r"|wants contact"
    r"|(?:ok|okay|can|may|allowed|allow|agreed?)(?: to| we| i| be)?"
    r" (?:contact|call|text|e ?mail|sms)(?:ed)?|(?:contact|call|text|e ?mail|sms) (?:ok|allowed)"
    r"|einwilligung|einverstanden|zustimmung|toestemming|zgoda|consenso|samtycke|согласие)\b"
)
_ABOUT_A_REFUSAL = re.compile(r"\b(?:link|url|token|before|after|until)\b")
_BETWEEN_TAGS = re.compile(r":::|[,;|(\n]|\s-\s")

_ANSWERS = {
    **dict.fromkeys(("true", "t", "yes", "y", "1", "1.0", "x", "✓", "✔", "wahr", "ja"), True),
    **dict.fromkeys(("vrai", "oui", "verdadero", "sí", "si", "sim", "vero", "waar"), True),
    **dict.fromkeys(("tak", "ano", "kyllä", "evet", "igen", "да", "はい", "是", "☑", "✅"), True),
    **dict.fromkeys(("false", "f", "no", "n", "0", "0.0", "falsch", "nein", "faux"), False),
    **dict.fromkeys(("non", "falso", "não", "nao", "nee", "onwaar", "nie", "ne", "nej"), False),
    **dict.fromkeys(("nei", "ei", "hayir", "nem", "нет", "いいえ", "否", "☐", "unchecked"), False),
}
_WILLING = frozenset(("active", "subscribed", "opted in", "opt in", "ok", "allow", "allowed"))


def answer_of(cell: str) -> bool | None:
    """Yes or no, if the cell says either."""
    return _ANSWERS.get(cell.lower())


def asks_for_refusal(header_words: str) -> bool:
    """Whether anything but a no under this header marks the row."""
    return bool(_REFUSAL_WITHIN.search(header_words)) and not _ABOUT_A_REFUSAL.search(header_words)


def asks_for_permission(header_words: str) -> bool:
    """Whether a no under this header marks the row."""
    return bool(_PERMISSION.search(header_words))


def confirms_refusal(cell: str) -> bool:
    """For a filled cell under `Do not contact`. A date or a reason is a yes."""
    return answer_of(cell) is not False and words_of(cell) not in _WILLING


@lru_cache(maxsize=1024)
def is_refusal(cell: str) -> bool:
    """A whole status or tag, such as `Unsubscribed`. `Do not call before nine` is none."""
    return any(_REFUSAL_ALONE.fullmatch(words_of(tag)) for tag in _BETWEEN_TAGS.split(cell))


def mentions_refusal(text: str) -> bool:
    return any(map(str.isalpha, text)) and asks_for_refusal(words_of(text))
