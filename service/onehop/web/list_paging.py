"""The part of a recruit's list that one page shows. A phone is slow to draw hundreds of rows."""

from typing import NamedTuple

from onehop.campaigns.outreach.lists import RecruitList
from onehop.identity.vocabulary import fold
from onehop.models import OutreachContact
from onehop.web.choosing import by_name
from onehop.web.forms import Form

PAGE_SIZE = 25


class Row(NamedTuple):
    contact: OutreachContact
    status: str


class ListPage(NamedTuple):
    rows: list[Row]
    number: int
    last: int
    find: str
    total: int
    waiting: int
    has_lost_one: bool
    """Whether the contact whom the query names has left the list."""


def page_of(contacts: RecruitList, query: Form) -> ListPage:
    """By name, so that a row stays where it is when it is answered, and a slip can be undone.

    Unless the query names a page or a contact, it is the first with someone still to try.
    """
    everyone = [Row(each, each.status) for each in contacts.items]
    everyone += [Row(*each) for each in contacts.set_aside]
    wanted = fold(query.get("find"))
    rows = [row for row in everyone if wanted in _words(row.contact)] if wanted else everyone
    rows.sort(key=lambda row: (by_name(row.contact.name), row.contact.contact_id))

    last = max(1, -(-len(rows) // PAGE_SIZE))
    named = [n for n, row in enumerate(rows) if row.contact.contact_id == query.get("at")]
    waiting = [n for n, row in enumerate(rows) if row.status == "waiting"]
    number = 1 + [*named, *waiting, 0][0] // PAGE_SIZE
    if not named and query.get("page") in map(str, range(1, last + 1)):
        number = int(query.get("page"))
    return ListPage(
        rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE],
        number,
        last,
        query.get("find"),
        total=len(everyone),
        waiting=sum(row.status in ("waiting", "no_answer") for row in everyone),
        has_lost_one=query.get("at") not in ("", *(row.contact.contact_id for row in everyone)),
    )


def _words(contact: OutreachContact) -> str:
    return fold(" ".join((contact.name or contact.ref or "", *contact.phones, *contact.emails)))
