"""The effective resistance, which is already a squared distance."""

import numpy as np
from scipy import sparse

from graphvar.distances.base import MAX_CELLS, NamedDistance, in_batches, variances_under
from graphvar.errors import TooLargeError
from graphvar.graph.network import Network, per_network, require_connected
from graphvar.laplacian import ResistanceOperator, make_solver
from graphvar.laplacian.factory import iterative_solver, prefers_iteration
from graphvar.laplacian.iterative import ConvergenceError, IterativeInverse, Sample
from graphvar.laplacian.iterative.solver import MAX_SOLVES, unit_currents
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, link_ends
from graphvar.utils.progress import report

# A variance is a difference of terms as large as the mass's resistance to the ground. Below this
# fraction of them, five digits or more have cancelled, so it is computed from a nearer ground.
CANCELLATION_LIMIT = 5e-6
# The same limit for resistances from conjugate gradients, which have fewer digits to lose.
ITERATIVE_CANCELLATION_LIMIT = 1e-2


class Resistance(NamedDistance):
    title = "Resistance"
    about = "Links conduct like wires: many routes bring two nodes closer."

    def __init__(self, network: Network) -> None:
        require_connected(network, "The resistance distance")
        try:
            self.operator = ResistanceOperator(make_solver(network.weights))
            # A direct solver finds its diagonal now, while other threads wait for it.
            self.operator.inverse.diagonal_bound()
        except TooLargeError:
            self.operator = ResistanceOperator(iterative_solver(network.weights))
        inverse = self.operator.inverse
        #: None unless the graph fills in, or its factorisation was refused.
        self.iterative = inverse if isinstance(inverse, IterativeInverse) else None

    def sample(self, seed: int = 0) -> Sample:
        """Return the random fields behind the estimates, on a graph that `is_sampled`."""
        assert self.iterative is not None
        return self.iterative.sample(seed)

    def solves_for(self, count: int) -> bool:
        """Return whether distributions on so many nodes are measured without a factorisation."""
        return bool(self.iterative and not self.iterative.is_factorised and count <= MAX_SOLVES)

    def matvec(self, p: Floats) -> Floats:
        products = self.operator.matvec(p)
        if np.count_nonzero(p) == 1:
            return np.where(p > 0, 0, np.maximum(products, 0))
        if (p * products).sum() / 2 >= CANCELLATION_LIMIT * (p * self.operator.to_ground).sum():
            return products
        return self._grounded_at(int(p.argmax())).matvec(p)

    def submatrix(self, nodes: Indices) -> Floats:
        return self.operator.submatrix(nodes)

    def variance(self, p: Floats) -> float:
        solved = None if self.iterative is None else self._by_solves(sparse.csr_array(p[None]))
        return super().variance(p) if solved is None else float(solved[0])

    def variances(self, rows: Sparse) -> Floats:
        if (solved := self._by_solves(rows)) is not None:
            return solved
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
        return float(self.energies(current[:, None])[0])

    def energies(self, currents: Floats) -> Floats:
        """Return ``cᵀQ†c`` for each column c, which sums to zero."""
        energies = self.operator.inverse.energies(currents)
        for column in np.flatnonzero(self._strays(currents, energies)):
            current = currents[:, [column]]
            grounded = self._grounded_at(int(abs(current).argmax()))
            energies[column] = grounded.inverse.energies(current)[0]
        return energies

    def _strays(self, currents: Floats | sparse.csc_array, energies: Floats) -> Mask:
        """What rounding leaves of a sum flows to the ground, and must not outweigh the rest."""
        strays = self.operator.inverse.diagonal_bound() @ (np.finfo(float).eps * currents) ** 2
        return ~(strays <= CANCELLATION_LIMIT**2 * energies)

    def _by_solves(self, rows: Sparse) -> Floats | None:
        """Return the variances from a solve for each node with mass, if that beats factorising."""
        if self.iterative is None or self.iterative.is_factorised:
            return None
        support, spread = np.unique(rows.indices), np.diff(rows.indptr) > 1
        if len(support) > MAX_SOLVES or self.iterative.outspends_factorising(len(support)):
            return None
        result = np.zeros(rows.shape[0])
        if rows.nnz > 2 * len(support):
            omega = self.submatrix(support)
            result[spread] = variances_under(omega, rows[spread][:, support])
            # These are differences of resistances to the ground, which is a hub.
            scales = self.iterative.system().energies(unit_currents(support, rows.shape[1]), 1)[0]
            spread &= result < ITERATIVE_CANCELLATION_LIMIT * (rows[:, support] @ scales)
        if spread.any():
            # The variance is the mean energy of the current from a node to the distribution.
            rows = rows[spread]
            owners, nodes = link_ends(rows)
            currents = unit_currents(nodes, rows.shape[1]) - rows[owners].T
            try:
                energies = self.iterative.system().energies(currents)[0]
            except ConvergenceError:
                return None
            result[spread] = np.bincount(owners, rows.data * energies)
            if self._strays(currents, result[spread][owners]).any():
                return None
        return result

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


@per_network
def is_slow_to_factorise(network: Network) -> bool:
    """Return whether the graph's factor would fill in. Unlike `is_sampled`, it is quick."""
    return prefers_iteration(network.weights)


def is_sampled(network: Network) -> bool:
    """Return whether a connected graph's estimates come from samples, and so have errors."""
    return per_network(Resistance)(network).iterative is not None


def resistance_operator(network: Network) -> ResistanceOperator:
    """Return the operator behind the resistance distance, which is kept on the network."""
    return per_network(Resistance)(network).operator
