"""Cut an order of removal into runs: nodes that share their neighbours, and so go together."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.utils.arrays import Indices, Sparse, link_ends

# The fewest and the most nodes in a run. Longer runs do more in BLAS, but treat more zeros as
# links. So only the chains at the top of the tree, which have hardly any zeros, get the longest.
SHORTEST, STRIDE = 48, 512
# A node is at the top if so many are removed beneath it.
TOP = 1500


def ranks_in_runs(pattern: Sparse, rank: Indices, dense_chains: bool) -> Indices:
    """Return ranks that add the same links as these, with one ``rank // STRIDE`` to each run."""
    runs = _cut(_elimination_tree(pattern, rank), TOP if dense_chains else len(rank) + 1)
    lengths = np.array([len(run) for run in runs])
    shift = np.arange(len(runs)) * STRIDE - (np.cumsum(lengths) - lengths)
    ranks = np.empty(len(rank), dtype=np.intp)
    ranks[np.concatenate(runs)] = np.arange(len(rank)) + np.repeat(shift, lengths)
    return ranks[rank]


def _elimination_tree(pattern: Sparse, rank: Indices) -> list[int]:
    """Return, by rank, the first later node that each node is linked to when it is removed."""
    size = pattern.shape[0]
    early, late = (rank[ends] for ends in link_ends(pattern))
    once = np.flatnonzero(early < late)
    early, late = early[once], late[once]
    # Only a link that joins two groups matters, and those form a minimum spanning tree.
    joins = csgraph.minimum_spanning_tree(
        sparse.csr_array((late.astype(float), (late, early)), shape=(size, size)), overwrite=True
    )
    parent, leader = [size] * size, list(range(size))
    for later, node in zip(*(ends.tolist() for ends in link_ends(joins)), strict=True):
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        parent[node] = leader[node] = later
    return parent


def _cut(parent: list[int], top: int) -> list[list[int]]:
    """Cut the tree into pieces that each hang from one node or one chain, lowest first."""
    beneath = [1] * (len(parent) + 1)
    for node, above in enumerate(parent):
        beneath[above] += beneath[node]
    runs: list[list[int]] = []
    # The nodes of small pieces that are in no run yet, and how many hang from each node. In
    # postorder, those that hang from the node at hand are the last ones.
    loose: list[int] = []
    hanging = [0] * len(beneath)
    # By the node that it hangs from: a chain, and the pieces along it.
    chains: dict[int, tuple[list[int], list[int]]] = {}
    for node in _postorder(parent, beneath):
        above = parent[node]
        if beneath[node] < top:
            loose.append(node)
            hanging[above] = count = hanging[above] + hanging[node] + 1
            if count >= SHORTEST:
                runs.append(_take(loose, count))
                hanging[above] = 0
            continue
        chain, along = chains.pop(node, ([], []))
        chain.append(node)
        along += _take(loose, hanging[node])
        ends = len(chain) == STRIDE or above == len(parent) or beneath[above] - beneath[node] > top
        if along and (ends or len(along) >= SHORTEST):
            runs.append(along)
            along = []
        if ends:
            runs.append(chain)
        else:
            chains[above] = chain, along
    return [*runs, loose] if loose else runs


def _take(stack: list[int], count: int) -> list[int]:
    taken = stack[len(stack) - count :]
    del stack[len(stack) - count :]
    return taken


def _postorder(parent: list[int], beneath: list[int]) -> list[int]:
    """Return the nodes of a forest so that each subtree is one stretch, which ends in its root."""
    size = len(parent)
    order, last_free = [0] * size, [0] * size + [size - 1]
    for node in reversed(range(size)):
        place = last_free[parent[node]]
        order[place] = node
        last_free[parent[node]] -= beneath[node]
        last_free[node] = place - 1
    return order
