"""Looking at people and exporting them."""

from typing import Literal

from onehop import models
from onehop.client._calls.common import path_of
from onehop.client._exchange import Exchange
from onehop.models.people import State


def people(
    campaign_id: str,
    *,
    state: State | None = None,
    search: str | None = None,
    is_person: bool | None = None,
    limit: int | None = None,
    cursor: str | None = None,
) -> Exchange[models.Page[models.Person]]:
    path, query = (
        path_of(campaign_id, "people"),
        {
            "state": state,
            "search": search,
            "is_person": is_person,
            "limit": limit,
            "cursor": cursor,
        },
    )
    return Exchange("GET", path, models.Page[models.Person], query=query)


def person(campaign_id: str, person_id: str) -> Exchange[models.Person]:
    return Exchange("GET", path_of(campaign_id, "people", person_id), models.Person)


def list_entries(
    campaign_id: str, person_id: str, *, limit: int | None = None, cursor: str | None = None
) -> Exchange[models.Page[models.KeptEntry]]:
    """The cards and rows that stand for this person, and why each is taken to be theirs."""
    path, query = (
        path_of(campaign_id, "people", person_id, "entries"),
        {"limit": limit, "cursor": cursor},
    )
    return Exchange("GET", path, models.Page[models.KeptEntry], query=query)


def export(
    campaign_id: str, name: Literal["people.csv", "edges.csv", "network.graphml"]
) -> Exchange[bytes]:
    """The whole file, in memory."""
    return Exchange("GET", path_of(campaign_id, "exports", name), bytes)
