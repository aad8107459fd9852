"""Telling businesses and services from people. A doubtful one stays a person."""

import re
from collections.abc import Sequence
from functools import cache

from phonenumbers import COUNTRY_CODE_TO_REGION_CODE, PhoneMetadata

from onehop.identity.cards import Card, Value
from onehop.identity.names import read_name
from onehop.identity.vocabulary import ROBOTS, fold, formal_names

_NO_REPLY = re.compile(r"noreply|donotreply")
_LEAST_BOOKS_AT_WORK = 3
_LEAST_BOOKS = 7


def is_business(cards: Sequence[Card], values: Sequence[Value]) -> bool:
    """`cards` are this identity's alone, and `values` are its own."""
    listed = [
        card
        for card in cards
        if card.nature == "listed" and any(value.kind != "ref" for value in card.values)
    ]
    if not listed or any(card.nature == "seed" for card in cards):
        return False
    details = [value for value in values if value.kind in ("phone", "email")]
    if details and all(map(_is_service, details)):
        return True
    votes = sum(map(_says_business, listed))
    return votes * 2 > len(listed) or (len(details) == 1 and _is_copied_from_a_sign(listed))


def _says_business(card: Card) -> bool:
    name = read_name(card.name)
    if card.is_company or (card.organisation and not card.name):
        return True
    if not name.is_trade or not name.public:
        return False
    # "Maria Salon" with a mobile is likely Maria, from the salon.
    is_mobile = any(value.label == "mobile" for value in card.values)
    return not (is_mobile and fold(name.public.split()[0]) in formal_names())


def _is_copied_from_a_sign(cards: Sequence[Card]) -> bool:
    """Friends save a person in many ways. A shop has one name and one number in every book."""
    if len(cards) < _LEAST_BOOKS_AT_WORK:
        return False
    first = cards[0]
    if not first.name or any(card.name != first.name or len(card.values) > 1 for card in cards):
        return False
    name = read_name(first.name)
    if not name.public or (name.given in formal_names()):
        return False
    labels = {card.values[0].label for card in cards}
    if first.values[0].kind != "phone" or not labels <= {"work", "main", "mobile"}:
        return False
    books = len({card.book for card in cards})
    return books >= (_LEAST_BOOKS if "mobile" in labels else _LEAST_BOOKS_AT_WORK)


def _is_service(value: Value) -> bool:
    if not value.text:
        return False
    if value.kind == "phone":
        return _is_service_number(value.text)
    mailbox = re.sub(r"[-._]|\+.*", "", value.text.partition("@")[0])
    return mailbox in ROBOTS or _NO_REPLY.search(mailbox) is not None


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
