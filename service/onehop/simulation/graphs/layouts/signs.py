"""The signs of each layout, in a table's headings and in its first rows."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import combinations

from onehop.simulation.graphs.layouts import headings
from onehop.simulation.graphs.layouts.columns import Column, pair_by_content
from onehop.simulation.graphs.layouts.plan import Plan
from onehop.simulation.graphs.names import is_missing, is_nobody, names_in


def by_headings(columns: list[Column]) -> Plan | None:
    def headed(test: Callable[[str], bool]) -> list[Column]:
        return [column for column in columns if test(column.heading)]

    sources, targets = headed(headings.is_source), headed(headings.is_target)
    ends = [(a, b) for a in sources for b in targets if not (a.is_measure or b.is_measure)]
    if ends and len({column.heading for column in targets}) == len(targets):
        # With both names and ids to choose from, take the two that go together.
        source, target = max(ends, key=lambda pair: pair[0].is_numeric == pair[1].is_numeric)
        return Plan("edges", source, [target])
    for recruiter in headed(headings.is_recruiter):
        if recruit := _owner_of([recruiter], columns):
            has_seeds = recruit.is_key or any(map(is_nobody, set(recruiter.cells) - {"0"}))
            return Plan("referrals" if has_seeds else "edges", recruiter, [recruit])
    if plan := _survey(columns):
        return plan
    for first, second in combinations(columns[:20], 2):
        is_pair = headings.is_pair(first.heading, second.heading)
        if (
            is_pair
            and len(headed(headings.is_node)) <= 2
            and not (first.is_measure or second.is_measure)
        ):
            return Plan("edges", first, [second])
    for other in targets + headed(headings.is_friend):
        owner = None if other.is_measure else _owner_of([other], columns)
        if owner and (owner.shares(other) or headings.is_owner(owner.heading)):
            return Plan("edges", owner, [other])
    return _two_kinds(columns)


def _two_kinds(columns: list[Column]) -> Plan | None:
    """People in one column, and what they belong to, attend or choose in the other."""
    ends = [column for column in _not_row_ids(columns) if not column.is_measure][:2]
    if len(ends) < 2 or not any(headings.is_thing(column.heading) for column in ends):
        return None
    first, second = ends
    if not (headings.stem(first.heading) and headings.stem(second.heading)):
        return None
    if headings.are_of_one_kind(first.heading, second.heading):
        return None
    if any(_is_text(c) and c.shares(first) for c in columns[first.place + 1 :]):
        return None
    if second.heading.lower().endswith("s") and inner_separator(first, [second]):
        return Plan("lists", first, [second])
    plan = Plan("two-mode", first, [second])
    if first.shares(second):
        plan.doubt("both columns hold one kind of node", "--layout edges")
    return plan


def by_content(columns: list[Column]) -> Plan:
    if plan := _unheaded_lists(columns):
        return plan
    (first, second), rival = pair_by_content(columns)
    plan = Plan("edges", first, [second])
    if rival:
        one, other = (column.place + 1 for column in rival)
        plan.doubt(f"the edges are in columns {one} and {other}", f"--columns {one},{other}")
    owners = columns[0]
    is_closed = 2 * len(owners.values & (second.values | columns[-1].values)) > len(owners.cells)
    if owners.is_key and len(columns) > 2 and is_closed and all(map(owners.shares, columns)):
        plan.doubt("each row is a node and its neighbours", "--layout lists")
    elif (first.place, second.place) == (0, 2) and _is_sif_with_lists(columns):
        return Plan("lists", first, [second], onward=True, notes=plan.notes)
    return plan


def _is_sif_with_lists(columns: list[Column]) -> bool:
    """In Cytoscape's SIF, any number of nodes may follow a node and the kind of tie."""
    if len(columns) < 3 or columns[0].heading:
        return False
    owner, kind, second, *rest = columns
    known = owner.values | second.values
    return (
        not (kind.is_numeric or kind.values & known)
        and len(kind.values) < len(kind.filled)
        and any("" in column.cells for column in (second, *rest))
        and all(column.is_numeric == second.is_numeric for column in rest)
        and (not rest or any(column.values & known or not column.is_measure for column in rest))
    )


