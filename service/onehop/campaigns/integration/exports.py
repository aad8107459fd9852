"""People as CSV, and the network as an edge list or GraphML.

Each chunk is read in a transaction of its own, so a slow download holds no connection. People who
become known after the export starts are left out.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Literal
from xml.sax.saxutils import escape

from sqlalchemy import bindparam, select, tuple_

from onehop.campaigns.outreach.standings import whose_lists
from onehop.campaigns.people import roster
from onehop.campaigns.people.targets import target_refs
from onehop.campaigns.people.views import people_view, without_details
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import CampaignRow, PersonRow
from onehop.campaigns.unit.transactions import changing, reading
from onehop.models import Person
from onehop.storage.tables import people, ties

ExportName = Literal["people.csv", "edges.csv", "network.graphml"]

MEDIA_TYPES: dict[ExportName, str] = {
    "people.csv": "text/csv",
    "edges.csv": "text/csv",
    "network.graphml": "application/graphml+xml",
}

_CHUNK = 2000
_PEOPLE = (
    select(people)
    .where(roster.IN_CAMPAIGN, people.c.state != "merged")
    .order_by(people.c.id)
    .limit(_CHUNK)
)
_TIES = (
    select(ties)
    .where(tuple_(*ties.c) > tuple_(bindparam("recruit"), bindparam("contact")))
    .where(ties.c.recruit_id <= bindparam("last"), ties.c.contact_id <= bindparam("last"))
    .order_by(*ties.c)
    .limit(5 * _CHUNK)
)
_HEADER = [
    "id",
    "ref",
    "name",
    "phones",
    "emails",
    "state",
    "in_target",
    "observed_degree",
    "degree",
    "is_person",
    "reached",
    "target_ref",
    "on_list_of",
]
_NODE_FIELDS = {
    "label": "string",  # what Gephi shows
    "ref": "string",
    "name": "string",
    "state": "string",
    "in_target": "boolean",
    "is_person": "boolean",
    "reached": "boolean",
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def export(context: Context, campaign_id: str, name: ExportName) -> Iterator[str]:
    """Checks the caller and logs the export now. The reading happens as the result is consumed."""
    with changing(context, campaign_id, "organiser") as unit:
        unit.record_event("export.made", what=name)
    writer = {"people.csv": _people_csv, "edges.csv": _edges_csv, "network.graphml": _graphml}
    return writer[name](context, unit.campaign)


def _people(context: Context, campaign: CampaignRow) -> Iterator[list[tuple[Person, str]]]:
    """Each with the ids of the target list's rows that match them."""
    first, last = campaign.row_id(0), campaign.row_id(campaign.people_made) - 1
    while True:
        with reading(context, campaign.public_id, "organiser") as unit:
            rows = list(map(PersonRow._make, unit.tx.tuples(_PEOPLE, first=first, last=last)))
            shown, matches = people_view(unit, rows), target_refs(unit, rows)
        if not rows:
            return
        # An export often ends up as a calling list.
        yield [
            (without_details(p) if p.state == "opted_out" else p, "; ".join(matches.get(each, ())))
            for each, p in shown.items()
        ]
        first = rows[-1].id + 1


def _ties(context: Context, campaign: CampaignRow) -> Iterator[list[tuple[str, str]]]:
    recruit, contact, last = campaign.row_id(0), 0, campaign.row_id(campaign.people_made) - 1
    while True:
        with reading(context, campaign.public_id, "organiser") as unit:
            rows = unit.tx.rows(_TIES, recruit=recruit, contact=contact, last=last)
        if not rows:
            return
        yield [(campaign.person_id(source), campaign.person_id(target)) for source, target in rows]
        recruit, contact = rows[-1]


def _csv(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def _as_text(cell: str | None) -> str:
    """A leading apostrophe stops a spreadsheet from running a cell as a formula."""
    cell = cell or ""
    is_risky = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r", "'"))
    return f"'{cell}" if is_risky else cell


def _people_csv(context: Context, campaign: CampaignRow) -> Iterator[str]:
    yield "\ufeff" + _csv([_HEADER])  # without the mark, Excel does not read UTF-8
    recruit_of = whose_lists(context, campaign.public_id) if campaign.outreach else {}

    def on_list_of(person: Person) -> str:
        recruit = recruit_of and recruit_of.get(campaign.parse_id("p", person.id) or 0)
        return campaign.person_id(recruit) if recruit else ""

    for chunk in _people(context, campaign):
        yield _csv(
            [
                p.id,
                *map(_as_text, (p.ref, p.name, "; ".join(p.phones), "; ".join(p.emails))),
                *(p.state, str(p.in_target).lower(), p.observed_degree, p.degree),
                *(str(p.is_person).lower(), str(p.reached).lower(), _as_text(target_ref)),
                on_list_of(p),
            ]
            for p, target_ref in chunk
        )


def _edges_csv(context: Context, campaign: CampaignRow) -> Iterator[str]:
    yield _csv([("source", "target")])
    yield from map(_csv, _ties(context, campaign))


def _graphml(context: Context, campaign: CampaignRow) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for field, kind in _NODE_FIELDS.items():
        yield f'<key id="{field}" for="node" attr.name="{field}" attr.type="{kind}"/>\n'
    yield '<graph edgedefault="directed">\n'
    for chunk in _people(context, campaign):
        yield "".join(_node(person) for person, _ in chunk)
    for pairs in _ties(context, campaign):
        yield "".join(f'<edge source="{source}" target="{target}"/>\n' for source, target in pairs)
    yield "</graph>\n</graphml>\n"


def _node(person: Person) -> str:
    flags = (str(flag).lower() for flag in (person.in_target, person.is_person, person.reached))
    values = (person.name or person.ref or person.id, person.ref, person.name, person.state, *flags)
    data = "".join(
        f'<data key="{field}">{escape(_NOT_XML.sub(" ", value))}</data>'
        for field, value in zip(_NODE_FIELDS, values, strict=True)
        if value is not None
    )
    return f'<node id="{person.id}">{data}</node>\n'
