"""The effective resistance, which is already a squared distance."""

import numpy as np
from scipy import sparse

from graphvar.distances.base import MAX_CELLS, NamedDistance, in_batches, variances_under
from graphvar.graph.network import Network, per_network, require_connected
from graphvar.laplacian import Resistances, elimination_ranks
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.progress import report

# A variance is a difference of terms as large as the mass's resistance to the ground. Below this
# fraction of them, five digits or more have cancelled.
TIGHT = 5e-6


class Resistance(NamedDistance):
    title = "Resistance"
    about = "Links conduct like wires: many routes bring two nodes closer."

    def __init__(self, network: Network) -> None:
        require_connected(network, "The resistance distance")
        weights = network.weights
        self.resistances = Resistances(weights, elimination_ranks(weights))

    def times(self, p: Floats) -> Floats:
        products = self.resistances.times(p)
        if np.count_nonzero(p) == 1:
            return np.where(p > 0, 0, np.maximum(products, 0))
        if (p * products).sum() / 2 >= TIGHT * (p * self.resistances.to_ground).sum():
            return products
        return self._grounded_at(int(p.argmax())).times(p)

    def among(self, nodes: Indices) -> Floats:
        return self.resistances.among(nodes)

    def variances(self, rows: Sparse) -> Floats:
        result, unsure = _variances(self.resistances, rows)
        while len(unsure):
            # Nothing cancels for a row whose heaviest node is the ground, and little near it.
            grounded = self._grounded_at(int(rows[unsure[:1]].toarray().argmax()))
            result[unsure], still = _variances(grounded, rows[unsure])
            unsure = unsure[still[still > 0]]
        return result

    def mean_over(self, pairs: Sparse) -> float:
        apart = sparse.triu(pairs + pairs.T, 1, format="csr")
        # The resistances along links are known already, and each other row takes a solve.
        along = self.resistances.along_links
        total = float(apart.multiply(along).sum())
        apart = apart - apart.multiply(along > 0)
        rest, scale = _sum_over(self.resistances, apart)
        p = pairs.sum(axis=1)
        if total + rest < TIGHT * scale:
            rest = _sum_over(self._grounded_at(int(p.argmax())), apart)[0]
        return total + rest

    def energy_of(self, current: Floats) -> float:
        """Return ``cᵀQ†c`` for a current that sums to zero."""
        energy = float(self.resistances.elimination.energies(current[:, None])[0])
        # What rounding leaves of the sum flows to the ground, and must not outweigh the rest.
        stray = (np.finfo(float).eps * abs(current)) ** 2 @ self.resistances.to_ground
        if stray <= TIGHT**2 * energy:
            return energy
        grounded = self._grounded_at(int(abs(current).argmax()))
        return float(grounded.elimination.energies(current[:, None])[0])

    def _grounded_at(self, node: int) -> Resistances:
        return Resistances(self.resistances.weights, self.resistances.ranks, np.array([node]))


def _variances(resistances: Resistances, rows: Sparse) -> tuple[Floats, Indices]:
    """Return the variances, and the rows that are too tight to be seen from this ground."""
    count, size = rows.shape
    carriers, to_ground = np.unique(rows.indices), rows @ resistances.to_ground
    if len(carriers) < count and resistances.cells_among(carriers) <= MAX_CELLS:
        result = variances_under(resistances.among(carriers), rows[:, carriers])
    else:
        result = to_ground.copy()
        for batch in in_batches(np.arange(count), size, MAX_CELLS // 3):
            result[batch] -= resistances.elimination.energies(rows[batch].T.toarray(order="C"))
    spread = np.diff(rows.indptr) > 1
    return np.where(spread, result, 0), np.flatnonzero(spread & (result < TIGHT * to_ground))


def _sum_over(resistances: Resistances, pairs: Sparse) -> tuple[float, float]:
    """Return ``Σ P∘Ω``, and the size of the terms whose difference it is."""
    scale = total = float((pairs.sum(axis=0) + pairs.sum(axis=1)) @ resistances.to_ground)
    batches = in_batches(np.flatnonzero(np.diff(pairs.indptr)), pairs.shape[0], MAX_CELLS // 6)
    for done, nodes in enumerate(batches):
        report("Finding resistances", done / len(batches))
        potentials = resistances.elimination.solve(pairs[nodes].T.toarray(order="C"))
        total -= 2 * float(potentials[nodes, np.arange(len(nodes))].sum())
    return total, scale


def resistances_of(network: Network) -> Resistances:
    """Return the factorisation behind the resistance distance."""
    return per_network(Resistance)(network).resistances
