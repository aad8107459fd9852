"""The event feed, which is also the audit log."""

import json
from typing import Any

from sqlalchemy import bindparam, select

from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import moment
from onehop.campaigns.unit.transactions import reading
from onehop.models import Event, Page
from onehop.storage.tables import events

_AFTER = (
    select(events)
    .where(events.c.campaign_id == bindparam("campaign_id"), events.c.number > bindparam("after"))
    .order_by(events.c.number)
    .limit(bindparam("limit"))
)


def list_events(
    context: Context, campaign_id: str, limit: int, cursor: str | None = None
) -> Page[Event]:
    """Events are numbered under the campaign's lock, so a reader who resumes misses none."""
    with reading(context, campaign_id, "organiser") as unit:
        window = {"after": cursor_number(cursor), "limit": limit + 1}
        rows = unit.tx.rows(_AFTER, campaign_id=unit.campaign.id, **window)
    items = [event_view(campaign_id, row) for row in rows]
    return page(items, limit, lambda index: items[index].id)


def event_view(campaign_id: str, row: Any) -> Event:
    return Event(
        id=str(row.number),
        type=row.type,
        campaign_id=campaign_id,
        key_id=row.key_id,
        created_at=moment(row.created_at),
        data=json.loads(row.data),
    )
