"""Cards for the identity rules, written shortly."""

import zlib

from onehop.identity import Card, Value, resolve


def value(text):
    """`r:x` is a ref, `t:x` a tag, `a@b` an email and the rest a phone. `/home` labels it."""
    text, _, label = text.partition("/")
    kind = {"r:": "ref", "t:": "tag"}.get(text[:2], "email" if "@" in text else "phone")
    return Value(digest(text), kind, text, label or None)


def digest(text):
    return zlib.crc32(text.encode()) << 32 | zlib.adler32(text.encode())


def card(name, *values, **fields):
    return Card(0, tuple(map(value, values)), name, **fields)


def sealed(owner, *values, name=None):
    return card(name, *values, nature="sealed", owner=owner)


def anchor(owner, *values, name=None):
    return card(name, *values, nature="anchor", owner=owner)


def numbered(cards):
    """Each card is from a book of its own, unless it names one."""
    return [
        each._replace(id=n, book=1000 + n if each.book is None else each.book)
        for n, each in enumerate(cards)
    ]


def resolved(*cards, crowded=()):
    return resolve(numbered(cards), set(map(digest, crowded)))


def people(*cards, crowded=()):
    """Each identity's values, a shared one in brackets and a retired one after a dash."""
    marks = {"own": "{}", "shared": "({})", "retired": "-{}"}
    return [
        " ".join(marks[role].format(value.text) for value, role in identity.values)
        for identity in resolved(*cards, crowded=crowded).identities
    ]


def members(*cards, crowded=()):
    return [identity.cards for identity in resolved(*cards, crowded=crowded).identities]
