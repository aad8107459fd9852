"""Several sheets or files as one address book."""

from collections.abc import Sequence

from onehop.contacts.records import AddressBook


def combined(parts: Sequence[tuple[str, AddressBook]], kind: str) -> AddressBook:
    """Each part comes with its name, which marks its columns and notes if there are several."""
    whole = AddressBook([], kind, {}, [], [])
    for name, part in parts:
        mark = f"{name}: " if len(parts) > 1 else ""
        whole.contacts.extend(part.contacts)
        whole.columns_used.update({mark + title: use for title, use in part.columns_used.items()})
        whole.columns_left.extend(mark + title for title in part.columns_left)
        whole.notes.extend(mark + note for note in part.notes)
    return whole
