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
    r"|remove me|no text(?:s|ing)?|not to (?:be )?(?:contact|call|text|e ?mail)(?:ed)?"
    r"|does ?n[o ]?t (?:want|wish) (?:to be )?(?:contact|call|text)(?:ed|s)?"
    r"|abgemeldet|abmeldung|ausgetragen|nicht (?:mehr )?(?:kontaktieren|anrufen|anschreiben)"
    r"|kein kontakt|werbesperre|kontaktsperre|gesperrt"
    r"|desabonnee?|desinscrite?|desinscription|ne (?:pas|plus) (?:contacter|appeler)"
    r"|no (?:contactar|llamar|molestar)|(?:dad[oa]|fecha) de baja|rezygnacj[ai]"
    r"|desuscrit[oa]|non (?:contattare|chiamare)"
    r"|disiscritt[oa]|nao (?:contac?tar|ligar)|descadastrad[oa]|afgemeld|uitgeschreven"
    r"|niet (?:bellen|benaderen|contacteren)|wypisan[ya]|nie (?:kontaktowac|dzwonic)"
    r"|avregistrerad|kontakta (?:ej|inte)|afmeldt|avmeldt|nekontaktovat|odhlasen[oa]?"
    r"|отписал\w+|отписан\w*|не (?:звонить|беспокоить)|配信停止|連絡不可|退订|수신 ?거부"
)
_REFUSAL_WITHIN = re.compile(rf"\b(?:{_REFUSAL})\b")
_REFUSAL_ALONE = re.compile(
    r"(?:(?:is|has|s?he|they|asked(?: us)?(?: to)?|said|says|please|e ?mail|sms|text|phone) ){0,2}"
    rf"(?:{_REFUSAL}|stop|refused|withdrawn)(?: her| him| them)?(?: please| any ?more)?"
    r"(?: (?:me|again|list|requested|by|via|on|from|per|am|le|el|\d+)\b.*)?"
)
# In a note or a cell, these more often mean something else.
_REFUSAL_AS_HEADER = re.compile(r"(?:is )?(?:dnd|removed|blocked|deceased|baja)")
_PERMISSION = re.compile(
    r"\b(?:subscribed|subscriber|opt(?:ed)? ?in|consent\w*|permission|contactable|accepts"
    r"|wants contact|abonnee?|abonniert|suscrit[oa]|consentement|consentimi?ento"
    r"|kontakt (?:erlaubt|erwunscht)|subscription(?= status|$)"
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
# TRUE and FALSE, as spreadsheets save them in other languages.
_ANSWERS |= dict.fromkeys(("verdadeiro", "prawda", "pravda", "sant", "sann", "sand"), True)
_ANSWERS |= dict.fromkeys(("tosi", "igaz", "doğru", "истина", "істина"), True)
_ANSWERS |= dict.fromkeys(("fałsz", "nepravda", "falskt", "usann", "falsk", "epätosi"), False)
_ANSWERS |= dict.fromkeys(("hamis", "yanliş", "yanl\u0131ş", "ложь", "хибність"), False)
_WILLING = re.compile(
    rf"active|subscribed|(?:opt(?:ed)? )?in|ok|allow(?:ed)?|off|not (?:{_REFUSAL})|0000(?: 00)+"
)
_WITHHELD = re.compile(
    r"no thank.*|(?:did )?not (?:subscribed|given|granted|allowed|ok|consent\w*|opt\w* in)"
    r"|out|off|denied|declined|revoked|rejected|cancell?ed|abgelehnt|widerrufen|refusee?|denegado"
)
_REMARK_ON_ANSWER = re.compile(r"\s*[,(:;.!]|\s-\s")


def answer_of(cell: str) -> bool | None:
    """Yes or no, if the cell says either."""
    return _ANSWERS.get(cell.lower())


def asks_for_refusal(header_words: str) -> bool:
    """Whether anything but a no under this header marks the row."""
    return _has_refusal(header_words) or bool(_REFUSAL_AS_HEADER.fullmatch(header_words))


def _has_refusal(words: str) -> bool:
    return bool(_REFUSAL_WITHIN.search(words)) and not _ABOUT_A_REFUSAL.search(words)


def asks_for_permission(header_words: str) -> bool:
    """Whether a no under this header marks the row."""
    return bool(_PERMISSION.search(header_words))


def confirms_refusal(cell: str) -> bool:
    """For a filled cell under `Do not contact`. A date or a reason is a yes."""
    return not (_says_no(cell) or _WILLING.fullmatch(words_of(cell)))


def withholds_permission(cell: str) -> bool:
    """For a cell under `Consent`. An empty one says nothing."""
    return _says_no(cell) or bool(_WITHHELD.fullmatch(words_of(cell)))


def _says_no(cell: str) -> bool:
    """As `No (asked in May)` does."""
    return answer_of(_REMARK_ON_ANSWER.split(cell, maxsplit=1)[0]) is False


def is_marked_name(name: str) -> bool:
    """Such as `Ann Ash (do not call)`."""
    return ("(" in name or " - " in name) and is_refusal(name[:200])


@lru_cache(maxsize=1024)
def is_refusal(cell: str) -> bool:
    """A whole status or tag, such as `Unsubscribed`. `Do not call before nine` is none."""
    return any(_REFUSAL_ALONE.fullmatch(words_of(tag)) for tag in _BETWEEN_TAGS.split(cell))


def mentions_refusal(text: str) -> bool:
    return any(map(str.isalpha, text)) and _has_refusal(words_of(text))
