"""How a replay describes a graph's nodes to the service. Every detail is made up."""

import random
from functools import cache
from typing import Any

import phonenumbers

from onehop.models import Person
from onehop.simulation.field import Field, SimulationError

REGION = "US"

Entry = str | dict[str, Any]

BIRDS = (
    *("Avocet", "Bittern", "Curlew", "Dunlin", "Egret", "Finch", "Gannet", "Heron", "Ibis"),
    *("Jackdaw", "Kestrel", "Lapwing", "Magpie", "Nuthatch", "Osprey", "Puffin", "Quail"),
    *("Redwing", "Siskin", "Tern", "Vireo", "Warbler", "Yellowlegs"),
)
_PHONE_SPELLINGS = (
    "+1{}555{}",
    "{}555{}",
    "{}-555-{}",
    "({}) 555-{}",
    "+1 ({}) 555 {}",
    "1-{}-555-{}",
    "{}.555.{}",
    "\u202d+1 {} 555 {}\u202c",  # As copied from a phone's screen.
)
_EMAIL_SPELLINGS = (
    "person{}@example.org",
    "Person{}@Example.org",
    "PERSON{}@EXAMPLE.ORG",
    " person{}@example.org ",
)


@cache
def _area_codes() -> list[int]:
    def is_ordinary(area: int) -> bool:
        kind = phonenumbers.number_type(phonenumbers.parse(f"+1{area}5550100"))
        return kind == phonenumbers.PhoneNumberType.FIXED_LINE_OR_MOBILE

    return list(filter(is_ordinary, range(200, 1000)))


class Personas:
    """By default a person is just a ref: their node's name."""

    def __init__(self, field: Field, *, phones_and_emails: bool, sample_names: bool) -> None:
        self._graph = field.scenario.graph
        self._target = field.scenario.told_target
        self._phones_and_emails = phones_and_emails
        self._sample_names = sample_names
        # Apart from the field's chance, so that spellings change nothing else in a run.
        self._spelling = random.Random(field.random_seed)
        self._serials: dict[int, int] = {}
        self._node_of: dict[str, int] = {}

    def describe(self, node: int) -> Entry:
        serial = self._serials.setdefault(node, len(self._serials))
        details: dict[str, Any] = {}
        if self._phones_and_emails:
            self._node_of[_EMAIL_SPELLINGS[0].format(serial)] = node
            details["phones"] = [self._phone(serial)]
            details["emails"] = [self._spelling.choice(_EMAIL_SPELLINGS).format(serial)]
        else:
            details["ref"] = ref = self._graph.name(node)
            self._node_of[ref] = node
        if self._sample_names:
            details["name"] = f"Sample {BIRDS[node % len(BIRDS)]} {serial + 1}"
        if self._target is not None:
            details["in_target"] = bool(self._target[node])
        return details if len(details) > 1 else str(details["ref"])

    def book(self, nodes: list[int]) -> list[tuple[int | None, Entry]]:
        """One recruit's entries, each with the node that it is for, if it is for just one."""
        return [(node, self.describe(node)) for node in nodes]

    def node_of(self, person: Person) -> int | None:
        """None for someone whom a book has and the graph does not."""
        for identifier in (person.ref, *person.emails):
            if identifier in self._node_of:
                return self._node_of[identifier]
        raise SimulationError(f"the service recommended {person.id}, whom the replay never sent")

    def _phone(self, serial: int, spelling: str | None = None) -> str:
        """555-0100 to 555-0199 are kept for fiction. After them come the other 555 numbers."""
        areas = _area_codes()
        line, area = divmod(serial, len(areas))
        if line >= 10_000:
            raise SimulationError(f"there are made-up phone numbers for only {serial:,} people")
        spelling = spelling or self._spelling.choice(_PHONE_SPELLINGS)
        return spelling.format(areas[area], f"{(100 + line) % 10_000:04}")
