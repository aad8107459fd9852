"""What goes into this package and what comes out."""

from typing import Literal, NamedTuple

Purpose = Literal["contacts", "opt_outs", "target", "seeds"]
"""What a file is uploaded as. It decides, for one, what a row marked unsubscribed means."""


class Contact(NamedTuple):
    """One entry of a list or an address book."""

    ref: str | None = None
    name: str | None = None
    phones: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    in_target: bool | None = None
    problem: str | None = None
    """Why the entry must be skipped. It never repeats the person's details."""
    labels: tuple[tuple[str, str], ...] = ()
    """A phone or email, and "mobile", "home", "work" or "main". An unlabelled one has no pair."""
    organisation: str | None = None
    is_company: bool = False
    """The card says that it is an organisation's, or names one and no person."""
    nominated: bool = False
    contact_count: int | None = None
    dropped: tuple[str, ...] = ()
    """Why each value that was left out of a kept entry was. It never repeats the value."""
    other_forms: tuple[tuple[str, str], ...] = ()
    """A canonical phone, and another form under which the same number may have been stored."""


class Columns(NamedTuple):
    """Headers that the caller names. A field that is left out is looked for as usual."""

    ref: str | None = None
    name: tuple[str, ...] = ()
    phones: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    in_target: str | None = None


class Options(NamedTuple):
    """What the caller says about a file."""

    columns: Columns
    region: str | None
    purpose: Purpose
    limit: int

    @property
    def heeds_marks(self) -> bool:
        """Whether a row marked do-not-contact is skipped. The other lists ask nobody anything."""
        return self.purpose in ("contacts", "seeds")


class AddressBook(NamedTuple):
    """A file's entries, and how it was read."""

    contacts: list[Contact]
    format: str
    columns_used: dict[str, str]
    """From a header, or a JSON key, to what it was read as."""
    columns_left: list[str]
    notes: list[str]
    """Whole sentences for the user."""
