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
from onehop.campaigns.unit.rows import Link, PersonRow
from onehop.campaigns.unit.unit import Work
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


def active(work: Work, digests: Iterable[int]) -> dict[int, int]:
    """Those that are opted out, each with its group."""
    return dict(work.tx.rows(_ACTIVE, digests=list(digests))) if work.opt_out_version else {}


def add(work: Work, people: Iterable[Iterable[int]]) -> None:
    """Opt out the digests of each person, as a group that is undone together."""
    group_of: dict[int, int] = {}
    for digests in people:
        group_of |= dict.fromkeys(digests, randbits(63))
    _add_everywhere(work, group_of)


def lift(work: Work, digests: Iterable[int]) -> None:
    version = work.opt_out_version = work.tx.value(_NEXT_VERSION)
    work.tx.run(_LIFT, groups=list(set(active(work, digests).values())), version=version)


def spread(work: Work, person_ids: Iterable[int]) -> None:
    """Extend these people's opt-outs to every identifier that is theirs alone."""
    _add_everywhere(work, _missing(work, person_ids))


def _add_everywhere(work: Work, group_of: Mapping[int, int]) -> None:
    """Any campaign may know other phones and emails of these people. It is read, and not locked."""
    while group_of:
        version = work.opt_out_version = work.tx.value(_NEXT_VERSION)
        new = group_of.keys() - active(work, group_of).keys()
        work.tx.run(_DELETE, digests=list(new))
        work.tx.insert(opt_outs, [(digest, group_of[digest], True, version) for digest in new])
        group_of = _missing(work, {link.person_id for link in links.in_any_campaign(work, new)})


def _missing(work: Work, person_ids: Iterable[int]) -> dict[int, int]:
    """An opt-out does not pass through a shared line, which does not say whose it was."""
    if not (wanted := list(person_ids)):
        return {}
    owned = [links.with_role("own", each) for each in links.of_people(work, wanted).values()]
    group_of = active(work, (link.digest for each in owned for link in each))
    missing: dict[Link, int] = {}
    for own_links in owned:
        if groups := [group_of[link.digest] for link in own_links if link.digest in group_of]:
            missing |= {link: groups[0] for link in own_links if link.digest not in group_of}
    return {link.digest: missing[link] for link in unshared(work, missing)}


def unshared(work: Work, some_links: Iterable[Link]) -> list[Link]:
    """Those that identify their person, and that nobody else in the person's campaign has."""
    owned = links.with_role("own", some_links)
    in_use = links.current(links.in_any_campaign(work, (link.digest for link in owned)))
    users = Counter((link.digest, link.campaign_id) for link in in_use)
    return [link for link in owned if users[link.digest, link.campaign_id] == 1]


def catch_up(work: Work) -> None:
    """Apply every opt-out, and every undoing, that this campaign has not seen."""
    campaign = work.campaign
    while campaign.opt_outs_seen < work.opt_out_version:
        changed = work.tx.column(_CHANGED, seen=campaign.opt_outs_seen)
        campaign.opt_outs_seen = work.opt_out_version
        if touched := {link.person_id for link in links.by_digest(work, changed)}:
            _refresh(work, sorted(touched))


def _refresh(work: Work, person_ids: list[int]) -> None:
    people, links_of = roster.load(work, person_ids), links.of_people(work, person_ids)
    out = active(work, (link.digest for each in links_of.values() for link in each))
    left, returned = [], []
    for person_id in person_ids:
        person = people[person_id]
        is_out = any(link.digest in out for link in links.current(links_of[person_id]))
        if is_out and not person.opted_out:
            left.append((person, person._replace(opted_out=True)))
        elif person.opted_out and not is_out:
            returned.append((person, _returned(person, links_of[person_id])))
    roster.save(work, left + returned)
    public_id = work.campaign.person_id
    if left:
        work.log("people.opted_out", person_ids=[public_id(p.id) for p, _ in left])
        spread(work, [person.id for person, _ in left])  # in case they were reported meanwhile
    if returned:
        work.log("people.opt_out_undone", person_ids=[public_id(p.id) for p, _ in returned])
        links.remove_all(work, [person.id for person, _ in returned if person.erased])


def _returned(person: PersonRow, own_links: list[Link]) -> PersonRow:
    """Someone reported while opted out has no details until they are reported again."""
    if person.state == "frontier" and person.ref is None and not links.usable(own_links):
        person = person._replace(state="unreachable")
    return person._replace(opted_out=False)
