"""The effective resistance, which is already a squared distance."""

import numpy as np
from scipy import sparse

from graphvar.distances.base import MAX_CELLS, NamedDistance, in_batches, variances_under
from graphvar.graph.network import Network, per_network, require_connected
from graphvar.laplacian import ResistanceOperator, make_solver
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.progress import report

# A variance is a difference of terms as large as the mass's resistance to the ground. Below this
# fraction of them, five digits or more have cancelled, so it is computed from a nearer ground.
CANCELLATION_LIMIT = 5e-6


class Resistance(NamedDistance):
    title = "Resistance"
    about = "Links conduct like wires: many routes bring two nodes closer."

    def __init__(self, network: Network) -> None:
        require_connected(network, "The resistance distance")
        self.operator = ResistanceOperator(make_solver(network.weights))

    def matvec(self, p: Floats) -> Floats:
        products = self.operator.matvec(p)
        if np.count_nonzero(p) == 1:
            return np.where(p > 0, 0, np.maximum(products, 0))
        if (p * products).sum() / 2 >= CANCELLATION_LIMIT * (p * self.operator.to_ground).sum():
            return products
        return self._grounded_at(int(p.argmax())).matvec(p)

    def submatrix(self, nodes: Indices) -> Floats:
        return self.operator.submatrix(nodes)

    def variances(self, rows: Sparse) -> Floats:
        result, inexact = _variances(self.operator, rows)
        while len(inexact):
            # Nothing cancels for a row whose heaviest node is the ground, and little near it.
            grounded = self._grounded_at(int(rows[inexact[:1]].toarray().argmax()))
            result[inexact], remaining = _variances(grounded, rows[inexact])
            # The first row is settled whatever the check says, so the loop ends.
            inexact = inexact[remaining[remaining > 0]]
        return result

    def mean_over(self, pairs: Sparse) -> float:
        apart = sparse.triu(pairs + pairs.T, 1, format="csr")
        # The solver may know the resistances along links. Each row with another pair takes a solve.
        along = self.operator.link_resistances
        total = float(apart.multiply(along).sum())
        apart = apart - apart.multiply(along > 0)
        rest, scale = _sum_over(self.operator, apart)
        p = pairs.sum(axis=1)
        if total + rest < CANCELLATION_LIMIT * scale:
            rest = _sum_over(self._grounded_at(int(p.argmax())), apart)[0]
        return total + rest

    def energy_of(self, current: Floats) -> float:
        """Return ``cᵀQ†c`` for a current that sums to zero."""
        energy = float(self.operator.inverse.energies(current[:, None])[0])
        # What rounding leaves of the sum flows to the ground, and must not outweigh the rest.
        stray = (np.finfo(float).eps * abs(current)) ** 2 @ self.operator.to_ground
        if stray <= CANCELLATION_LIMIT**2 * energy:
            return energy
        grounded = self._grounded_at(int(abs(current).argmax()))
        return float(grounded.inverse.energies(current[:, None])[0])

    def _grounded_at(self, node: int) -> ResistanceOperator:
        return ResistanceOperator(self.operator.solver, np.array([node]))


def _variances(operator: ResistanceOperator, rows: Sparse) -> tuple[Floats, Indices]:
    """Return the variances, and the rows where too many digits cancel with this ground."""
    count, size = rows.shape
    support, to_ground = np.unique(rows.indices), rows @ operator.to_ground
    if len(support) < count and operator.inverse.submatrix_cells(support) <= MAX_CELLS:
        result = variances_under(operator.submatrix(support), rows[:, support])
    else:
        result = to_ground.copy()
        for batch in in_batches(np.arange(count), size, MAX_CELLS // 3):
            result[batch] -= operator.inverse.energies(rows[batch].T.toarray(order="C"))
    spread = np.diff(rows.indptr) > 1
    cancelled = spread & (result < CANCELLATION_LIMIT * to_ground)
    return np.where(spread, result, 0), np.flatnonzero(cancelled)


def _sum_over(operator: ResistanceOperator, pairs: Sparse) -> tuple[float, float]:
    """Return ``Σ P∘Ω``, and the size of the terms whose difference it is."""
    scale = total = float((pairs.sum(axis=0) + pairs.sum(axis=1)) @ operator.to_ground)
    batches = in_batches(np.flatnonzero(np.diff(pairs.indptr)), pairs.shape[0], MAX_CELLS // 6)
    for done, nodes in enumerate(batches):
        report("Finding resistances", done / len(batches))
        potentials = operator.inverse.solve(pairs[nodes].T.toarray(order="C"))
        total -= 2 * float(potentials[nodes, np.arange(len(nodes))].sum())
    return total, scale


def resistance_operator(network: Network) -> ResistanceOperator:
    """Return the operator behind the resistance distance, which is kept on the network."""
    return per_network(Resistance)(network).operator
