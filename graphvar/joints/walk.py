"""A stationary random walker, now and after time τ: ``P = diag(π) exp(−τ(I − diag(k)⁻¹A))``.

With ``R = diag(√π)`` and the symmetric ``M = diag(k)^−½ A diag(k)^−½``, this is
``R exp(−τ(I − M)) R``. It is never formed. Either a series in M is applied to a few vectors, or
M's eigenvectors are found once, after which any τ costs one sum.
"""

from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from graphvar.distances import Distance, Resistance
from graphvar.distances.base import in_batches
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import Network, per_network
from graphvar.joints.base import Joint
from graphvar.laplacian import heat
from graphvar.laplacian.iterative import Sample
from graphvar.utils.arrays import Floats, Mask, Sparse
from graphvar.utils.memory import Budget
from graphvar.utils.progress import one_step, report
from graphvar.utils.threads import cached_property

LONGEST_TIME = 1e9
MAX_NODES_FOR_A_SPECTRUM = 15_000
MAX_TERMS_TO_SAMPLE, CELLS_SAMPLED_AT_ONCE = 10_000, 4_000_000
# Both routes are right to about this fraction of √(π_i π_j), so less than that is shown as zero.
ROUNDING = 1e-13


class Walk:
    """The random walk on one graph, for all times."""

    def __init__(self, network: Network) -> None:
        if not network.edge_count:
            raise InputError("A random walker needs links, and this graph has none.")
        degrees = network.degrees
        self.stationary = degrees / degrees.sum()
        self._root = np.sqrt(self.stationary)
        scale = sparse.diags_array(1 / np.sqrt(np.where(degrees > 0, degrees, 1)))
        self._step = (scale @ network.weights @ scale).tocsr()
        self._by_mode: WeakKeyDictionary[Distance, Floats] = WeakKeyDictionary()

    def covariances(self, distance: Distance, times: Floats) -> Floats:
        points = distance.coordinates()
        if points is None or self._spectrum_pays(points.shape[1], times.max(initial=0)):
            return np.exp(-np.outer(times, self._spectrum[0])) @ self._mode_covariances(distance)
        # It is the sum, over the axes, of each coordinate's ordinary autocovariance.
        weights = heat.coefficients(times)
        moments = np.zeros(weights.shape[1])
        for axes in in_batches(np.arange(points.shape[1]), len(self._root)):
            along = points[:, axes].toarray()
            start = self._root[:, None] * (along - self.stationary @ along)
            moments += [np.vdot(start, t) for t in heat.terms(self._step.dot, start, len(moments))]
        return weights @ moments

    def covariance_draws(self, distance: Resistance, time: float, count: int, seed: int) -> Floats:
        """Return the energies of random currents whose covariance matrix is ``P − ππᵀ``."""
        if heat.term_count(time / 2) > MAX_TERMS_TO_SAMPLE:
            raise TooLargeError(
                f"A walk of time {time:g} is too long to be sampled. Choose a shorter one."
            )
        rng, draws = np.random.default_rng([seed, 2]), np.empty(count)
        weights = heat.coefficients(np.array([time / 2]))
        for part in in_batches(np.arange(count), len(self._root), CELLS_SAMPLED_AT_ONCE):
            with one_step("Sampling the walk", part[0] / count):
                signs = rng.choice([-1.0, 1.0], (len(self._root), len(part)))
                currents = self._root[:, None] * heat.series(self._step.dot, signs, weights)[0]
                currents -= np.outer(self.stationary, currents.sum(axis=0))
                draws[part] = distance.energies(currents)
        return draws

    def summed(self, rows: Sparse, columns: Sparse, time: float) -> Floats:
        rows, columns = (side @ sparse.diags_array(self._root) for side in (rows, columns))
        if self._spectrum_pays(rows.shape[0], time):
            rates, modes = self._spectrum
            sums = ((rows @ modes) * np.exp(-time * rates)) @ (columns @ modes).T
        else:
            start, weights = rows.T.toarray(order="C"), heat.coefficients(np.array([time]))
            sums = (columns @ heat.series(self._step.dot, start, weights)[0]).T
        sizes = (np.sqrt(side.multiply(side).sum(axis=1)) for side in (rows, columns))
        return np.where(sums > ROUNDING * np.outer(*sizes), sums, 0)

    def _spectrum_pays(self, vectors: int, time: float) -> bool:
        size = len(self._root)
        # Each unit is about a nanosecond. The spectrum is cached, so it may cost a few series.
        series = heat.term_count(time) * (vectors * (self._step.nnz + 4 * size) + 10_000)
        spectrum = size**2 if "_spectrum" in vars(self) else size**3 / 16
        return size <= MAX_NODES_FOR_A_SPECTRUM / 3 and spectrum < series

    @cached_property
    def _spectrum(self) -> tuple[Floats, Floats]:
        """Each mode's rate of decay, and the modes as columns."""
        _require_spectrum(len(self._root))
        Budget("The random walker's eigenvectors").require(6 * 8 * len(self._root) ** 2)
        report("Finding the walker's modes")
        values, modes = np.linalg.eigh(self._step.toarray())
        return np.maximum(1 - values, 0), modes

    def _mode_covariances(self, distance: Distance) -> Floats:
        """Return each mode's part of the variance of π."""
        if distance not in self._by_mode:
            modes = self._root[:, None] * self._spectrum[1]
            modes -= np.outer(self.stationary, modes.sum(axis=0))
            squared = distance.submatrix(np.arange(len(modes)))
            self._by_mode[distance] = -np.einsum("ij,ij->j", modes, squared @ modes) / 2
        return self._by_mode[distance]


def _require_spectrum(size: int) -> None:
    if size > MAX_NODES_FOR_A_SPECTRUM:
        raise TooLargeError(
            "Under this distance, the random walker needs every eigenvector of the graph, and "
            f"is limited to {MAX_NODES_FOR_A_SPECTRUM:,} nodes. A partition or the Euclidean "
            "distance has no such limit."
        )


walk_on = per_network(Walk)


class Walker(Joint):
    def __init__(self, network: Network, time: float) -> None:
        self._walk, self._time = walk_on(network), time
        super().__init__(network, self._walk.stationary, self._walk.stationary)

    def _require_measurable(self, distance: Distance) -> None:
        if distance.coordinates() is None:
            _require_spectrum(len(self.nodes))

    def _covariance(self, distance: Distance, to_second: Floats) -> float:
        return float(self._walk.covariances(distance, np.array([self._time]))[0])

    def _covariance_draws(
        self, distance: Resistance, sample: Sample, independent: Floats
    ) -> Floats:
        return self._walk.covariance_draws(distance, self._time, len(independent), sample.seed)

    def _summed(self, rows: Sparse, columns: Sparse) -> Floats:
        return self._walk.summed(rows, columns, self._time)

    def _within(self, component: Network, kept: Mask) -> Joint:
        return Walker(component, self._time)
