"""Telling businesses and services from people. A doubtful one stays a person."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from phonenumbers import COUNTRY_CODE_TO_REGION_CODE, PhoneMetadata

from onehop.identity.cards import Card, Value
from onehop.identity.names import Name, read_name
from onehop.identity.vocabulary import DESKS, ROBOTS, fold

_PUNCTUATION = re.compile(r"[-._]|\+.*")

# How many books must have the very same card before that counts against its being a person's.
_LEAST_BOOKS = {"work": 3, "main": 3, "mobile": 7}
_LEAST_BOOKS_FOR_EMAIL = 3


def is_business(cards: Sequence[Card], values: Sequence[Value]) -> bool:
    """`cards` are listed ones for this identity alone, and `values` are its own."""
    if not cards:
        return False
    name = read_name(cards[0].name)
    details = [value for value in values if value.kind in ("phone", "email")]
    if details and all(_is_service(value, cards) for value in details):
        return True
    votes = sum(map(_says_business, cards))
    if votes * 2 > len(cards):
        return True
    # Friends save a person in many ways. A shop has one name and one number in every book.
    if len(cards) == 1 or name.has_known_given or not name.public:
        return False
    if any(card.name != cards[0].name for card in cards):
        return False
    return votes > 0 or (len(values) == len(details) == 1 and _is_public(details[0], name, cards))


def spot_companies(book: Sequence[tuple[str | None, str | None, Sequence[str]]]) -> set[int]:
    """The places of the cards, each a name, organisation and emails, that one book gives away.

    A word that ends two organisations' names is a trade, in whatever language. A mailbox that
    stands at two domains, for differently named cards and like neither name, is a robot's.
    """
    firms: dict[str, set[str]] = defaultdict(set)
    mailboxes: dict[str, dict[int, tuple[str, str]]] = defaultdict(dict)
    for place, (text, organisation, emails) in enumerate(book):
        if organisation and len(words := fold(organisation).split()) > 1:
            firms[words[-1]].add(words[0])
        if len(emails) == 1 and _is_impersonal(emails[0], name := read_name(text)):
            mailbox, _, domain = emails[0].partition("@")
            mailboxes[mailbox][place] = name.given, domain
    found: set[int] = set()
    for cards in mailboxes.values():
        if all(len(set(part)) > 1 for part in zip(*cards.values(), strict=True)):
            found.update(cards)
    if trades := {word for word, starts in firms.items() if len(starts) > 1}:
        for place, (text, organisation, emails) in enumerate(book):
            name = read_name(text)
            is_bare = not (organisation or emails or name.has_known_given or "," in (text or ""))
            if is_bare and name.surnames and name.surnames[-1] in trades:
                found.add(place)
    return found


def _says_business(card: Card) -> bool:
    if card.is_company or (card.organisation and not card.name):
        return True
    name = read_name(card.name)
    if not name.is_trade:
        return False
    # "Maria Salon" with a mobile is likely Maria, from the salon.
    return not (name.has_known_given and any(value.label == "mobile" for value in card.values))


def _is_public(value: Value, name: Name, cards: Sequence[Card]) -> bool:
    """Whether so many books have this one card that they copied it from a sign or a receipt."""
    books = len({card.book for card in cards})
    if value.kind == "email":
        return books >= _LEAST_BOOKS_FOR_EMAIL and _is_impersonal(value.text or "", name)
    # A list without labels may be a copy of one roll of members, so it proves nothing.
    labels = {each.label or "" for card in cards for each in card.values}
    return all(books >= _LEAST_BOOKS.get(label, books + 1) for label in labels)


def _is_impersonal(email: str, name: Name) -> bool:
    """Whether the name is one unknown word, and the mailbox is a word that is nothing like it."""
    if not name.given.isascii() or len(name.given) < 3 or name.surnames or name.has_known_given:
        return False
    mailbox = _mailbox(email)
    return mailbox.isalpha() and mailbox[0] != name.given[0] and name.given[:3] not in mailbox


def _is_service(value: Value, cards: Sequence[Card]) -> bool:
    if not value.text:
        return False
    if value.kind == "phone":
        return _is_service_number(value.text)
    mailbox = _mailbox(value.text)
    if mailbox in DESKS:
        names = [read_name(card.name) for card in cards]
        is_named = any(name.surnames or name.has_known_given for name in names)
        return not is_named and any(name.public for name in names)
    return mailbox in ROBOTS or "noreply" in mailbox or "donotreply" in mailbox


def _mailbox(email: str) -> str:
    return _PUNCTUATION.sub("", fold(email.partition("@")[0]))


def _is_service_number(text: str) -> bool:
    for end in (2, 3, 4):
        if pattern := _ranges(text[1:end]):
            return pattern.fullmatch(text, end) is not None
    return False


@cache
def _ranges(country_code: str) -> re.Pattern[str] | None:
    """The country's toll-free, shared-cost and premium numbers. Parsing each would be slower."""
    if not country_code.isdecimal() or int(country_code) not in COUNTRY_CODE_TO_REGION_CODE:
        return None
    region = COUNTRY_CODE_TO_REGION_CODE[int(country_code)][0]
    plan = PhoneMetadata.metadata_for_region_or_calling_code(int(country_code), region)
    kinds = (plan.toll_free, plan.shared_cost, plan.premium_rate) if plan else ()
    patterns = [kind.national_number_pattern for kind in kinds if kind]
    return re.compile("|".join(filter(None, patterns)) or "(?!)")
