"""Lists that come a page at a time."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from onehop.campaigns.errors import invalid_field
from onehop.models import Page

Item = TypeVar("Item")


def cursor_number(cursor: str | None, start: int = 0) -> int:
    if cursor is None:
        return start
    if not (cursor.isascii() and cursor.isdecimal() and len(cursor) < 10):
        raise invalid_field("cursor", "Must be the next_cursor of an earlier page")
    return int(cursor)


def page(items: Sequence[Item], limit: int, cursor_after: Callable[[int], object]) -> Page[Item]:
    """`items` has one more than `limit` if more follow. `cursor_after` is given an index."""
    cursor = str(cursor_after(limit - 1)) if len(items) > limit else None
    return Page(items=list(items[:limit]), next_cursor=cursor)
