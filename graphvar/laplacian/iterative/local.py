"""The local part of the inverse, which is known exactly, so that only the rest is sampled.

Let M be Jacobi's preconditioner and ``H = I − M⁻¹Q`` its smoother. For currents that sum to zero,

    Q† = (2M⁻¹ − M⁻¹QM⁻¹) + H Q† Hᵀ

The first term is local, and the second is the covariance of a smoothed random field. This holds on
the core, and the eliminated nodes add an exact term of their own. In M, the thin part of the core
is one block, and its neighbours are left unsmoothed, which keeps that block's inverse apart.
"""

import numpy as np
from scipy import sparse

from graphvar.laplacian.iterative.blocks import off_diagonal_forms
from graphvar.laplacian.iterative.reduced import ReducedSystem
from graphvar.utils.arrays import Floats, Indices, Sparse, link_ends

PAIRS_AT_ONCE = 500_000


class LocalInverse:
    """A positive semidefinite matrix L, such that ``Q† − L`` is one too on currents."""

    def __init__(self, system: ReducedSystem) -> None:
        self._system, thin, extension = system, system.thin, system.extension
        #: The diagonal of M⁻¹ outside the thin part and its neighbours, and zero on those.
        self.scales = 1 / system.solver.degrees
        if thin is not None:
            self.scales[thin.nodes] = self.scales[system.weights[thin.nodes].indices] = 0
        self.diagonal = system.outer.power(2).sum(axis=1) + self._jacobi_forms(extension)
        if thin is not None:
            self.diagonal += thin.forms(extension)
        #: The local part of the energy of a unit current from each node to the sink.
        self.to_sink = self.diagonal - 2 * (extension @ self.relax(system.sink[:, None])[:, 0])

    def relax(self, currents: Floats) -> Floats:
        """Return ``M⁻¹ @ currents`` on the core."""
        potentials = self.scales[:, None] * currents
        if (thin := self._system.thin) is not None:
            potentials[thin.nodes] = thin.solve(currents)
        return potentials

    def product(self, current: Floats) -> Floats:
        """Return ``L @ current``."""
        system = self._system
        on_core = self.core_product((system.extension.T @ current)[:, None])
        return system.outer @ (system.outer.T @ current) + system.extension @ on_core[:, 0]

    def core_product(self, currents: Floats) -> Floats:
        """Return ``L @ currents`` on the core, for currents that lie on it."""
        relaxed = self.relax(currents)
        return 2 * relaxed - self.relax(self._system.solver.currents_of(relaxed))

    def core_energies(self, currents: Floats) -> Floats:
        """Return ``cᵀLc`` for each column of currents that lie on the core."""
        return np.einsum("ij,ij->j", currents, self.core_product(currents))

    def resistances(self, first: Indices, second: Indices) -> Floats:
        """Return the local part of each pair's resistance, without the thin part's share."""
        outer, extension = self._system.outer, self._system.extension
        found = np.empty(len(first))
        for start in range(0, len(first), PAIRS_AT_ONCE):
            part = slice(start, start + PAIRS_AT_ONCE)
            i, j = first[part], second[part]
            found[part] = (outer[i] - outer[j]).power(2).sum(axis=1)
            found[part] += self._jacobi_forms(extension[i] - extension[j])
        return found

    def _jacobi_forms(self, currents: Sparse) -> Floats:
        """Return ``cᵀ(D⁻¹ + D⁻¹WD⁻¹)c`` for each row c, which has only a few entries."""
        scaled = currents.data * self.scales[currents.indices]
        relaxed = sparse.csr_array((scaled, currents.indices, currents.indptr), currents.shape)
        own = np.bincount(link_ends(currents)[0], scaled * currents.data, currents.shape[0])
        return own + off_diagonal_forms(relaxed, self._system.weights)
