"""Evidence for the people who were stored before entries were kept. It changes nobody.

Each recruit gets one report of everyone whom they list. Someone known by a ref alone is in it as a
bare ref. Everyone else gets sealed entries, which no later card takes apart, and a tag: their id.
"""

import json
import secrets
import struct
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

MASK = 2**32 - 1
OURS = "BETWEEN :first AND :last"
NEW_ENTRY = (
    "INSERT INTO entries VALUES (:id, :source, 'sealed', :details, :name, NULL, FALSE, :in_target,"
    " FALSE, NULL, :report_id, :owner, NULL, :family, :people)"
)


def upgrade() -> None:
    for campaign_id in op.get_bind().scalars(sa.text("SELECT id FROM campaigns")).all():
        Inheritance(campaign_id).store()


class Inheritance:
    def __init__(self, campaign_id: int) -> None:
        self.first = campaign_id << 32
        self.ids = {"campaign": campaign_id, "first": self.first, "last": self.first | MASK}
        self.people = {
            p.id: p for p in self.rows(f"SELECT * FROM people WHERE id {OURS} ORDER BY id")
        }
        self.identifiers: dict[int, list[Any]] = defaultdict(list)
        for row in self.rows(f"SELECT * FROM identifiers WHERE person_id {OURS} ORDER BY position"):
            self.identifiers[row.person_id].append(row)
        self.users = Counter(
            row.digest
            for rows in self.identifiers.values()
            for row in rows
            if row.role != "retired"
        )
        self.tagged = {
            each: None
            for each, person in self.people.items()
            if person.state != "merged"
            and (person.ref is None or [row.kind for row in self.identifiers[each]] != ["ref"])
        }
        self.holds = self.rows(f"SELECT * FROM holds WHERE id {OURS} ORDER BY id")
        self.asked = {self.survivor(hold.person_id) for hold in self.holds}
        self.entries: list[dict[str, Any]] = []

    def store(self) -> None:
        self.add_people()
        reports = self.add_reports()
        self.store_entries()
        self.tag_people()
        self.complete_holds()
        self.run(
            f"UPDATE people SET found_by = NULL WHERE id {OURS} AND found_by IS NOT NULL AND NOT"
            " EXISTS (SELECT 1 FROM ties WHERE recruit_id = found_by AND contact_id = people.id)"
        )
        self.run(
            "UPDATE campaigns SET reports_made = :reports, entries_made = :entries, id_key = :key,"
            " unsigned_people = people_made, unsigned_holds = holds_made, target_size ="
            " (SELECT count(*) FROM target_list WHERE campaign_id = :campaign)"
            " WHERE id = :campaign",
            reports=reports,
            entries=len(self.entries),
            key=secrets.token_hex(16),
        )

    def add_people(self) -> None:
        for person in (p for p in self.people.values() if p.state != "merged"):
            is_tagged = person.id in self.tagged
            if is_tagged or person.is_seed or person.name or person.marked_in_target is not None:
                source = "seed" if person.is_seed else "inherited"
                self.add(person, source, self.values(person, with_text=True), person.name)
            if is_tagged and (
                person.id in self.asked or person.erased or person.state == "recruit"
            ):
                retired = [
                    [row.digest, row.kind, row.value, "retired"]
                    for row in self.identifiers[person.id]
                    if row.role == "retired"
                ]
                self.add(person, "pin", [*retired, [person.id, "tag", None, None]])

    def add_reports(self) -> int:
        listed = defaultdict(list)
        for recruit, contact in self.rows(
            f"SELECT * FROM ties WHERE recruit_id {OURS} ORDER BY 1, 2"
        ):
            listed[recruit].append(contact)
        keys = defaultdict(set)
        for key_id, data in self.events("report.received"):
            keys[self.survivor(self.row_id(data["person_id"]))].add(key_id)
        reports = []
        steps = self.rows("SELECT * FROM steps WHERE campaign_id = :campaign ORDER BY recruited")
        for report_id, step in enumerate(steps, self.first + 1):
            contacts, senders = listed[step.person_id], keys[step.person_id]
            bare = [self.identifiers[c][0].digest for c in contacts if c not in self.tagged]
            for person in (self.people[each] for each in contacts if each in self.tagged):
                # Who sent which detail is known only where there was one sender.
                is_all_theirs = person.observed_degree == 1 and not person.is_seed
                is_all_theirs &= person.state != "recruit"
                name = person.name if is_all_theirs else None
                self.add(person, "report", self.values(person, is_all_theirs), name, report_id)
            reports.append(
                {
                    "id": report_id,
                    "person": step.person_id,
                    "key": senders.pop() if len(senders) == 1 else None,
                    "entries": len(contacts),
                    "time": step.created_at,
                    "refs": struct.pack(f"<{len(bare)}q", *bare),
                }
            )
        self.run_many(
            "INSERT INTO reports VALUES (:id, :person, :key, :entries, :time, :refs, 'all')",
            reports,
        )
        return len(reports)

    def values(self, person: Any, with_text: bool) -> list[list[Any]]:
        values = [
            [
                row.digest,
                row.kind,
                (person.ref if row.kind == "ref" else row.value) if with_text else None,
                "shared" if self.users[row.digest] > 1 else None,
            ]
            for row in self.identifiers[person.id]
            if row.role != "retired"
        ]
        return [*values, [person.id, "tag", None, None]] if person.id in self.tagged else values

    def add(
        self, person: Any, source: str, values: list[Any], name: Any = None, report_id: Any = None
    ) -> None:
        marked = person.marked_in_target
        self.entries.append(
            {
                "id": self.first + len(self.entries) + 1,
                "source": source,
                "digests": [value[0] for value in values],
                "details": json.dumps(values, ensure_ascii=False, separators=(",", ":")),
                "name": name,
                "in_target": None
                if marked is None or source in ("pin", "report")
                else bool(marked),
                "report_id": report_id,
                "owner": person.id if source == "pin" else None,
                "people": str(person.id),
            }
        )

    def store_entries(self) -> None:
        """A family is named by the smallest id among the entries that values link."""
        parent: dict[int, int] = {}
        first_with: dict[int, int] = {}

        def root(entry_id: int) -> int:
            while parent[entry_id] != entry_id:
                parent[entry_id] = parent[parent[entry_id]]
                entry_id = parent[entry_id]
            return entry_id

        for entry in self.entries:
            parent[entry["id"]] = entry["id"]
            for digest in entry["digests"]:
                roots = root(entry["id"]), root(first_with.setdefault(digest, entry["id"]))
                parent[max(roots)] = min(roots)
        self.run_many(NEW_ENTRY, (entry | {"family": root(entry["id"])} for entry in self.entries))
        self.run_many(
            "INSERT INTO entry_values VALUES (:digest, :id)",
            ({"digest": d, "id": entry["id"]} for entry in self.entries for d in entry["digests"]),
        )

    def tag_people(self) -> None:
        """Opt-outs take in their people's tags, so that those out by a shared line stay out."""
        self.run_many(
            "INSERT INTO identifiers (digest, person_id, kind, role, position)"
            " VALUES (:id, :id, 'tag', 'own', 0)",
            ({"id": each} for each in self.tagged),
        )
        # The requests decide, and not `opted_out`: the campaign may not have caught up with them.
        self.run(
            "INSERT INTO opt_out_requests SELECT person_id, request_id, FALSE, FALSE, TRUE,"
            " max(version) FROM identifiers AS line JOIN opt_out_requests USING (digest)"
            f" WHERE person_id {OURS} AND role <> 'retired' AND active AND EXISTS (SELECT 1 FROM"
            " identifiers WHERE digest = line.person_id AND person_id = line.person_id)"
            " GROUP BY person_id, request_id"
        )
        self.run(
            f"UPDATE people SET bare_listings = observed_degree WHERE id {OURS} AND NOT EXISTS"
            " (SELECT 1 FROM identifiers WHERE digest = people.id AND person_id = people.id)"
        )
        self.run_many(
            "UPDATE people SET asked = TRUE WHERE id = :id", ({"id": x} for x in self.asked)
        )

    def complete_holds(self) -> None:
        made_by, closed_by = (
            {self.row_id(data["recommendation_id"]): key_id for key_id, data in self.events(kind)}
            for kind in ("recommendation.made", "recommendation.closed")
        )
        changes = []
        for hold in self.holds:
            person = self.people[self.survivor(hold.person_id)]
            wrong = [
                str(row.digest) for row in self.identifiers[person.id] if row.role == "retired"
            ]
            changes.append(
                {
                    "id": hold.id,
                    "made_by": made_by.get(hold.id),
                    "closed_by": closed_by.get(hold.id),
                    "attempts": max(person.attempts - (hold.outcome == "no_answer"), 0),
                    "retired": " ".join(wrong) if hold.outcome == "wrong_contact" else None,
                }
            )
        self.run_many(
            "UPDATE holds SET made_by = :made_by, closed_by = :closed_by,"
            " attempts_before = :attempts, retired = :retired WHERE id = :id",
            changes,
        )

    def survivor(self, person_id: int) -> int:
        while (merged_into := self.people[person_id].merged_into) is not None:
            person_id = merged_into
        return person_id

    def row_id(self, public_id: str) -> int:
        return self.first | int(public_id[1:].partition("-")[0])

    def events(self, kind: str) -> Iterator[tuple[str | None, Any]]:
        query = "SELECT key_id, data FROM events WHERE campaign_id = :campaign AND type = :kind"
        for key_id, data in self.rows(f"{query} ORDER BY number", kind=kind):
            yield key_id, json.loads(data)

    def rows(self, query: str, **values: Any) -> Any:
        return self.run(query, **values).all()

    def run(self, statement: str, **values: Any) -> Any:
        return op.get_bind().execute(sa.text(statement), self.ids | values)

    def run_many(self, statement: str, each: Any) -> None:
        remaining = iter(each)
        while batch := list(islice(remaining, 10_000)):
            op.get_bind().execute(sa.text(statement), batch)
