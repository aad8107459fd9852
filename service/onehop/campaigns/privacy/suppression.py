"""The installation's opt-outs: keyed hashes, which outlive the people and campaigns they came from.

A person is opted out if any of their links is, other than one retired as wrong. Each change takes
the next version. A campaign applies the versions that it has missed when it is next opened, so
opting out never has to lock another campaign.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from secrets import randbits

from sqlalchemy import bindparam, delete, false, select, update

from onehop.campaigns.people import links, roster
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import installation, opt_outs

_THESE = among(opt_outs.c.digest, "digests")
_ACTIVE = select(opt_outs.c.digest, opt_outs.c.group_id).where(_THESE, opt_outs.c.active)
_CHANGED = select(opt_outs.c.digest).where(opt_outs.c.version > bindparam("seen"))
_DELETE = delete(opt_outs).where(_THESE)
_LIFT = (
    update(opt_outs)
    .where(among(opt_outs.c.group_id, "groups"))
    .values(active=false(), version=bindparam("version"))
)
# The row stays locked until the commit, so versions become visible in order.
_NEXT_VERSION = (
    update(installation)
    .where(installation.c.id == 1)
    .values(opt_out_version=installation.c.opt_out_version + 1)
    .returning(installation.c.opt_out_version)
)


def active(unit: Unit, digests: Iterable[int]) -> dict[int, int]:
    """Those that are opted out, each with its group."""
    return dict(unit.tx.rows(_ACTIVE, digests=list(digests))) if unit.opt_out_version else {}


def add(unit: Unit, people: Iterable[Iterable[int]]) -> None:
    """Opt out the digests of each person, as a group that is undone together."""
    group_of: dict[int, int] = {}
    for digests in people:
        group_of |= dict.fromkeys(digests, randbits(63))
    _add_everywhere(unit, group_of)


def lift(unit: Unit, digests: Iterable[int]) -> None:
    version = unit.opt_out_version = unit.tx.value(_NEXT_VERSION)
    unit.tx.run(_LIFT, groups=list(set(active(unit, digests).values())), version=version)


def spread(unit: Unit, person_ids: Iterable[int]) -> None:
    """Extend these people's opt-outs to every identifier that is theirs alone."""
    _add_everywhere(unit, _missing(unit, person_ids))


def _add_everywhere(unit: Unit, group_of: Mapping[int, int]) -> None:
    """Any campaign may know other phones and emails of these people. It is read, and not locked."""
    while group_of:
        version = unit.opt_out_version = unit.tx.value(_NEXT_VERSION)
        new = group_of.keys() - active(unit, group_of).keys()
        unit.tx.run(_DELETE, digests=list(new))
        unit.tx.insert(opt_outs, [(digest, group_of[digest], True, version) for digest in new])
        group_of = _missing(unit, {link.person_id for link in links.in_any_campaign(unit, new)})


def _missing(unit: Unit, person_ids: Iterable[int]) -> dict[int, int]:
    """An opt-out does not pass through a shared line, which does not say whose it was."""
    if not (wanted := list(person_ids)):
        return {}
    owned = [links.with_role("own", each) for each in links.of_people(unit, wanted).values()]
    group_of = active(unit, (link.digest for each in owned for link in each))
    missing: dict[IdentifierRow, int] = {}
    for own_links in owned:
        if groups := [group_of[link.digest] for link in own_links if link.digest in group_of]:
            missing |= {link: groups[0] for link in own_links if link.digest not in group_of}
    return {link.digest: missing[link] for link in unshared(unit, missing)}


def unshared(unit: Unit, some_links: Iterable[IdentifierRow]) -> list[IdentifierRow]:
    """Those that identify their person, and that nobody else in the person's campaign has."""
    owned = links.with_role("own", some_links)
    in_use = links.current(links.in_any_campaign(unit, (link.digest for link in owned)))
    users = Counter((link.digest, link.campaign_id) for link in in_use)
    return [link for link in owned if users[link.digest, link.campaign_id] == 1]


def catch_up(unit: Unit) -> None:
    """Apply every opt-out, and every undoing, that this campaign has not seen."""
    campaign = unit.campaign
    while campaign.opt_outs_seen < unit.opt_out_version:
        changed = unit.tx.column(_CHANGED, seen=campaign.opt_outs_seen)
        campaign.opt_outs_seen = unit.opt_out_version
        if touched := {link.person_id for link in links.by_digest(unit, changed)}:
            _refresh(unit, sorted(touched))


def _refresh(unit: Unit, person_ids: list[int]) -> None:
    people, links_of = roster.load(unit, person_ids), links.of_people(unit, person_ids)
    out = active(unit, (link.digest for each in links_of.values() for link in each))
    left, returned = [], []
    for person_id in person_ids:
        person = people[person_id]
        is_out = any(link.digest in out for link in links.current(links_of[person_id]))
        if is_out and not person.opted_out:
            left.append((person, person._replace(opted_out=True)))
        elif person.opted_out and not is_out:
            returned.append((person, _returned(person, links_of[person_id])))
    roster.save(unit, left + returned)
    public_id = unit.campaign.person_id
    if left:
        unit.record_event("people.opted_out", person_ids=[public_id(p.id) for p, _ in left])
        spread(unit, [person.id for person, _ in left])  # in case they were reported meanwhile
    if returned:
        unit.record_event(
            "people.opt_out_undone", person_ids=[public_id(p.id) for p, _ in returned]
        )
        links.remove_all(unit, [person.id for person, _ in returned if person.erased])


def _returned(person: PersonRow, own_links: list[IdentifierRow]) -> PersonRow:
    """Someone reported while opted out has no details until they are reported again."""
    if person.state == "frontier" and person.ref is None and not links.usable(own_links):
        person = person._replace(state="unreachable")
    return person._replace(opted_out=False)
