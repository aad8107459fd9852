"""What goes into this package and what comes out."""

from typing import NamedTuple


class Contact(NamedTuple):
    """One entry of a list or an address book."""

    ref: str | None = None
    name: str | None = None
    phones: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    in_target: bool | None = None
    problem: str | None = None
    """Why the entry must be skipped. It never repeats the person's details."""


class Columns(NamedTuple):
    """Headers that the caller names. A field that is left out is looked for as usual."""

    ref: str | None = None
    name: tuple[str, ...] = ()
    phones: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    in_target: str | None = None
