"""The user's own distances, which are squared here."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from graphvar.distances.base import Distance, variances_under
from graphvar.errors import InputError
from graphvar.graph.links import HEAVIEST
from graphvar.graph.network import Network
from graphvar.graph.pairs import Labelled, labelled, real_numbers
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, link_ends
from graphvar.utils.memory import Budget
from graphvar.utils.wording import listed, quoted

# Distances that were computed in single precision agree with their mirror images to this fraction.
ROUNDING = 1e-6
_WHAT = "A distance matrix"


class Given(Distance):
    follows_links = False

    def __init__(self, squared: Floats) -> None:
        self.squared = squared

    def matvec(self, p: Floats) -> Floats:
        return self.squared @ p

    def submatrix(self, nodes: Indices) -> Floats:
        return self.squared[np.ix_(nodes, nodes)]

    def variances(self, rows: Sparse) -> Floats:
        return variances_under(self.squared, rows)

    def mean_over(self, pairs: Sparse) -> float:
        return float(pairs.data @ self.squared[link_ends(pairs)])


def given_distances(network: Network, given: Any) -> Given:
    """Take a matrix, or node → node → distance. One with labels may hold further nodes."""
    if sparse.issparse(given):
        raise InputError(f"{_WHAT} must be dense: in a sparse one, a missing pair would be at 0.")
    Budget(_WHAT).require(4 * 8 * len(network) ** 2)
    nested = hasattr(given, "items") and not hasattr(given, "columns")
    rows, columns, matrix = (
        _from_nested(network, given) if nested else labelled(network, given, _WHAT)
    )
    matrix = matrix[np.ix_(_indices(network, rows), _indices(network, columns))]

    def refuse(wrong: Mask, fault: str) -> None:
        if wrong.any():
            i, j = np.unravel_index(wrong.argmax(), wrong.shape)
            first, second = (quoted(network.nodes[index]) for index in (i, j))
            raise InputError(f"{fault}, but from {first} to {second} it is {matrix[i, j]:g}.")

    refuse(~(abs(matrix) <= HEAVIEST), f"A distance must be a number up to {HEAVIEST:g}")
    refuse(matrix < 0, "A distance must be zero or more")
    noise = ROUNDING * matrix.max()
    refuse(np.diag(matrix.diagonal() > noise), "A node's distance to itself must be zero")
    refuse(abs(matrix - matrix.T) > noise, "A distance must be the same in both directions")
    squared = ((matrix + matrix.T) / 2) ** 2
    np.fill_diagonal(squared, 0)
    return Given(squared)


def _indices(network: Network, labels: Sequence[Hashable]) -> list[int]:
    index = {label: i for i, label in enumerate(labels)}
    if lacking := [node for node in network.nodes if node not in index]:
        raise InputError(f"The distances leave out these nodes of the graph: {listed(lacking)}.")
    return [index[node] for node in network.nodes]


def _from_nested(network: Network, given: Any) -> Labelled:
    nodes = network.nodes
    try:
        rows = [[0 if a == b and b not in given[a] else given[a][b] for b in nodes] for a in nodes]
    except (KeyError, TypeError) as error:
        raise InputError(
            f"The distances must cover every pair of nodes, but one with {error} is missing."
        ) from None
    return Labelled(nodes, nodes, real_numbers(rows, _WHAT))
