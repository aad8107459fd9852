"""Who is on each shared phone or email, and finding one of them by name."""

from collections import defaultdict
from collections.abc import Iterable

from onehop.identity.cards import Value
from onehop.identity.groups import Group
from onehop.identity.likeness import Likeness
from onehop.identity.names import Name

_MOST_COMPARED = 20
"""On a busier line, only an equal name is found."""


class Lines:
    def __init__(self) -> None:
        self._users: dict[int, dict[Group, None]] = defaultdict(dict)
        self._named: dict[tuple[int, str, tuple[str, ...]], dict[Group, None]] = defaultdict(dict)

    def add(self, group: Group, values: Iterable[Value], name: Name) -> None:
        for value in values:
            self._users[value.digest][group] = None
            for each in (name, *group.names.counts):
                if each.given:
                    self._named[value.digest, each.given, each.surnames][group] = None

    def only_user(self, values: Iterable[Value]) -> Group | None:
        users = [self._users[value.digest] for value in values]
        if any(len(each) > 1 for each in users):
            return None
        found = {group.current() for each in users for group in each}
        return found.pop() if len(found) == 1 else None

    def called(self, name: Name, values: Iterable[Value]) -> list[Group]:
        """Those whom the name fits best."""
        users: dict[Group, None] = {}
        for value in values:
            everyone = self._users[value.digest]
            if len(everyone) > _MOST_COMPARED:
                everyone = self._named.get((value.digest, name.given, name.surnames), {})
            for _, group in zip(range(_MOST_COMPARED), everyone, strict=False):
                users[group.current()] = None
        fits = {group: group.names.fit(name) for group in users}
        best = max([Likeness.ALIKE, *fits.values()])
        return [group for group, fit in fits.items() if fit == best]