def refine(plan: Plan) -> Plan:
    """Two columns that seem to hold edges may hold referrals, or several names in a cell."""
    first, second = plan.owner, plan.others[0]
    if inner_separator(first, plan.others):
        return Plan("lists", first, plan.others)
    if first.is_key and headings.is_friend(second.heading):
        return Plan("lists", first, plan.others)
    for recruiter, recruit in (second, first), (first, second):
        if recruit.is_key and recruiter.shares(recruit):
            strangers = {cell for cell in recruiter.cells if cell not in recruit.values}
            # A blank in the last row alone may be where the file was cut off.
            is_cut = strangers == {""} and all(recruiter.cells[:-1])
            if strangers == {"0"}:
                plan.doubt("0 stands for no recruiter", "--layout referrals")
            elif strangers and not is_cut and all(map(is_nobody, strangers)):
                return Plan("referrals", recruiter, [recruit], notes=plan.notes)
    if first.is_numeric and second.is_numeric and first.loops(second):
        pairs = {pair for pair in zip(first.cells, second.cells, strict=True) if len(set(pair)) > 1}
        named = headings.is_source(first.heading) or headings.is_node(first.heading)
        if first.heading and not named and not any((b, a) in pairs for a, b in pairs):
            plan.doubt("the two columns number different kinds of node", "--layout two-mode")
    return plan


def find_full_name(plan: Plan, columns: list[Column]) -> None:
    """People give their own name in two columns, and a friend's or a recruiter's in one."""
    for person, named in (plan.owner, plan.others), (plan.others[0], [plan.owner]):
        if not person.heading or person.is_numeric:
            continue
        values = set().union(*(column.values for column in named))
        if plan.inner:
            values = {name for value in values for name in names_in(value, plan.inner)}
        beside = [c for c in columns if abs(c.place - person.place) == 1 and c not in named]
        for pair in (pair for c in beside for pair in ((person, c), (c, person))):
            names = map(" ".join, zip(pair[0].cells, pair[1].cells, strict=True))
            if len(values.intersection(names)) > len(values & person.values):
                plan.full_name = pair
                return


def question_unread_names(plan: Plan, columns: list[Column]) -> None:
    """A survey's other columns of people may be more friends, or may be rivals."""
    used = [plan.owner, *plan.others]
    more = [c for c in columns if c not in used and _is_text(c) and c.shares(plan.owner)]
    if more:
        numbers = ",".join(str(column.place + 1) for column in used + more)
        plan.doubt(f"column {more[0]} lists contacts too", f"--columns {numbers}")


def inner_separator(owner: Column, others: list[Column]) -> str:
    """What stands between several names in one cell, if anything does."""
    values = set().union(*(column.values for column in others))
    plurals = [column.heading for column in others if re.search(r"s\b", column.heading)]
    is_plural = any(map(headings.is_friend, plurals)) or any(map(headings.is_thing, plurals))
    for separator in ";|, ":
        cells = [value for value in values if separator in value]
        if not cells or any(separator in value for value in owner.values):
            continue
        names = [name for cell in cells for name in names_in(cell, separator)]
        known = sum(name in owner.values or name in values for name in names)
        if (is_plural and separator != " ") or (owner.is_key and 2 * known > len(names)):
            return separator
    return ""


def _survey(columns: list[Column]) -> Plan | None:
    """A person on each row, and columns such as `friend 1`, `friend 2` and `friend 3`."""
    groups: dict[str, list[Column]] = defaultdict(list)
    for column in columns:
        if column.heading and not column.is_measure:
            groups[headings.stem(column.heading)].append(column)
    friends = [c for c in columns if headings.is_friend(c.heading) and not c.is_measure]
    numbered = [group for group in groups.values() if len(group) > 1]
    for group in numbered:
        if re.search("coupon|voucher", headings.stem(group[0].heading)):
            return _coupons(group, columns)
    named = [group for group in numbered if group[0] in friends]
    for group in named or ([friends] if len(friends) > 1 else numbered):
        owner = _owner_of(group, columns)
        is_pair = len(group) == 2 and all(all(column.cells) for column in group)
        if owner is None or not owner.heading:
            continue
        if is_pair and headings.is_pair(group[0].heading, group[1].heading):
            continue
        if headings.is_node(owner.heading) and not headings.is_friend(group[0].heading):
            continue
        is_known = any(owner.shares(column) for column in group)
        is_a_person = _is_text(owner) and owner.is_key and headings.is_owner(owner.heading)
        are_things = headings.is_thing(headings.stem(group[0].heading))
        if is_a_person and are_things and not headings.is_row_id(owner.heading):
            return Plan("lists", owner, group)  # `name, club 1, club 2`
        has_ids_only = headings.is_row_id(owner.heading) and is_pair
        if (is_known and owner.is_key) or (group[0] in friends and (is_known or not has_ids_only)):
            group = sorted(
                {*group, *(c for c in friends if _is_text(c) and c.shares(owner))} - {owner},
                key=lambda column: column.place,
            )
            plan = Plan("lists", owner, group)
            if has_ids_only and owner.is_rising:
                one, other = (column.place + 1 for column in group[:2])
                plan.doubt(f"column {owner} only numbers the rows", f"--columns {one},{other}")
            return plan
    return None


