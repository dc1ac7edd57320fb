"""The direct solver, behind the protocols of `graphvar.laplacian.solver`."""

import numpy as np
from scipy import sparse

from graphvar.laplacian.direct import substitution
from graphvar.laplacian.direct.factorisation import Analysis, Factorisation, reserve_for_analysis
from graphvar.laplacian.direct.ordering import elimination_keys
from graphvar.laplacian.direct.selected_inversion import SelectedResistances, selected_inversion
from graphvar.laplacian.solver import Factor, GroundedInverse, LaplacianSolver, with_ground
from graphvar.utils.arrays import Floats, Indices, Mask, Sparse, induced
from graphvar.utils.memory import reserve
from graphvar.utils.threads import cached_property

BYTES_PER_MULTIPLIER = 72


class DirectSolver(LaplacianSolver):
    """One elimination order, which serves every factorisation of a graph and of its subgraphs."""

    def __init__(self, weights: Sparse, keys: Indices | None = None) -> None:
        reserve_for_analysis(weights)
        self.weights = weights
        self._keys = elimination_keys(weights) if keys is None else keys
        # Every front holds the ground, which adds least fill if it would come last in any case.
        self.ground_priority = self._keys

    def grounded(self, grounds: Mask) -> GroundedInverse:
        return DirectInverse(self.weights, self._keys, grounds)

    def leaking(self, leaks: Floats) -> GroundedInverse:
        weights, ground = with_ground(self.weights, leaks)
        return DirectInverse(weights, np.append(self._keys, 0), ground)

    def subgraph(self, kept: Mask) -> LaplacianSolver:
        return DirectSolver(induced(self.weights, kept), self._keys[kept])

    def flops(self, grounds: Mask) -> float:
        return sum(front.flops for front in Analysis(self.weights, self._keys, grounds).fronts)


class DirectInverse(GroundedInverse):
    """A factorisation. Its selected inversion is done once, when it is first needed."""

    def __init__(self, weights: Sparse, keys: Indices, grounds: Mask) -> None:
        self.grounds, self._weights = grounds, weights
        self._factorisation = Factorisation(weights, keys, grounds)

    def solve(self, currents: Floats) -> Floats:
        return substitution.solve(self._factorisation, currents)

    def diagonal(self) -> Floats:
        return self._selected.to_ground

    def curvature(self) -> Floats:
        order, (earlier, later, weights) = self._factorisation.order, self._factorisation.links
        to_ground, along_links = self._selected
        # Each term c ω lies between 0 and 1. SciPy sums a sparse matrix's rows pairwise, which
        # keeps a hub's error small.
        entries = weights * along_links, (earlier, later)
        terms = sparse.csr_array(entries, shape=(len(order) + 1,) * 2)
        sums = np.empty(len(self.grounds))
        sums[order] = (terms.sum(axis=1) + terms.T.tocsr().sum(axis=1))[:-1]
        at_grounds = self._weights[np.flatnonzero(self.grounds)]
        at_grounds.data = at_grounds.data * to_ground[at_grounds.indices]
        sums[self.grounds] = at_grounds.sum(axis=1)
        return 1 - sums / 2

    def energies(self, currents: Floats) -> Floats:
        return substitution.energies(self._factorisation, currents)

    def submatrix(self, nodes: Indices) -> Floats:
        return substitution.inverse_submatrix(self._factorisation, nodes)

    def submatrix_cells(self, nodes: Indices) -> int:
        return len(nodes) * int(substitution.reach(self._factorisation, nodes)[0].sum())

    def link_resistances(self) -> Sparse:
        earlier, later, _ = self._factorisation.links
        node_at = np.append(self._factorisation.order, np.flatnonzero(self.grounds))
        ends = np.sort([node_at[earlier], node_at[later]], axis=0)
        along_links = self._selected.along_links
        return sparse.csr_array((along_links, tuple(ends)), shape=self._weights.shape)

    def factor(self, max_entries: int) -> Factor | None:
        factorisation = self._factorisation
        if (entries := factorisation.frontal_entries()) > max_entries:
            return None
        reserve("Listing the factor", BYTES_PER_MULTIPLIER * (entries + 2 * len(self.grounds)))
        return Factor(factorisation.order, factorisation.pivots, factorisation.multipliers())

    @cached_property
    def _selected(self) -> SelectedResistances:
        return selected_inversion(self._factorisation)
