"""A joint distribution that lists its pairs."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from graphvar.distances import Distance, Resistance
from graphvar.errors import InputError
from graphvar.graph.network import Network
from graphvar.graph.pairs import Labelled, NodeMatrix, labelled, real_numbers
from graphvar.joints.base import Joint
from graphvar.laplacian.iterative import Sample
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, induced
from graphvar.utils.wording import listed, quoted

_WHAT = "A joint distribution"


class Listed(Joint):
    def __init__(self, network: Network, masses: Sparse) -> None:
        self._matrix = matrix = sparse.csr_array(masses, dtype=float, copy=True)
        matrix.data /= matrix.data.max()
        matrix.data /= matrix.data.sum()
        matrix.eliminate_zeros()
        first = matrix.sum(axis=1)
        # Equal marginals should be equal to the last digit, and so be measured only once.
        super().__init__(network, first, matrix.T.tocsr().sum(axis=1))

    def to_matrix(self) -> Sparse:
        return self._matrix.copy()

    def _covariance(self, distance: Distance, to_second: Floats) -> float:
        return (float(self.marginals[0] @ to_second) - distance.mean_over(self._matrix)) / 2

    def _covariance_draws(
        self, distance: Resistance, sample: Sample, independent: Floats
    ) -> Floats:
        return (independent - sample.pair_draws(self._matrix)) / 2

    def _summed(self, rows: Sparse, columns: Sparse) -> Floats:
        return (rows @ self._matrix @ columns.T).toarray()

    def _within(self, component: Network, kept: Mask) -> Joint:
        return Listed(component, induced(self._matrix, kept))


def listed_joint(network: Network, given: Any) -> Listed:
    """Take a matrix, or a mapping from pairs of nodes to masses."""
    if hasattr(given, "items") and not hasattr(given, "columns") and not sparse.issparse(given):
        rows, columns, masses = _from_mapping(given)
    else:
        rows, columns, matrix = labelled(network, given, _WHAT)
        masses = sparse.coo_array(matrix)
    masses.eliminate_zeros()
    for wrong, fault in [
        (~np.isfinite(masses.data), "a finite number"),
        (masses.data < 0, "zero or more"),
    ]:
        for i in np.flatnonzero(wrong)[:1]:
            pair = f"{quoted(rows[masses.row[i]])} and {quoted(columns[masses.col[i]])}"
            raise InputError(f"A mass must be {fault}, but it is not for {pair}.")
    if not masses.nnz:
        raise InputError("The joint distribution is empty: give at least one pair some mass.")
    indices = _indices(network, rows, masses.row), _indices(network, columns, masses.col)
    scaled = masses.data / masses.data.max()
    return Listed(network, sparse.csr_array((scaled, indices), shape=(len(network),) * 2))


def pairs_within(component: Network, found: NodeMatrix) -> tuple[Joint, list[str]]:
    """Return the pairs from a file that lie in one component, and a note on those that do not."""
    kept = np.array([node in component for node in found.nodes])
    if not (inside := induced(found.matrix, kept)).sum():
        raise InputError("All of the pairs lie outside this component. Choose their component.")
    share = 1 - inside.sum() / found.matrix.sum()
    note = f"Left out the pairs in other components, with {100 * share:.3g}% of the mass."
    nodes = tuple(node for node in found.nodes if node in component)
    return listed_joint(component, NodeMatrix(nodes, inside)), [note] if share > 0 else []


def _from_mapping(given: Any) -> Labelled:
    items = list(given.items())
    for pair, _ in items:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise InputError(
                f"{_WHAT} maps pairs of nodes, such as ('a', 'b'), to masses. "
                f"{quoted(pair)} is not a pair."
            )
    masses = real_numbers([mass for _, mass in items], _WHAT)
    if masses.ndim != 1:
        raise InputError("Each pair's mass must be a single number.")
    each = np.arange(len(items))
    diagonal = sparse.coo_array((masses, (each, each)), shape=(len(items),) * 2)
    return Labelled([pair[0] for pair, _ in items], [pair[1] for pair, _ in items], diagonal)


def _indices(network: Network, labels: Sequence[Hashable], used: Indices) -> Indices:
    """Return the indices of the labels that are used. Only those must be nodes."""
    indices = np.array([network.index(node) if node in network else -1 for node in labels])[used]
    if (indices < 0).any():
        unknown = dict.fromkeys(labels[i] for i in used[indices < 0].tolist())
        raise InputError(f"These nodes are not in the graph: {listed(list(unknown))}.")
    return indices
