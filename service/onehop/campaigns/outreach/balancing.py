"""Gives each contact to one of the recruits who list them, as evenly as can be.

The most even assignment also puts the most people on lists under every limit at once (Harvey,
Ladner, Lovász and Tamir, "Semi-matchings for bipartite graphs and load balancing", 2006). So the
limit plays no part here: a list is cut to it afterwards.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

Numbers = NDArray[np.integer]


def balance(
    contacts: Numbers, recruits: Numbers, is_chosen: NDArray[np.bool_], load: Numbers
) -> NDArray[np.bool_]:
    """Which ties to use in place of those that are chosen now, one for each contact.

    A tie is a place in the first three arrays. `load` is by recruit, and counts the chosen ties
    along with whatever else each recruit has.
    """
    contacts = np.unique(contacts, return_inverse=True)[1]
    named, recruits = np.unique(recruits, return_inverse=True)
    owner = np.zeros(contacts.max(initial=-1) + 1, np.intp)
    owner[contacts[is_chosen]] = recruits[is_chosen]
    load = load[named].astype(np.intp)

    # Each round splits every group of recruits in two, at a load that no contact can move across.
    group = np.zeros(len(named), np.intp)
    while True:
        least, most = _range_in_group(group, load)
        holders = owner[contacts]
        can_move = (holders != recruits) & (group[holders] == group[recruits])
        can_move &= (most - least > 1)[recruits]
        if not can_move.any():
            return np.equal(holders, recruits)
        surplus = load - (least + most) // 2
        moved, takers, is_heavy = _shift(contacts[can_move], recruits[can_move], owner, surplus)
        np.subtract.at(load, owner[moved], 1)
        np.add.at(load, takers, 1)
        owner[moved] = takers
        group = np.unique(2 * group + is_heavy, return_inverse=True)[1]


def _range_in_group(group: Numbers, load: Numbers) -> tuple[Numbers, Numbers]:
    least, most = np.full_like(load, load.max(initial=0)), np.zeros_like(load)
    np.minimum.at(least, group, load)
    np.maximum.at(most, group, load)
    return least[group], most[group]


def _shift(
    contacts: Numbers, takers: Numbers, owner: Numbers, surplus: Numbers
) -> tuple[Numbers, Numbers, NDArray[np.bool_]]:
    """Move as much surplus as possible to recruits who are short, through any chain of others.

    Returns the contacts who move, who takes each, and the recruits whom the remaining surplus
    could still be moved to.
    """
    movable, places = np.unique(contacts, return_inverse=True)
    first = len(surplus)  # the nodes are the recruits, then the contacts, then these two
    source, sink = first + len(movable), first + len(movable) + 1
    over, under = np.flatnonzero(surplus > 0), np.flatnonzero(surplus < 0)
    tails = np.r_[np.full_like(over, source), under, owner[movable], first + places]
    heads = np.r_[over, np.full_like(under, sink), np.arange(first, source), takers]
    room = np.r_[surplus[over], -surplus[under], np.ones(len(movable) + len(takers))]
    ends = tails.astype(np.int32), heads.astype(np.int32)
    graph = csr_array((room.astype(np.int32), ends), shape=(sink + 1, sink + 1))
    flow = csr_array(maximum_flow(graph, source, sink).flow)

    is_reached = np.zeros(sink + 1, np.bool_)
    is_reached[breadth_first_order(graph - flow > 0, source, return_predecessors=False)] = True
    moved, taken_by = (flow[first:source] > 0).nonzero()
    return movable[moved], taken_by, is_reached[:first]
