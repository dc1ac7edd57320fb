"""A joint distribution as the page draws it: a heat map, and arcs between the nodes."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.distances.partition import membership
from graphvar.graph.network import Network, per_network
from graphvar.joints import Joint
from graphvar.joints.listed import Listed
from graphvar.measures.diffusion import slowest_mode
from graphvar.utils.arrays import Indices

#: Up to this size, the nodes keep their own order, and the cells can be painted.
MAX_NODES_PAINTED = 40
# A walker's map takes one vector for each row, so a large graph gets fewer rows.
MAX_ROWS, MIN_ROWS, MAX_NUMBERS = 120, 24, 600_000
MAX_ARCS, MAX_NODES_BY_MODE = 150, 3000
MAX_NEIGHBOURS_TO_SORT = 20_000


def heat_map(network: Network, joint: Joint | None, groups: Indices | None) -> dict[str, Any]:
    """Return the mean mass of a pair in each cell. A row stands for a run of ``order``."""
    order, size = _near_nodes_together(network), len(network)
    if groups is not None:
        order = order[np.argsort(groups[order], kind="stable")]
    count = min(size, int(np.clip(MAX_NUMBERS // size, MIN_ROWS, MAX_ROWS)))
    row_at = np.arange(size) * count // size
    rows, sizes = membership(row_at[np.argsort(order)]), np.bincount(row_at)
    sums = np.zeros((count, count)) if joint is None else joint._summed(rows, rows)
    return {
        "order": order.tolist(),
        "sizes": sizes.tolist(),
        "cells": (sums / np.outer(sizes, sizes)).ravel().tolist(),
        "first": [0] * size if joint is None else joint.marginals[0].tolist(),
        "arcs": [] if joint is None else _arcs(network, joint),
    }


def partners_of(joint: Joint, node: int) -> list[float]:
    """Return the mass of each pair that starts at a node."""
    everyone = sparse.eye_array(len(joint.nodes), format="csr")
    return joint._summed(everyone[[node]], everyone)[0].tolist()


@per_network
def _near_nodes_together(network: Network) -> Indices:
    if len(network) <= MAX_NODES_PAINTED:
        return np.arange(len(network))
    if len(network) <= MAX_NODES_BY_MODE:
        return np.argsort(slowest_mode(network)[1], kind="stable")
    # SciPy's Cuthill-McKee sorts a hub's neighbours in quadratic time, and cannot be stopped.
    if (neighbours := np.diff(network.weights.indptr)).max() > MAX_NEIGHBOURS_TO_SORT:
        start = int(neighbours.argmin())
        return csgraph.breadth_first_order(network.weights, start, return_predecessors=False)[::-1]
    return csgraph.reverse_cuthill_mckee(network.weights.copy(), symmetric_mode=True)


def _arcs(network: Network, joint: Joint) -> list[tuple[int, int, float]]:
    """Return the heaviest pairs of different nodes, unless that would be an arbitrary few."""
    if not isinstance(joint, Listed) and np.count_nonzero(np.add(*joint.marginals)) > 17:
        return []
    matrix = joint.to_matrix()
    pairs = sparse.triu(matrix + matrix.T, 1, format="coo")
    if not pairs.nnz or pairs.nnz == network.edge_count == pairs.multiply(network.weights).nnz:
        return []
    cut = np.partition(pairs.data, -MAX_ARCS - 1)[-MAX_ARCS - 1] if pairs.nnz > MAX_ARCS else 0
    kept = pairs.data > cut
    columns = pairs.row[kept], pairs.col[kept], pairs.data[kept] / pairs.data.max()
    return list(zip(*(column.tolist() for column in columns), strict=True))
