"""Links as an elimination sees them: each once, from its earlier end to its later one."""

from typing import NamedTuple

import numpy as np

from graphvar.utils.arrays import Floats, Indices, Sparse

_BITS = 32


class LinkTable(NamedTuple):
    """Links between places in an order, sorted by their earlier and then their later end."""

    earlier: Indices
    later: Indices
    weights: Floats


def merged(earlier: Indices, later: Indices, weights: Floats) -> tuple[LinkTable, Indices]:
    """Return these links with the parallel ones added up, and the row that each went to."""
    keys, rows = np.unique(earlier.astype(np.int64) << _BITS | later, return_inverse=True)
    sums = np.bincount(rows, weights).astype(float, copy=False)
    return LinkTable(keys >> _BITS, keys & (2**_BITS - 1), sums), rows


def links_by_place(weights: Sparse, place: Indices) -> LinkTable:
    """Return a graph's links, given each node's place. Several nodes may share one."""
    earlier, later = np.repeat(place, np.diff(weights.indptr)), place[weights.indices]
    once = np.flatnonzero(earlier < later)
    return merged(earlier[once], later[once], weights.data[once])[0]


def pairs_at_one_node(ends: Indices) -> tuple[Indices, Indices]:
    """Return every two rows that have the same node in this sorted column."""
    firsts = [np.flatnonzero(ends[1:] == ends[:-1])]
    while len(firsts[-1]):
        gap = len(firsts) + 1
        firsts.append(np.flatnonzero(ends[gap:] == ends[:-gap]))
    seconds = [first + gap for gap, first in enumerate(firsts, start=1)]
    return np.concatenate(firsts), np.concatenate(seconds)
