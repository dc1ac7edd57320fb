"""Estimate and bound resistances from a sample of the Gaussian free field.

Solve ``Qz = BᵀC^½g``, with B the incidence matrix, C the weights, and g standard normal on the
links. Then z has the covariance Q†, so ``(z_i − z_j)²`` has the mean ω_ij. Only what the local part
of the inverse leaves over is estimated so, from the smoothed fields.

References
----------
Spielman and Srivastava, Graph sparsification by effective resistances, SIAM Journal on Computing
40(6), 2011.

Sidén, Lindgren, Bolin and Villani, Efficient covariance approximations for large sparse precision
matrices, Journal of Computational and Graphical Statistics 27(4), 2018.
"""

from collections.abc import Iterator
from itertools import count, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from graphvar.laplacian.iterative.conjugate_gradients import incidence
from graphvar.laplacian.iterative.local import LocalInverse
from graphvar.laplacian.iterative.reduced import FAULT, ReducedSystem
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import Budget
from graphvar.utils.progress import one_step, report

FIELDS = 64
# The error that a field may have. The field's own energy is about the number of nodes in the core.
FIELD_ERROR = 1e-3
# A bound on the relative rounding error of a field's entry, and of a sum of squares.
ROUNDING = 1e-5
CELLS_AT_ONCE = 500_000


class Squares(NamedTuple):
    """Sums over some fields."""

    fields: int
    #: For each node.
    squares: Floats
    #: Of the bounds on the solves' errors.
    error: float
    #: Of the steps that the solves took.
    steps: int


