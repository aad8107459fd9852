"""Email addresses: many spellings, one canonical form.

Canonical forms are hashed into stored opt-outs. A change here may accept more spellings, but must
never give another form to an address that is accepted today.
"""

import re
from urllib.parse import unquote

from onehop.contacts.characters import plain
from onehop.contacts.errors import Unusable

NOT_AN_ADDRESS = "The email is not a complete address."
PLACEHOLDER = "The email is a placeholder or a no-reply address."

_LONGEST_ADDRESS = 254
_LONGEST_SPELLING = 1000
_BEYOND_ASCII = "\xa1-\ud7ff\ue000-\ufffc\U00010000-\U0010ffff"
_LOCAL = f"a-z0-9!#$%&*+/=?^_`{{|}}~{_BEYOND_ASCII}-"
_LABEL = f"[a-z0-9_{_BEYOND_ASCII}-]++"
_ADDRESS = re.compile(rf"([{_LOCAL}][.'{_LOCAL}]*+)@({_LABEL}(?:\.{_LABEL})++)")
# Fillers for a required field would make one person of everyone who has them.
_FILLER = re.compile(r"no[-_.]?(?:reply|e?-?mail)|do[-_.]?not[-_.]?reply|none|n/a")
_IN_BRACKETS = re.compile(r"<([^<>@]*+@[^<>]*+)>")
_REMARK = re.compile(r"\s\([^()@]*+\)")
_BETWEEN_ADDRESSES = re.compile(r":::|\s(?:or|and|[/|&])\s|[;,\s]")


def looks_like_email(text: str) -> bool:
    """For telling a sheet's data from its titles and headers."""
    return "@" in text and bool(_ADDRESS.fullmatch(_bare(split_emails(text)[0])))


def display_name(text: str) -> str:
    """The `Ann` of `Ann <ann@example.org>`."""
    name, bracket, _ = text.partition("<")
    return name.strip(" \"'") if bracket and "@" not in name else ""


def split_emails(text: str) -> list[str]:
    """The addresses in one field. `ann lee@example.org` stays whole: its end is someone else's."""
    if text.count("@") < 2 and ":::" not in text:
        return [text]
    pieces = _BETWEEN_ADDRESSES.split(_REMARK.sub("", _IN_BRACKETS.sub(r" \1 ", text)))
    if "<" in text:  # the other words are display names
        return [piece for piece in pieces if "@" in piece] or [text]
    if all("@" in piece for piece in pieces if piece):
        return [piece for piece in pieces if piece] or [text]
    return re.split(r":::|[;\n]|,\s", text)


def canonical_email(written: str) -> str:
    """Lower case, with the domain in ASCII. Dots and `+tags` count. Raises Unusable."""
    found = _ADDRESS.fullmatch(_bare(written))
    if not found:
        raise Unusable(NOT_AN_ADDRESS)
    local, domain = found.groups()
    if not domain.isascii():
        domain = ".".join(map(_ascii_label, domain.split(".")))
    address = f"{local}@{domain}"
    if len(address) > _LONGEST_ADDRESS or any(map(str.isspace, address)):
        raise Unusable(NOT_AN_ADDRESS)
    if _FILLER.fullmatch(local):
        raise Unusable(PLACEHOLDER)
    return address


def _bare(written: str) -> str:
    """Without a display name, a remark, `mailto:` or quotes."""
    if len(written) > _LONGEST_SPELLING:
        return ""
    text = plain(written).lower()
    if bracketed := _IN_BRACKETS.search(text):
        text = bracketed[1]
    text = _REMARK.sub("", text).strip(" \t'\",;.<>[]()")
    if text.startswith("mailto:"):
        text = unquote(text.removeprefix("mailto:").partition("?")[0]).lower()
    text = text.removeprefix("smtp:")
    if not text.isascii():  # phones type a curly apostrophe, and Japanese keyboards their own dot
        text = plain(text).replace("\u2019", "'").replace("\u3002", ".")
    return text.strip()


def _ascii_label(label: str) -> str:
    # Not the `idna` codec, which turns ß into ss: those are two domains.
    return label if label.isascii() else "xn--" + label.encode("punycode").decode()
