"""Invented address books, as untidy as real ones. Every surname starts with a bird."""

from typing import Any

from onehop.models import Person
from onehop.simulation.field import Field
from onehop.simulation.personas import BIRDS, Entry, Personas

# A given name, then what friends call them.
_GIVEN = (
    *(("Abigail", "Abby"), ("Benjamin", "Ben"), ("Catherine", "Cathy"), ("Edward", "Ted")),
    *(("Francisco", "Paco"), ("Gregory", "Greg"), ("Josephine", "Jo"), ("Lawrence", "Larry")),
    *(("Nicholas", "Nick"), ("Samuel", "Sam"), ("Victoria", "Vicky"), ("Amara",), ("Chiara",)),
    *(("Deepak",), ("Elif",), ("Hiroshi",), ("Ingrid",), ("Kwame",), ("Leila",), ("Mateo",)),
    *(("Ngozi",), ("Olga",), ("Pierre",), ("Siobhan",), ("Tariq",), ("Ximena",), ("Yusuf",)),
    *(("Anjali",), ("Thabo",)),
)
_ENDINGS: tuple[str, ...] = (
    "",
    "burn",
    "beck",
    "brook",
    "combe",
    "cote",
    "croft",
    "fell",
    "garth",
    "grove",
)
_ENDINGS += ("haven", "holme", "lea", "moor", "rigg", "shaw", "side", "stow", "thwaite", "wold")
_SURNAMES = [bird + ending for ending in _ENDINGS for bird in BIRDS]
_NOTES = ("yoga", "(choir)", "from work", "- allotment", "next door")
_PRIVATE_LABELS = ("Mum", "Grandad", "Babysitter", "My cousin", "Plumber, owes me")
_SERVICES: tuple[dict[str, Any], ...] = (
    {"name": "Rookery Pizza", "phones": ["202-555-0096"]},
    {"name": "Featherbed Pharmacy", "phones": ["202-555-0097"]},
    {"name": "Swift Taxis", "phones": ["202-555-0098"]},
    {"name": "Nest Egg", "phones": ["800-555-0199"]},
    {"name": "Pigeon Post", "emails": ["no-reply@post.example"]},
)
_HOUSEHOLD_EVERY = 6
_DUPLICATE_EVERY = 900


class AddressBooks(Personas):
    """People are numbered as they are first listed, so that a couple have a friend in common."""

    def __init__(self, field: Field) -> None:
        super().__init__(field, phones_and_emails=True, sample_names=True)
        self._nodes: list[int] = []
        self._lines: dict[tuple[str, int], int] = {}
        self._surnames: dict[int, str] = {}
        self._taken: set[tuple[tuple[str, ...], str]] = set()

    def describe(self, node: int) -> Entry:
        serial = self._serial(node)
        return self._card(serial, self._full_name(serial), with_email=True)

    def book(self, nodes: list[int]) -> list[tuple[int | None, Entry]]:
        known = len(self._nodes)
        serials = {self._serial(node): node for node in nodes}
        entries: list[tuple[int | None, Entry]] = []
        on_a_couples_card = set()
        for serial, node in serials.items():
            if serial in on_a_couples_card:
                continue
            if serial >= known and serial % _DUPLICATE_EVERY == 1:
                entries += [(node, self.describe(node)), (None, self._former_self(serial))]
            elif _partner(serial) == serial + 1 and serial + 1 in serials and self._chance(0.15):
                on_a_couples_card.add(serial + 1)
                entries.append((None, self._couples_card(serial)))
            else:
                entries.append(
                    (node, self._card(serial, self._as_saved(serial), self._chance(0.5)))
                )
        return entries + [(None, service) for service in _SERVICES if self._chance(0.3)]

    def node_of(self, person: Person) -> int | None:
        return next(
            (self._node_of[phone] for phone in person.phones if phone in self._node_of), None
        )

    def _chance(self, share: float) -> bool:
        return self._spelling.random() < share

    def _serial(self, node: int) -> int:
        if node not in self._serials:
            self._serials[node] = len(self._nodes)
            self._nodes.append(node)
            self._node_of[self._number("mobile", self._serials[node], "+1{}555{}")] = node
        return self._serials[node]

    def _number(self, use: str, serial: int, spelling: str | None = None) -> str:
        return self._phone(self._lines.setdefault((use, serial), len(self._lines)), spelling)

    def _surname(self, serial: int) -> str:
        """Drawn again while a full name is taken, since namesakes would be listed for review."""
        if serial not in self._surnames:
            household = [serial, _partner(serial) or serial]
            for _ in range(20):
                surname = self._spelling.choice(_SURNAMES)
                names = {(_given(each), surname) for each in household}
                if names.isdisjoint(self._taken):
                    break
            self._taken |= names
            self._surnames |= dict.fromkeys(household, surname)
        return self._surnames[serial]

    def _full_name(self, serial: int) -> str:
        return f"{_given(serial)[0]} {self._surname(serial)}"

    def _as_saved(self, serial: int) -> str:
        if self._chance(0.75):
            return self._full_name(serial)
        short = _given(serial)[-1]
        noted = f"{short} {self._spelling.choice(_NOTES)}"
        private = self._spelling.choice(_PRIVATE_LABELS)
        forms = [f"{short} {self._surname(serial)}", short, noted, private]
        return self._spelling.choices(forms, weights=[8, 4, 4, 1])[0]

    def _card(self, serial: int, name: str, with_email: bool) -> dict[str, Any]:
        card: dict[str, Any] = {"name": name, "phones": [self._number("mobile", serial)]}
        partner = _partner(serial)
        if partner is not None and self._full_name(serial) == name and self._chance(0.6):
            card["phones"].append(self._number("landline", min(serial, partner)))
        if with_email:
            card["emails"] = [_email(serial)]
        if self._target is not None:
            card["in_target"] = bool(self._target[self._nodes[serial]])
        return card

    def _couples_card(self, serial: int) -> Entry:
        both = serial, serial + 1
        return {
            "name": " & ".join(_given(each)[-1] for each in both),
            "phones": [self._number("mobile", each) for each in both],
        }

    def _former_self(self, serial: int) -> Entry:
        """An old card, with another surname and number: a duplicate for the organiser to review."""
        return {
            "name": f"{_given(serial)[0]} Starling",
            "phones": [self._number("former", serial)],
            "emails": [_email(serial)],
        }


def _partner(serial: int) -> int | None:
    return {2: serial + 1, 3: serial - 1}.get(serial % _HOUSEHOLD_EVERY)


def _given(serial: int) -> tuple[str, ...]:
    return _GIVEN[serial * 12 % len(_GIVEN)]


def _email(serial: int) -> str:
    return f"{_given(serial)[0].lower()}{serial}@example.org"
