"""How the pages write numbers, people and the API's terms."""

from datetime import datetime
from functools import cache

import phonenumbers
from markupsafe import Markup

from onehop.models import Person, Problem

STATES = {
    "frontier": "Can be asked",
    "held": "Being asked",
    "recruit": "Recruit",
    "cooling_down": "No answer",
    "call_back": "Call back",
    "declined": "Declined",
    "unreachable": "Unreachable",
    "opted_out": "Opted out",
    "erased": "Erased",
}
OUTCOMES = {
    None: "Being asked",
    "reported": "Shared their contacts",
    "declined": "Declined",
    "no_answer": "No answer",
    "call_back": "Call back",
    "wrong_contact": "Wrong number or email",
    "not_a_person": "Not a person",
    "released": "Put back",
    "expired": "Ran out of time",
    "cancelled": "Called off",
    "undone": "Undone",
}
LISTS = {"seeds": "Seeds", "opt_outs": "Do-not-contact list", "target": "Target list"}
POLICIES = {
    "adaptive": "Adaptive: learns as it goes",
    "meed": "MEED: the most expected unseen ties",
    "mod": "MOD: listed by the most recruits",
    "si": "SI: follows a random tie",
    "rwnr": "RWnr: a random walk",
    "bfs": "BFS: known the longest",
    "dfs": "DFS: known the most recently",
}
_FIELDS = {
    "lease_seconds": "Hold an ask for",
    "cool_down_seconds": "After no answer, wait",
    "max_attempts": "Attempts",
    "call_back_at": "The time to call back",
    "ask_script": "What a caller says",
    "invitation_text": "The invitation",
    "outreach_message": "The outreach message",
    "outreach_limit": "The longest list",
    "friend_asks": "Friends to invite",
    "region": "Country",
    "url": "URL",
}


def number(value: float) -> str:
    return f"{round(value):,}"


def rough(value: float) -> str:
    """An estimate, without digits that would suggest more than is known."""
    return number(float(f"{value:.3g}"))


def compact(value: float) -> str:
    for size, letter in ((10**9, "B"), (10**6, "M"), (1000, "k")):
        if value >= size:
            return f"{value / size:.3g}{letter}"
    return f"{value:.3g}"


def counted(value: float, one: str = "person", many: str = "people") -> str:
    return f"{number(value)} {one if round(value) == 1 else many}"


def name_of(person: Person) -> str:
    if person.state == "erased":
        return "Erased person"
    known_as = (person.name, person.ref, *map(phone, person.phones[:1]), *person.emails)
    return next(filter(None, known_as), f"Person {person.id}")


def initials(person: Person) -> str:
    return (
        "".join([word[0] for word in (person.name or "").split() if word[0].isalpha()][:2]) or "#"
    )


def phone(canonical: str) -> str:
    try:
        parsed = phonenumbers.parse(canonical)
    except phonenumbers.NumberParseException:
        return canonical
    return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.INTERNATIONAL)


def moment(time: datetime) -> Markup:
    """In UTC. A script rewrites it in the reader's own time."""
    text = f"{time.day} {time:%b %Y, %H:%M} UTC"
    return Markup('<time datetime="{}">{}</time>').format(time.isoformat(timespec="seconds"), text)


@cache
def regions() -> dict[str, str]:
    """A script puts each country's name in place of its code."""
    codes = sorted(phonenumbers.SUPPORTED_REGIONS)
    return {code: f"{code} (+{phonenumbers.country_code_for_region(code)})" for code in codes}


def explanation(problem: Problem) -> str:
    """The problem's detail, in a form's terms where it has the API's."""
    if problem.errors:
        field, message = problem.errors[0].field.partition(".")[0], problem.errors[0].message
        return f"{_FIELDS.get(field, field.capitalize())}: {message.rstrip('.')}."
    match problem.code:
        case "idempotency_key_reused":
            return "That form has been sent already, so nothing more was done. Try again from here."
        case "unavailable":
            return "The database is busy or out of reach. Reload this page in a moment."
        case "not_found" | "method_not_allowed":
            return "There is no page at this address."
        case "too_large":
            return problem.detail.replace("The body", "What you sent")
    return problem.detail
