"""Remove many nodes at once: those with at most two neighbours, no two of them linked.

Trees, paths and cycles vanish in a few dozen such rounds, and the fringe of most real networks.
"""

import numpy as np
from scipy import sparse

from graphvar.laplacian.link_table import LinkTable, merged, pairs_at_one_node
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, link_ends

# A round passes over all links. It pays if it takes this many nodes, and one per so many links.
MIN_NODES, LINKS_PER_NODE = 48, 30


def plan_rounds(weights: Sparse) -> tuple[list[Indices], Indices, Sparse]:
    """Return each round's nodes, the nodes that remain, and which of those end up linked."""
    size = weights.shape[0]
    if not _pays(np.diff(weights.indptr) <= 2, weights.nnz // 2):
        return [], np.arange(size), weights
    first, second = link_ends(weights)
    once = first < second
    nodes, first, second = np.arange(size), first[once], second[once]
    rounds, chance = [], np.random.default_rng(0)
    while _pays(gone := _unlinked_thin_nodes(len(nodes), first, second, chance), len(first)):
        rounds.append(nodes[gone])
        first, second = _bridged(first, second, gone)
        nodes = nodes[~gone]
    one_way = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(len(nodes),) * 2)
    return rounds, nodes, one_way + one_way.T


def _pays(taken: Mask, link_count: int) -> bool:
    return bool(np.count_nonzero(taken) >= MIN_NODES + link_count / LINKS_PER_NODE)


def _unlinked_thin_nodes(
    size: int, first: Indices, second: Indices, chance: np.random.Generator
) -> Mask:
    neighbours = np.bincount(first, minlength=size) + np.bincount(second, minlength=size)
    # Of two linked nodes, the one with fewer neighbours goes, and a lot settles the rest.
    cost, gone = neighbours + chance.random(size), neighbours <= 2
    gone[np.where(cost[first] > cost[second], first, second)] = False
    return gone


def _bridged(first: Indices, second: Indices, gone: Mask) -> tuple[Indices, Indices]:
    """Return the links that are left, renumbered, with one across each node that is gone."""
    cut = gone[first] | gone[second]
    middle = np.where(gone[first[cut]], first[cut], second[cut])
    by_middle = np.argsort(middle)
    outer = (first[cut] + second[cut] - middle)[by_middle]
    left, right = (outer[rows] for rows in pairs_at_one_node(middle[by_middle]))
    place = np.cumsum(~gone) - 1
    first = place[np.concatenate([first[~cut], np.minimum(left, right)])]
    second = place[np.concatenate([second[~cut], np.maximum(left, right)])]
    return merged(first, second, np.ones(len(first)))[0][:2]


class Round:
    """The removal of the places ``start`` to ``stop``, which have no links among themselves."""

    def __init__(self, start: int, stop: int, ground: int) -> None:
        self.start, self.stop, self._ground = start, stop, ground

    def remove(self, links: LinkTable, pivots: Floats) -> LinkTable:
        """Fill in the nodes' pivots, and return the links among the later nodes."""
        count, width = np.searchsorted(links.earlier, self.stop), self.stop - self.start
        self._own = own = links.earlier[:count] - self.start
        later, weights = links.later[:count], links.weights[:count]
        pivots[self.start : self.stop] = degrees = np.bincount(own, weights, width)
        shares = weights / degrees[own]
        self._shares = sparse.csr_array(
            (shares, later - self.stop, np.append(0, np.bincount(own, None, width).cumsum())),
            shape=(width, self._ground + 1 - self.stop),
        )
        self._pairs = first, second = pairs_at_one_node(own)
        remaining, self._rows = merged(
            np.concatenate([later[first], links.earlier[count:]]),
            np.concatenate([later[second], links.later[count:]]),
            np.concatenate([shares[first] * weights[second], links.weights[count:]]),
        )
        return remaining

    def put_back(self, along_later: Floats, to_ground: Floats, pivots: Floats) -> Floats:
        """Fill in ``to_ground``, and return the resistance along each link before the removal."""
        own, shares, (first, second) = slice(self.start, self.stop), self._shares.data, self._pairs
        across, along_rest = np.split(along_later[self._rows], [len(first)])
        spread = shares[first] * shares[second] * across
        offset = 1 / pivots[own] - np.bincount(self._own[first], spread, self.stop - self.start)
        to_ground[own] = offset + self._shares @ to_ground[self.stop :]
        along = offset[self._own]
        along += np.bincount(first, shares[second] * across, len(shares))
        along += np.bincount(second, shares[first] * across, len(shares))
        return np.concatenate([along, along_rest])

    def push(self, held: Floats) -> None:
        held[self.stop :] += self._shares.T @ held[self.start : self.stop]

    def pull(self, raised: Floats) -> None:
        raised[self.start : self.stop] += self._shares @ raised[self.stop :]

    def reach(self, reached: Mask) -> bool:
        """Mark the nodes that marked ones pass mass to, and return whether there are any."""
        used = reached[self.start : self.stop][self._own]
        reached[self.stop + self._shares.indices[used]] = True
        return bool(used.any())

    def push_among(self, held: Floats, reached: Mask, row: Indices) -> None:
        """Push, where ``held`` has a row only for each node that is reached."""
        used = np.flatnonzero(reached[self.start : self.stop][self._own])
        ends = row[self.stop + self._shares.indices[used]], row[self.start + self._own[used]]
        receivers, compact = np.unique(ends[0], return_inverse=True)
        entries = self._shares.data[used], (compact, ends[1])
        held[receivers] += sparse.csr_array(entries, shape=(len(receivers), len(held))) @ held

    def entries(self) -> tuple[Indices, Indices, Floats]:
        """Return who passes on which share to whom."""
        return self.start + self._own, self.stop + self._shares.indices, self._shares.data
