"""From identities to people: their rows, their identifiers and the doubts about them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeVar

from sqlalchemy import delete

from onehop.campaigns.people import identifiers, roster
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.lineage import Lineage
from onehop.campaigns.people.reopening import Reopened
from onehop.campaigns.privacy import suppression
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.identity import Doubt, Identity
from onehop.storage.sql import among
from onehop.storage.tables import doubts

_DELETE_DOUBTS = delete(doubts).where(among(doubts.c.first_id, "ids"))

Said = TypeVar("Said")


class Derivation:
    """Puts the people into the draft, and stores the rest."""

    def __init__(
        self,
        draft: Draft,
        reopened: Reopened,
        ref_holders: Mapping[int, int],
        opted_out: Mapping[int, bool],
    ) -> None:
        self._draft, self._unit = draft, draft.unit
        self._entries, self._opted_out = reopened.edited, opted_out
        self._ref_holders = {digest: draft[each] for digest, each in ref_holders.items()}
        self._old = {each for entry in reopened.stored.values() for each in entry.people}
        self._old.update(ref_holders.values())
        self._had = identifiers.of_people(self._unit, self._old)
        firsts = {row.first_person for rows in self._had.values() for row in rows}
        draft.load(filter(None, firsts))
        merged = {each for each in firsts if each and each in draft and draft[each].merged_into}
        self._lineage = Lineage(reopened.stored, self._had, self._old | merged)
        self._on_list = identifiers.on_target_list(
            self._unit,
            {v.digest for e in self._entries.values() for v in e.values} | set(ref_holders),
        )
        self._first_people: dict[int, int] = {}
        self.people_of: dict[int, list[int]] = defaultdict(list)
        """Whom each entry now stands for."""
        self.lost_a_listed_ref: list[PersonRow] = []

    def take(self, identities: Mapping[int, Identity], doubted: Sequence[Doubt]) -> None:
        """`identities` are by their places in the resolution."""
        ids = self._lineage.assign(identities)
        ids |= {place: roster.new_id(self._unit) for place in identities if place not in ids}
        living = set(ids.values())
        self._first_people = self._lineage.first_people(living)
        has = {ids[place]: self._derive(ids[place], each) for place, each in identities.items()}
        heirs = {
            forebear: ids[place]
            for place, someone in reversed(list(identities.items()))
            for forebear in self._lineage.forebears(someone)
            if forebear not in living
        }
        if any(self._draft[each].stays_known for each in self._old - living):
            raise RuntimeError("someone who must stay known has lost their pin")
        for gone, kept in sorted(heirs.items()):
            self._absorb(gone, kept)
        for person_id in sorted(self._old - living - heirs.keys()):
            self._draft.forget(person_id)
        identifiers.replace(self._unit, self._had, has)
        self._store_doubts(ids, doubted)

    def _derive(self, person_id: int, someone: Identity) -> list[IdentifierRow]:
        draft, campaign = self._draft, self._unit.campaign
        before = draft[person_id] if person_id in draft else PersonRow(person_id, campaign.id)
        if before.state == "merged":
            before = PersonRow(person_id, campaign.id)
        theirs = [self._entries[each] for each in someone.cards if each in self._entries]
        for entry in theirs:
            self.people_of[entry.id].append(person_id)
        rows = self._identifiers(before, someone)
        is_out, rows = suppression.judge(rows, self._opted_out)
        ref, bare_listings = self._ref(person_id, someone)
        person = before._replace(
            ref=None if before.erased else ref,
            name=None if before.erased else before.name if before.name_is_edited else someone.name,
            is_seed=any(entry.source == "seed" for entry in theirs),
            opted_out=is_out,
            marked_in_target=_latest([entry.in_target for entry in theirs]),
            on_target_list=any(row.digest in self._on_list for row in identifiers.current(rows)),
            bare_listings=bare_listings,
            looks_like_business=not someone.is_person,
            contact_count=None if before.erased else _latest([e.contact_count for e in theirs]),
        )
        had = self._had.get(person_id, [])
        draft.put(roster.with_reachability(campaign, person, had, rows))
        return rows

    def _identifiers(self, person: PersonRow, someone: Identity) -> list[IdentifierRow]:
        rows = []
        for position, ((digest, kind, text, _), role) in enumerate(someone.values):
            text = None if kind == "ref" or person.erased else text
            first = self._first_people.get(digest)
            rows.append(IdentifierRow(digest, person.id, kind, text, role, position, False, first))
        return rows

    def _ref(self, person_id: int, someone: Identity) -> tuple[str | None, int]:
        """Their ref, and how many reports have it alone."""
        value = next((value for value, _ in someone.values if value.kind == "ref"), None)
        holder = value and self._ref_holders.get(value.digest)
        if value is None or holder is None:
            return value and value.text, 0
        if holder.id != person_id and holder.bare_listings:
            self.lost_a_listed_ref.append(holder)
        first = self._first_people.get(value.digest, person_id)
        set_aside = self._draft.before[first].ref if first in self._draft.before else None
        return value.text or set_aside, holder.bare_listings

    def _absorb(self, gone: int, kept: int) -> None:
        """The id goes on leading to the person."""
        campaign, before = self._unit.campaign, self._draft[gone]
        # An erased person shows no ref. It is set aside here, in case the merge was wrong.
        ref = before.ref if self._draft[kept].erased else None
        self._draft.put(
            PersonRow(gone, campaign.id, ref, state="merged", merged_into=kept)._replace(
                observed_degree=before.observed_degree, degree=before.degree
            )
        )
        if before.state != "merged":
            ids = {"person_id": campaign.person_id(kept), "merged_id": campaign.person_id(gone)}
            self._unit.record_event("people.merged", **ids)

    def _store_doubts(self, ids: Mapping[int, int], doubted: Sequence[Doubt]) -> None:
        if self._old:
            self._unit.tx.run(_DELETE_DOUBTS, ids=list(self._old))
        reasons = {
            tuple(sorted((ids[first], ids[second]))): reason
            for first, second, reason in doubted
            if first in ids and second in ids
        }
        self._unit.tx.insert(doubts, [(*pair, reason) for pair, reason in sorted(reasons.items())])


def _latest(said: list[Said | None]) -> Said | None:
    return next((each for each in reversed(said) if each is not None), None)
