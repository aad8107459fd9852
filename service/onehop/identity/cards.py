"""What goes into this package and what comes out."""

from typing import Literal, NamedTuple

Kind = Literal["ref", "phone", "email", "tag"]
"""A tag is made up by onehop. Cards with the same tag are one person, as with a ref, but two tags
can be one person too."""

Role = Literal["own", "shared", "retired"]

Nature = Literal["listed", "seed", "several", "sealed", "anchor"]
"""How a card is to be weighed.

- listed: from an address book. It is evidence, and may be wrong.
- seed: an organiser's. It is weighed alike, but always is somebody, and its name is used as it is.
- several: known to be for several people. It lists each of them, and joins none.
- sealed: a decision. Its values are one person's own, apart from those labelled shared or retired.
- anchor: no evidence at all. It gives its owner to whoever has the first of its values that is
  not shared.
"""


class Value(NamedTuple):
    digest: int
    kind: Kind
    text: str | None = None
    """None where only the digest may be kept."""
    label: str | None = None
    """The hints mobile, home, work and main, or the verdicts shared and retired."""


class Card(NamedTuple):
    id: int
    """An earlier card has a smaller id."""
    values: tuple[Value, ...]
    name: str | None = None
    organisation: str | None = None
    is_company: bool = False
    book: int | None = None
    """The same for all cards that came in one report."""
    nature: Nature = "listed"
    owner: int | None = None
    """Only on a sealed card or an anchor. Two owners are never one person."""


class Identity(NamedTuple):
    """One person, or one business."""

    cards: tuple[int, ...]
    """In order. A card that is for several people is in the identity of each."""
    values: tuple[tuple[Value, Role], ...]
    """Own ones first, and otherwise in the order in which the cards have them."""
    name: str | None
    is_person: bool
    owner: int | None


class Doubt(NamedTuple):
    """Two identities, by their places in the list, that may be one person."""

    first: int
    second: int
    reason: str


class Resolution(NamedTuple):
    identities: list[Identity]
    """In the order of their first cards, and then of their values on that card."""
    doubts: list[Doubt]
