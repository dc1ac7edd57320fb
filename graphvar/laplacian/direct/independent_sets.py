"""Eliminate an independent set of nodes with at most two neighbours, in one vectorised step.

These are the rake and compress operations of tree contraction. Trees, paths and cycles vanish in a
few dozen such sets, and so does the fringe of most real networks.

References
----------
Miller and Reif, Parallel tree contraction and its application, Symposium on Foundations of
Computer Science, 1985.
"""

import numpy as np
from scipy import sparse

from graphvar.laplacian.direct.link_table import LinkTable, sum_duplicates
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, link_ends, pairs_at_one_node

# Each set costs a pass over all links. It pays if it has this many nodes, and one more for every
# so many links.
MIN_NODES, LINKS_PER_NODE = 48, 30


def find_independent_sets(weights: Sparse) -> tuple[list[Indices], Indices, Sparse]:
    """Return each set's nodes, the nodes that remain, and the sparsity pattern among those."""
    size = weights.shape[0]
    if not _pays(np.diff(weights.indptr) <= 2, weights.nnz // 2):
        return [], np.arange(size), weights
    first, second = link_ends(weights)
    upper = first < second
    nodes, first, second = np.arange(size), first[upper], second[upper]
    sets, rng = [], np.random.default_rng(0)
    while _pays(chosen := _low_degree_set(len(nodes), first, second, rng), len(first)):
        sets.append(nodes[chosen])
        first, second = _links_after(first, second, chosen)
        nodes = nodes[~chosen]
    triangle = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(len(nodes),) * 2)
    return sets, nodes, triangle + triangle.T


def _pays(chosen: Mask, link_count: int) -> bool:
    return bool(np.count_nonzero(chosen) >= MIN_NODES + link_count / LINKS_PER_NODE)


def _low_degree_set(size: int, first: Indices, second: Indices, rng: np.random.Generator) -> Mask:
    neighbours = np.bincount(first, minlength=size) + np.bincount(second, minlength=size)
    # Of two linked nodes, the one with more neighbours stays. Ties are broken at random.
    cost, chosen = neighbours + rng.random(size), neighbours <= 2
    chosen[np.where(cost[first] > cost[second], first, second)] = False
    return chosen


def _links_after(first: Indices, second: Indices, eliminated: Mask) -> tuple[Indices, Indices]:
    """Return the links that remain, renumbered, with the fill across each eliminated node."""
    cut = eliminated[first] | eliminated[second]
    middle = np.where(eliminated[first[cut]], first[cut], second[cut])
    by_middle = np.argsort(middle)
    outer = (first[cut] + second[cut] - middle)[by_middle]
    left, right = (outer[rows] for rows in pairs_at_one_node(middle[by_middle]))
    renumbered = np.cumsum(~eliminated) - 1
    first = renumbered[np.concatenate([first[~cut], np.minimum(left, right)])]
    second = renumbered[np.concatenate([second[~cut], np.maximum(left, right)])]
    return sum_duplicates(first, second, np.ones(len(first)))[0][:2]


class IndependentSet:
    """The elimination of the indices ``start`` to ``stop``, which have no links among them."""

    #: A row for each index of the set, and a column for each later one.
    multipliers: Sparse
    #: The row of each stored multiplier.
    rows: Indices
    #: Each two stored multipliers of one row, which make one fill link.
    pairs: tuple[Indices, Indices]
    #: Where each fill link, and then each untouched link, lies in the table that remains.
    destinations: Indices

    def __init__(self, start: int, stop: int, ground: int) -> None:
        self.start, self.stop, self._ground = start, stop, ground

    def eliminate(self, links: LinkTable, pivots: Floats) -> LinkTable:
        """Write the set's pivots, and return the Schur complement on the later indices."""
        count, width = np.searchsorted(links.earlier, self.stop), self.stop - self.start
        self.rows = rows = links.earlier[:count] - self.start
        later, weights = links.later[:count], links.weights[:count]
        pivots[self.start : self.stop] = degrees = np.bincount(rows, weights, width)
        multipliers = weights / degrees[rows]
        self.multipliers = sparse.csr_array(
            (multipliers, later - self.stop, np.append(0, np.bincount(rows, None, width).cumsum())),
            shape=(width, self._ground + 1 - self.stop),
        )
        self.pairs = first, second = pairs_at_one_node(rows)
        remaining, self.destinations = sum_duplicates(
            np.concatenate([later[first], links.earlier[count:]]),
            np.concatenate([later[second], links.later[count:]]),
            np.concatenate([multipliers[first] * weights[second], links.weights[count:]]),
        )
        return remaining

    def forward_substitute(self, x: Floats) -> None:
        x[self.stop :] += self.multipliers.T @ x[self.start : self.stop]

    def back_substitute(self, x: Floats) -> None:
        x[self.start : self.stop] += self.multipliers @ x[self.stop :]

    def extend_reach(self, reached: Mask) -> bool:
        """Mark the indices that the marked ones here update, and return whether there are any."""
        used = reached[self.start : self.stop][self.rows]
        reached[self.stop + self.multipliers.indices[used]] = True
        return bool(used.any())

    def forward_substitute_sparse(self, x: Floats, reached: Mask, row_of: Indices) -> None:
        """Substitute where ``x`` has a row only for each index that is reached."""
        used = np.flatnonzero(reached[self.start : self.stop][self.rows])
        later = row_of[self.stop + self.multipliers.indices[used]]
        targets, compact = np.unique(later, return_inverse=True)
        entries = self.multipliers.data[used], (compact, row_of[self.start + self.rows[used]])
        x[targets] += sparse.csr_array(entries, shape=(len(targets), len(x))) @ x

    def entries(self) -> tuple[Indices, Indices, Floats]:
        """Return the multipliers in coordinate format, by index."""
        return self.start + self.rows, self.stop + self.multipliers.indices, self.multipliers.data