class Sample:
    """A fixed number of fields on a connected graph. They depend only on it and on the seed."""

    @one_thread()
    def __init__(self, system: ReducedSystem, seed: int) -> None:
        self.system, self.seed, self.local = system, seed, LocalInverse(system)
        self._kind: np.dtype[Any] = np.dtype(np.float64 if system.graded else np.float32)
        copies = 1 if system.thin is None else 2
        Budget(FAULT).require(copies * self._kind.itemsize * FIELDS * system.size)
        #: The smoothed fields, with a row for each node.
        self.fields = np.empty((system.size, FIELDS), self._kind)
        # The local part is not known between any two nodes of the thin part, so for pairs of nodes
        # it is sampled with the rest.
        self._pair_fields = self.fields if system.thin is None else np.empty_like(self.fields)
        self._first = self._draw(0, FIELDS)
        #: The steps that one loose solve takes.
        self.steps = self._first.steps / FIELDS

    def variance_draws(self, p: Floats) -> Floats:
        """Return an unbiased estimate of a distribution's variance from each field."""
        return self.local_variance(p) + self.covariances(p).diagonal()

    def variance(self, p: Floats) -> tuple[float, float]:
        """Return the mean of those draws, and its standard error."""
        covariances = self.covariances(p)
        # A draw's variance is twice the mean square of the covariance of two fields. That is far
        # steadier than the variance of the draws, which is too small just when their mean is.
        across = covariances[np.triu_indices(FIELDS, 1)]
        error = np.linalg.norm(across) * np.sqrt(2 / len(across) / FIELDS)
        return self.local_variance(p) + float(covariances.trace()) / FIELDS, float(error)

    @one_thread()
    def covariances(self, p: Floats) -> Floats:
        """Return the covariance of every two fields, at a node that is drawn from p."""
        total, mean = np.zeros((FIELDS, FIELDS)), self._mean_field(p)
        for nodes in _in_parts(np.flatnonzero(p)):
            deviations = self.fields[nodes] - mean
            deviations *= np.sqrt(p[nodes])[:, None]
            total += deviations.T @ deviations
        return total

    def local_variance(self, p: Floats) -> float:
        return float(p @ (self.local.diagonal - self.local.product(p)))

    @one_thread()
    def squared_distances_to(self, p: Floats) -> Floats:
        """Return an estimate of the energy of ``e_i − p``, for each node i."""
        local, mean = self.local.product(p), self._mean_field(p)
        sampled = self._first.squares - 2 * (self.fields @ mean.astype(self._kind)) + mean @ mean
        return self.local.diagonal - 2 * local + p @ local + sampled / FIELDS

    def resistance_draws(self, first: Indices, second: Indices) -> Iterator[tuple[Indices, Floats]]:
        """Yield the numbers of some pairs, and for each a row of unbiased estimates of its ω."""
        local = self.local.resistances(first, second)
        for part in _in_parts(np.arange(len(first))):
            report("Estimating resistances", part[0] / len(first))
            differences = self._pair_fields[first[part]] - self._pair_fields[second[part]]
            yield part, local[part, None] + np.square(differences, out=differences)

    @one_thread()
    def pair_draws(self, pairs: Sparse) -> Floats:
        """Return an unbiased estimate of ``Σ P∘Ω`` from each field."""
        apart = sparse.triu(pairs + pairs.T, 1, format="csr")
        parts = self.resistance_draws(*link_ends(apart))
        return sum((apart.data[part] @ draws for part, draws in parts), np.zeros(FIELDS))

    def curvature_draws(self, weights: Sparse) -> Iterator[tuple[slice, Floats]]:
        """Yield some nodes, and for each a row of unbiased estimates of its curvature."""
        starts = np.unique(weights.indptr[:-1] // (16 * CELLS_AT_ONCE // FIELDS), True)[1].tolist()
        for start, stop in pairwise([*starts, weights.shape[0]]):
            links, curvatures = weights[start:stop], np.ones((stop - start, FIELDS))
            rows, others = link_ends(links)
            with one_step("Estimating the curvature", start / weights.shape[0]):
                for part, draws in self.resistance_draws(start + rows, others):
                    first, last = rows[part[[0, -1]]]
                    halves = links.data[part] / 2, (rows[part] - first, part - part[0])
                    curvatures[first : last + 1] -= sparse.coo_array(halves) @ draws
            yield slice(start, stop), curvatures

    def energies_to_sink(self) -> Floats:
        """Return an estimate of the energy of a unit current from each node to the sink."""
        return self.local.to_sink + self._first.squares / FIELDS

    def diagonal_bounds(self, chance: float) -> Iterator[tuple[int, Floats, Floats]]:
        """Yield a number of fields, and an estimate and an upper bound of each energy to the sink.

        Each round doubles the fields. The chance that any bound of any round fails is at most
        ``chance``: round r takes a share of 2⁻ʳ, and divides it among the nodes.
        """
        from scipy.special import gammaincinv

        system, (fields, squares, error, _) = self.system, self._first
        local = self.local.to_sink
        for round_number in count(1):
            # For a true variance v, a node's exact squares sum to v times a chi-square variable.
            least = 2 * gammaincinv(fields / 2, chance / 2**round_number / system.size)
            # A solve whose error has the energy e moves the node's entry by at most √(v e).
            divisor = max(np.sqrt(least) - np.sqrt(error), np.finfo(float).eps)
            lengths = np.sqrt(squares)
            lengths += ROUNDING * (lengths + system.extension @ lengths[system.core])
            yield fields, local + squares / fields, local + (lengths / divisor) ** 2
            more = self._draw(fields, fields)
            fields, squares, error = 2 * fields, squares + more.squares, error + more.error

    def _mean_field(self, p: Floats) -> Floats:
        parts = _in_parts(np.flatnonzero(p))
        return sum((p[nodes] @ self.fields[nodes] for nodes in parts), np.zeros(FIELDS))

    def _draw(self, start: int, number: int) -> Squares:
        """Draw the fields from this one on. Only the first ones are kept."""
        system, (ends, weights) = self.system, incidence(self.system.weights)
        ends.data *= np.repeat(np.sqrt(weights), 2)
        sources, extension = ends.T.astype(self._kind), system.extension.astype(self._kind)

        def extended(on_core: Floats) -> NDArray[Any]:
            return extension @ on_core.astype(self._kind)

        def draw(columns: slice) -> tuple[Floats, float, int]:
            rng = np.random.default_rng([self.seed, 1, start + columns.start])
            shape = len(weights), columns.stop - columns.start
            currents = (sources @ rng.standard_normal(shape, self._kind)).astype(float)
            raw, residuals, _, errors, steps = system.solver.solve(currents, 0, FIELD_ERROR)
            raw -= system.sink @ raw
            smooth = raw - self.local.relax(np.subtract(currents, residuals, out=currents))
            fields = extended(smooth)
            if start == 0:
                self.fields[:, columns] = fields
                if system.thin is not None:
                    smooth[system.thin.nodes] = raw[system.thin.nodes]
                    self._pair_fields[:, columns] = extended(smooth)
            squares = np.einsum("ij,ij->i", fields, fields).astype(float)
            return squares, float(errors.sum()), steps * len(errors)

        squares, errors, steps = zip(*system.in_blocks("Sampling", draw, number), strict=True)
        return Squares(number, np.sum(squares, axis=0), sum(errors), sum(steps))


def _in_parts(rows: Indices) -> Iterator[Indices]:
    step = CELLS_AT_ONCE // FIELDS
    return (rows[start : start + step] for start in range(0, len(rows), step))
