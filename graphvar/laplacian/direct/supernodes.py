"""Cut the elimination tree into relaxed supernodes: groups of nodes that share one front.

References
----------
Liu, The role of elimination trees in sparse factorization, SIAM Journal on Matrix Analysis and
Applications 11(1), 1990.

Ashcraft and Grimes, The influence of relaxed supernode partitions on the multifrontal method, ACM
Transactions on Mathematical Software 15(4), 1989.
"""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.utils.arrays import Indices, Sparse, link_ends

# Small subtrees are amalgamated until they have MIN_SIZE nodes. Larger supernodes do more in BLAS,
# but store more zeros, so only chains near the root, which have hardly any, grow to MAX_SIZE.
MIN_SIZE, MAX_SIZE = 48, 512
# A node is near the root if its subtree has this many nodes.
LARGE_SUBTREE = 1500


def supernodal_keys(pattern: Sparse, index: Indices, dense_chains: bool) -> Indices:
    """Return keys for an order with the same fill, and one ``key // MAX_SIZE`` to a supernode."""
    large_subtree = LARGE_SUBTREE if dense_chains else len(index) + 1
    supernodes = _amalgamate(_elimination_tree(pattern, index), large_subtree)
    sizes = np.array([len(supernode) for supernode in supernodes])
    shift = np.arange(len(supernodes)) * MAX_SIZE - (np.cumsum(sizes) - sizes)
    keys = np.empty(len(index), dtype=np.intp)
    keys[np.concatenate(supernodes)] = np.arange(len(index)) + np.repeat(shift, sizes)
    return keys[index]


def _elimination_tree(pattern: Sparse, index: Indices) -> list[int]:
    """Return each index's parent: the first later one that it is linked to when eliminated."""
    size = pattern.shape[0]
    early, late = (index[ends] for ends in link_ends(pattern))
    upper = np.flatnonzero(early < late)
    early, late = early[upper], late[upper]
    # Liu's union-find needs only the links that join two subtrees. With each link weighing its
    # later end, those are a minimum spanning tree, which SciPy finds faster than a loop could.
    joins = csgraph.minimum_spanning_tree(
        sparse.csr_array((late.astype(float), (late, early)), shape=(size, size)), overwrite=True
    )
    parent, ancestor = [size] * size, list(range(size))
    for later, node in zip(*(ends.tolist() for ends in link_ends(joins)), strict=True):
        while ancestor[node] != node:
            ancestor[node] = ancestor[ancestor[node]]
            node = ancestor[node]
        parent[node] = ancestor[node] = later
    return parent


def _amalgamate(parent: list[int], large_subtree: int) -> list[list[int]]:
    """Return the supernodes, children first: chains, and the subtrees below one node or chain."""
    subtree_size = [1] * (len(parent) + 1)
    for node, above in enumerate(parent):
        subtree_size[above] += subtree_size[node]
    supernodes: list[list[int]] = []
    # A stack of the nodes in no supernode yet, and how many of them lie below each node. In
    # postorder, those below the current node are on top.
    pending: list[int] = []
    pending_below = [0] * len(subtree_size)
    # By the node that will continue it: an unfinished chain, and the small subtrees along it.
    chains: dict[int, tuple[list[int], list[int]]] = {}
    for node in _postorder(parent, subtree_size):
        above = parent[node]
        if subtree_size[node] < large_subtree:
            pending.append(node)
            pending_below[above] = count = pending_below[above] + pending_below[node] + 1
            if count >= MIN_SIZE:
                supernodes.append(_pop(pending, count))
                pending_below[above] = 0
            continue
        chain, branches = chains.pop(node, ([], []))
        chain.append(node)
        branches += _pop(pending, pending_below[node])
        chain_ends = (
            len(chain) == MAX_SIZE
            or above == len(parent)
            or subtree_size[above] - subtree_size[node] > large_subtree
        )
        if branches and (chain_ends or len(branches) >= MIN_SIZE):
            supernodes.append(branches)
            branches = []
        if chain_ends:
            supernodes.append(chain)
        else:
            chains[above] = chain, branches
    return [*supernodes, pending] if pending else supernodes


def _pop(stack: list[int], count: int) -> list[int]:
    top = stack[len(stack) - count :]
    del stack[len(stack) - count :]
    return top


def _postorder(parent: list[int], subtree_size: list[int]) -> list[int]:
    """Return the nodes of a forest so that each subtree is contiguous, and ends in its root."""
    size = len(parent)
    order, last_free = [0] * size, [0] * size + [size - 1]
    for node in reversed(range(size)):
        slot = last_free[parent[node]]
        order[slot] = node
        last_free[parent[node]] -= subtree_size[node]
        last_free[node] = slot - 1
    return order
