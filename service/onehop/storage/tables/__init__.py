"""The schema. Every change here needs a new file in migrations/versions.

Times are milliseconds since 1970 by the database's clock, which mean the same in both databases.

The id of a person, hold, report or entry is `campaign id << 32 | number within the campaign`. A
look-up by one column has one possible plan, so it stays fast in a new campaign that PostgreSQL has
no statistics for. The tables that take thousands of rows a report have no foreign keys; `onehop
verify` checks them instead.
"""

from onehop.storage.tables._access import invitations, keys, recruit_links, sign_ins
from onehop.storage.tables._campaigns import (
    campaigns,
    events,
    given_degrees,
    installation,
    journal,
    stored_answers,
)
from onehop.storage.tables._columns import metadata
from onehop.storage.tables._people import (
    crowded_values,
    distinctions,
    doubts,
    entries,
    entry_values,
    identifiers,
    opt_out_requests,
    people,
    reports,
    target_list,
    ties,
)
from onehop.storage.tables._recruiting import (
    holds,
    outreach_lists,
    outreach_places,
    outreach_plans,
    steps,
)
from onehop.storage.tables._webhooks import deliveries, webhooks

__all__ = [
    "campaigns",
    "crowded_values",
    "deliveries",
    "distinctions",
    "doubts",
    "entries",
    "entry_values",
    "events",
    "given_degrees",
    "holds",
    "identifiers",
    "installation",
    "invitations",
    "journal",
    "keys",
    "metadata",
    "opt_out_requests",
    "outreach_lists",
    "outreach_places",
    "outreach_plans",
    "people",
    "recruit_links",
    "reports",
    "sign_ins",
    "steps",
    "stored_answers",
    "target_list",
    "ties",
    "webhooks",
]
