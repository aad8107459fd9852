"""Stored reports. A report of refs alone keeps their digests, and has no entries."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from sqlalchemy import bindparam, select

from onehop.campaigns.errors import NotFound
from onehop.campaigns.unit.rows import ReportRow, SenderKnew
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import reports

_BY_ID = select(reports).where(among(reports.c.id, "ids"))
_BY_PERSON = select(reports).where(among(reports.c.person_id, "ids")).order_by(reports.c.id)
_SENDER_KNEW = select(reports.c.person_id, reports.c.sender_knew).where(
    among(reports.c.person_id, "ids"), reports.c.key_id == bindparam("key_id")
)
_DIGEST = "<i8"


def add(
    unit: Unit, person_id: int, entries: int, sender_knew: SenderKnew, bare_refs: Iterable[int] = ()
) -> int:
    unit.campaign.reports_made += 1
    report_id = unit.campaign.row_id(unit.campaign.reports_made)
    row = ReportRow(
        report_id, person_id, unit.actor, entries, unit.now, pack(bare_refs), sender_knew
    )
    unit.tx.insert(reports, [row])
    return report_id


def load(unit: Unit, ids: Iterable[int]) -> list[ReportRow]:
    wanted = list(ids)
    return list(map(ReportRow._make, unit.tx.tuples(_BY_ID, ids=wanted))) if wanted else []


def by_public_id(unit: Unit, public_id: str) -> ReportRow:
    report_id = unit.campaign.parse_id("b", public_id)
    for report in load(unit, [report_id] if report_id else []):
        return report
    raise NotFound("report", "It may have been withdrawn already.")


def of_people(unit: Unit, person_ids: Iterable[int]) -> list[ReportRow]:
    """The earliest first."""
    return list(map(ReportRow._make, unit.tx.tuples(_BY_PERSON, ids=list(person_ids))))


def what_a_key_knew(unit: Unit, key_id: str | None, person_ids: list[int]) -> dict[int, set[str]]:
    """Of those among these recruits whose reports it sent."""
    knew = defaultdict(set)
    for person_id, sender_knew in unit.tx.tuples(_SENDER_KNEW, ids=person_ids, key_id=key_id):
        knew[person_id].add(sender_knew)
    return knew


def save(unit: Unit, changes: list[tuple[ReportRow, ReportRow]]) -> None:
    unit.tx.update(reports, changes)


def pack(digests: Iterable[int]) -> bytes:
    return np.fromiter(digests, _DIGEST).tobytes()


def bare_refs(report: ReportRow) -> list[int]:
    digests: list[int] = np.frombuffer(report.bare_refs, _DIGEST).tolist()
    return digests
