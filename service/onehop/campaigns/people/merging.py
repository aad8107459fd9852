"""Makes one person of two."""

from sqlalchemy import bindparam, delete, func, select, update

from onehop.campaigns.people import links, roster, ties
from onehop.campaigns.privacy.scrubbing import scrub
from onehop.campaigns.unit.rows import IdentifierRow, LinkRole, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.recommender.changes import Kind
from onehop.storage.sql import among
from onehop.storage.tables import steps

# The merged person takes the earlier of the two states here, so a refusal is never forgotten.
_PRECEDENCE = [
    "recruit",
    "declined",
    "held",
    "call_back",
    "cooling_down",
    "frontier",
    "unreachable",
]

_IN_CAMPAIGN = steps.c.campaign_id == bindparam("of_campaign")
_PLACES = select(steps.c.person_id, steps.c.recruited).where(among(steps.c.person_id, "ids"))
_DELETE_STEP = delete(steps).where(steps.c.person_id == bindparam("gone"))
_RENUMBER = (
    update(steps)
    .where(_IN_CAMPAIGN, steps.c.recruited > bindparam("place"))
    .values(recruited=steps.c.recruited - 1)
)
_REINTRODUCE = (
    update(steps)
    .where(_IN_CAMPAIGN, steps.c.introduced_by == bindparam("gone"))
    .values(introduced_by=func.nullif(bindparam("kept"), steps.c.person_id))
)


def merge(unit: Unit, first_id: int, second_id: int) -> int:
    """Returns the id that lives on. The other one goes on leading to it.

    Two recruits become one, and a unit of budget returns, as if they had reported twice.
    """
    pair = roster.load(unit, [first_id, second_id]).values()
    place = dict(unit.tx.rows(_PLACES, ids=[first_id, second_id]))
    kept, gone = sorted(pair, key=lambda p: (_PRECEDENCE.index(p.state), place.get(p.id, p.id)))
    observed_degree, degree = ties.transfer(unit, kept, gone)
    _transfer_links(unit, kept.id, gone.id, is_out=kept.opted_out or gone.opted_out)
    if gone.state == "recruit":
        ids = {"of_campaign": unit.campaign.id, "gone": gone.id, "kept": kept.id}
        for statement in (_DELETE_STEP, _RENUMBER, _REINTRODUCE):
            unit.tx.run(statement, place=place[gone.id], **ids)

    merged = _combine(kept, gone)._replace(observed_degree=observed_degree, degree=degree)
    pointer = PersonRow(gone.id, gone.campaign_id, state="merged", merged_into=kept.id)
    unit.tell_recommender(Kind.MERGE, [gone.id], kept.id)
    roster.save(unit, [(gone, pointer), (kept, merged)])
    public_id = unit.campaign.person_id
    unit.record_event("people.merged", person_id=public_id(kept.id), merged_id=public_id(gone.id))
    if kept.erased or gone.erased:
        scrub(unit, roster.current(unit, kept.id))
    return kept.id


def _combine(kept: PersonRow, gone: PersonRow) -> PersonRow:
    marked = gone.marked_in_target if kept.marked_in_target is None else kept.marked_in_target
    return kept._replace(
        ref=gone.ref if kept.ref is None else kept.ref,
        name=kept.name or gone.name,
        is_seed=kept.is_seed or gone.is_seed,
        opted_out=kept.opted_out or gone.opted_out,
        marked_in_target=marked,
        on_target_list=kept.on_target_list or gone.on_target_list,
        found_by=kept.found_by or gone.found_by,
        attempts=max(kept.attempts, gone.attempts),
    )


def _transfer_links(unit: Unit, kept_id: int, gone_id: int, *, is_out: bool) -> None:
    both = links.of_people(unit, [kept_id, gone_id])
    has = {link.digest: link for link in both[kept_id]}
    links.remove_all(unit, [gone_id])
    moved = [link._replace(person_id=kept_id) for link in both[gone_id]]
    links.add(unit, [link for link in moved if link.digest not in has])
    for theirs in moved:
        if ours := has.get(theirs.digest):
            role = _joint_role(unit, ours, theirs, is_out)
            links.save(unit, [ours._replace(value=ours.value or theirs.value, role=role)])


def _joint_role(unit: Unit, ours: IdentifierRow, theirs: IdentifierRow, is_out: bool) -> LinkRole:
    """A wrong number stays wrong, unless an opt-out may rest on it."""
    in_use = links.current([ours, theirs])
    if len(in_use) < (1 if is_out else 2):
        return "retired"
    everyone = links.current(links.by_digest(unit, [ours.digest]))
    is_shared = any(link.person_id != ours.person_id for link in everyone)
    return "shared" if is_shared and not links.with_role("own", in_use) else "own"
