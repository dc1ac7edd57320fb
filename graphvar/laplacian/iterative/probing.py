"""Refine one distribution's variance with solves that are made for it: the Hutch++ method.

The variance is the trace of a matrix on the support, of which the local part is known. In the rest,
the shared sample shows which few directions dominate, such as a heavy node or the step between two
communities. Each of those gets a solve. Random signs then probe what is left.

References
----------
Meyer, Musco, Musco and Woodruff, Hutch++: optimal stochastic trace estimation, Symposium on
Simplicity in Algorithms, 2021.
"""

import numpy as np

from graphvar.laplacian.iterative.reduced import FAULT
from graphvar.laplacian.iterative.sampling import FIELDS, Sample
from graphvar.utils.arrays import Floats
from graphvar.utils.blas import one_thread
from graphvar.utils.memory import Budget

PROBES, MAX_DIRECTIONS, TOLERANCE = 16, 16, 1e-4
# A direction dominates if it has this share of the sampled part.
MIN_SHARE = 0.1


class Probing:
    """Independent, unbiased draws of a distribution's variance."""

    @one_thread()
    def __init__(self, sample: Sample, p: Floats) -> None:
        support = np.flatnonzero(p)
        Budget(FAULT).require(24 * FIELDS * len(support))
        self._sample, self._roots = sample, np.sqrt(p[support])[:, None]
        self._to_core = sample.system.extension[support].T
        self._rng = np.random.default_rng([sample.seed, 2])
        fields = sample.fields[support]
        weighted = self._roots * (fields - p[support] @ fields)
        shares, vectors = np.linalg.eigh(weighted.T @ weighted)
        # From the smallest up, each is compared with all that would be left with it.
        dominant = np.flatnonzero(shares > MIN_SHARE * shares.cumsum() + 1e-9 * shares[-1])
        count = FIELDS - dominant[dominant >= FIELDS - MAX_DIRECTIONS].min(initial=FIELDS)
        self._directions = np.linalg.qr(weighted @ vectors[:, FIELDS - count :])[0]
        self._known = sample.local_variance(p)
        self._pending = self._directions
        self.draws = np.zeros(0)
        #: Loose solves make the draws too low, by no more than this.
        self.bias = 0.0

    @one_thread()
    def draw(self) -> Floats:
        """Add some draws, and return all so far."""
        signs = self._rng.choice([-1.0, 1.0], (len(self._roots), max(PROBES, len(self.draws))))
        signs -= self._directions @ (self._directions.T @ signs)
        count = self._pending.shape[1]
        energies, errors = self._beyond_local(np.hstack([self._pending, signs]))
        self._known, self._pending = self._known + energies[:count].sum(), self._pending[:, :0]
        self.bias = max(self.bias, float(errors[:count].sum() + errors[count:].mean()))
        self.draws = np.append(self.draws, self._known + energies[count:])
        return self.draws

    def _beyond_local(self, vectors: Floats) -> Floats:
        """Return the energies of the vectors' currents less their local parts, and their errors."""
        system, roots = self._sample.system, self._roots
        currents = roots * (vectors - roots * (roots.T @ vectors))

        def solve(columns: slice) -> Floats:
            on_core = self._to_core @ currents[:, columns]
            solved = system.solver.solve(on_core, TOLERANCE)
            local = self._sample.local.core_energies(on_core)
            return np.array([solved.energies - local, solved.errors])

        return np.hstack(system.in_blocks("Refining", solve, currents.shape[1]))
