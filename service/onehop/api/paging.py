"""The query parameters of every list."""

from typing import Annotated

from fastapi import Query

Limit = Annotated[int, Query(ge=1, le=1000, description="The most items to return.")]
Cursor = Annotated[
    str | None, Query(pattern="^[0-9]{1,9}$", description="The `next_cursor` of the page before.")
]
DEFAULT_LIMIT = 100
