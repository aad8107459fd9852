"""A person's entries as an organiser sees them, with why each is taken to be theirs."""

from collections import Counter

from onehop import identity
from onehop.campaigns.paging import cursor_number, page
from onehop.campaigns.people import entries, identifiers, reports, roster
from onehop.campaigns.people.entries import Entry
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.transactions import reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import KeptEntry, Page

_SHOWN_SOURCE = {
    "self": "report",
    "pin": "organiser",
    "decision": "organiser",
    "inherited": "earlier",
}


def list_entries(
    context: Context, campaign_id: str, person_id: str, limit: int, cursor: str | None = None
) -> Page[KeptEntry]:
    with reading(context, campaign_id, "organiser") as unit:
        start, kept = (
            cursor_number(cursor),
            kept_entries(unit, roster.by_public_id(unit, person_id)),
        )
    return page(kept[start : start + limit + 1], limit, lambda _: start + limit)


def kept_entries(unit: Unit, person: PersonRow) -> list[KeptEntry]:
    """The earliest first. Of a card for several people, only this one's part is shown."""
    if person.erased:
        return []
    campaign = unit.campaign
    everything = entries.of_person(unit, person.id)
    theirs = [entry for entry in everything if entry.nature != "anchor"]
    is_merged = sum(entry.nature == "anchor" for entry in everything) > 1
    rows = {row.digest: row for row in identifiers.of_person(unit, person.id)}
    uses = Counter(d for e in theirs for d in e.digests if d in rows and rows[d].role == "own")
    sent = reports.load(unit, {entry.report_id for entry in theirs if entry.report_id})
    sender = {report.id: campaign.person_id(report.person_id) for report in sent}

    def texts(entry: Entry, kind: str) -> list[str]:
        shown = (v for v in entry.values if v.digest in rows and not rows[v.digest].silenced)
        return [value.text for value in shown if value.kind == kind and value.text]

    return [
        KeptEntry(
            source=_SHOWN_SOURCE.get(entry.source, entry.source),
            report_id=entry.report_id and campaign.report_id(entry.report_id),
            reported_by=sender.get(entry.report_id or 0),
            name=identity.public_name(entry.name) if entry.name else None,
            organisation=entry.organisation,
            ref=next(iter(texts(entry, "ref")), None),
            phones=texts(entry, "phone"),
            emails=texts(entry, "email"),
            why=_why(entry, uses, is_merged)
            if theirs[1:]
            else "It is the only entry for this person.",
        )
        for entry in theirs
    ]


def _why(entry: Entry, uses: Counter[int], is_merged: bool) -> str:
    if entry.owner:
        return "It records a decision: a split, an edit or a wrong number."
    if entry.nature == "sealed":
        return "It was stored as this person by an earlier version of onehop."
    if len(entry.people) > 1:
        return "It is one card for several people, and lists each of them."
    in_common = sorted({value.kind for value in entry.values if uses[value.digest] > 1} - {"tag"})
    if in_common:
        return f"It has the same {' and '.join(in_common)} as another entry."
    if is_merged:
        return "An organiser merged it with the others."
    return "It has their name, on a phone or email that they share with others."