def _coupons(group: list[Column], columns: list[Column]) -> Plan | None:
    """Respondent-driven sampling records the coupon that each came with, and those they got."""
    coupons = [c for c in columns if re.search("coupon|voucher", c.heading, re.IGNORECASE)]
    own = next((c for c in coupons if not re.search(r"\d", c.heading)), None)
    owner = next((c for c in columns if c.is_key and c not in coupons and c.heading), own)
    if own is None or owner is None:
        return None
    return Plan("referrals", owner, [c for c in group if c is not own], coupon=own)


def _owner_of(others: list[Column], columns: list[Column]) -> Column | None:
    """The column of the people whom the rows are about."""
    named = set().union(*(column.values for column in others))
    rest = [c for c in columns if c not in others and c.values and not c.is_measure]
    has_user = len(others) == 1 and not headings.is_recruiter(others[0].heading)

    def merit(column: Column) -> tuple[bool, bool, int]:
        shared = len(column.values & named)
        is_alike = column.is_numeric == others[0].is_numeric
        return is_alike and shared > 0, headings.is_owner(column.heading), shared

    # In `id,user_id,friend_id` the ids are the rows', though they may be the numbers of users too.
    if has_user and len(rest) > 1 and rest[1].is_numeric == others[0].is_numeric:
        if headings.is_owner(rest[1].heading) or not rest[1].is_key:
            rest = _not_row_ids(rest)
    elif len(rest) > 1 and not rest[0].heading:
        rest = _not_row_ids(rest)
    return max(rest, key=merit, default=None)


def _not_row_ids(columns: list[Column]) -> list[Column]:
    first = columns[0]
    return columns[len(columns) > 1 and first.is_key and headings.is_row_id(first.heading) :]


def _unheaded_lists(columns: list[Column]) -> Plan | None:
    """A node on each row, then its neighbours."""
    owner, *others = columns
    if len(others) < 2 or not owner.is_key or len(owner.cells) < 2:
        return None
    if _is_text(owner):
        alike = [column for column in others if _is_text(column)]
        listing = [column for column in alike if column.share_within(owner) >= 0.5]
        if owner.heading:
            return Plan("lists", owner, listing) if len(listing) > 1 else None
        if not owner.shares(others[0]):
            return None
        known = owner.values | others[0].values
        if len(alike) == len(others) and (others[1].values & known or _is_ragged(others, 3)):
            return Plan("lists", owner, others, onward=True)
        return None
    if not all(column.is_numeric and not column.is_measure for column in others):
        return None
    rows = [[cell for cell in row if cell] for row in zip(*(c.cells for c in columns), strict=True)]
    if 10 * sum(len(set(row)) < len(row) for row in rows) > len(rows):
        return None
    # After a row's number, nodes and weights are within the first column too, but less varied.
    is_closed = len(others) > 2 and all(
        column.share_within(owner) > 0.7 and 3 * len(column.values) > len(rows) for column in others
    )
    if not (_is_ragged(others, 2) or is_closed):
        return None
    plan = Plan("lists", owner, others, onward=True)
    if not _is_ragged(others, 3):
        plan.doubt("each row is one edge, with weights after it", "--layout edges")
    return plan


def _is_ragged(columns: list[Column], lengths: int) -> bool:
    rows = list(zip(*(column.cells for column in columns), strict=True))
    # The last row may have been cut off.
    rows = rows[:-1] if len(rows) > 10 or len(columns) == 2 == len(rows) - 1 else rows
    return len({sum(not is_missing(cell) for cell in row) for row in rows}) >= lengths


def _is_text(column: Column) -> bool:
    return not column.is_numeric and not column.is_measure
