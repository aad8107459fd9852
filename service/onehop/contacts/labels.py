"""What a word beside a phone or an email says about its kind."""

import re
from functools import lru_cache

from onehop.contacts.characters import words_of

# In this order, since a "work mobile" is a mobile: one person's, unlike an office's line.
_LABELS = {
    "mobile": r"\b(?:cell\w*|celular|i ?phone|mob|mobi[el]\w*|m[oó]vil|movel|telemovel|handy\w*"
    r"|portable|gsm|sms|whats ?app|komork\w*|matkapuhelin|cep|мобил\w*|сотов\w*)\b"
    r"|携帯|手机|手機|휴대",
    "work": r"\b(?:work\w*|business|office|arbeit|geschaftlich|dienstlich|buro|bureau|travail"
    r"|professionnel\w*|trabajo|oficina|trabalho|comercial|lavoro|ufficio|werk|zakelijk|arbete"
    r"|jobb?|praca|sluzbowy|рабоч\w*)\b|勤務先|会社|工作|직장",
    "home": r"\b(?:home\w*|house|landline|privat|festnetz|zuhause|domicile|maison|fixe|casa|fijo"
    r"|fixo|fisso|particular|residencial|abitazione|thuis|hem|hjem|dom|domowy|stacjonarny"
    r"|домашн\w*)\b|自宅|住宅|자택",
    "main": r"\bmain\b",
}
_PATTERNS = {label: re.compile(pattern) for label, pattern in _LABELS.items()}


@lru_cache(maxsize=1024)
def label_of(text: str) -> str | None:
    """For a vCard's types, a header such as `Home Phone`, or a cell such as `* Mobile`."""
    words = words_of(text)
    return next((label for label, pattern in _PATTERNS.items() if pattern.search(words)), None)
