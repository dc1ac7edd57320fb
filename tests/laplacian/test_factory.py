"""Every measure reaches its solver through the factory, and uses only the protocol."""

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csgraph

import graphvar as gv
from graphvar.distances import distance_on
from graphvar.laplacian import GroundedInverse, LaplacianSolver, factory
from graphvar.laplacian.direct.factorisation import Factorisation
from graphvar.laplacian.solver import with_ground
from graphvar.utils.arrays import induced
from graphvar.web.shared.kernels import kernel_of
from tests.cases import with_weights


class DenseSolver(LaplacianSolver):
    """The least that a solver must be, by LAPACK's general inverse. Its ground is a hub."""

    def __init__(self, weights):
        self.weights, self.ground_priority = weights, np.diff(weights.indptr)

    def grounded(self, grounds):
        return DenseInverse(self.weights, grounds)

    def leaking(self, leaks):
        return DenseInverse(*with_ground(self.weights, leaks))

    def subgraph(self, kept):
        return DenseSolver(induced(self.weights, kept))


class DenseInverse(GroundedInverse):
    def __init__(self, weights, grounds):
        self.grounds, self._laplacian = grounds, csgraph.laplacian(weights).toarray()
        self._inverse, free = np.zeros(weights.shape), np.ix_(~grounds, ~grounds)
        self._inverse[free] = np.linalg.inv(self._laplacian[free])

    def solve(self, currents):
        return self._inverse @ currents

    def diagonal(self):
        return self._inverse.diagonal()

    def curvature(self):
        return self._laplacian @ self.diagonal() / 2 + self.grounds


def use_dense_solver(monkeypatch):
    monkeypatch.setattr(factory, "DirectSolver", DenseSolver)
    # Any route to the direct solver that avoids the factory now fails.
    monkeypatch.delattr(Factorisation, "__init__")


def masses(graph, count):
    return np.random.default_rng(1).dirichlet(np.ones(len(graph)), count)


def maximum(graph):
    best = gv.max_variance(graph)
    p = np.array(list(best.distribution.values()))
    return [best.variance, best.exact, *p, *(p > 0)]


# The larger graph takes the active-set method, and the smaller one the sweep.
GRAPHS = {
    "karate": nx.karate_club_graph,
    "geometric": lambda: gv.random_geometric("square", 260, seed=1).to_networkx(),
}
MEASURES = {
    "variance": lambda graph: gv.variance(graph, masses(graph, 1)[0]),
    "variances": lambda graph: gv.variances(graph, masses(graph, 3)),
    "squared_distances": gv.squared_distances,
    "max_variance": maximum,
    "core_layers": gv.core_layers,
    "curvature": gv.curvature,
    "covariance of links": lambda graph: gv.covariance(graph, gv.joint(graph, "link")),
    "covariance of any pairs": lambda graph: gv.covariance(graph, masses(graph, len(graph))),
    "distribution_distance": lambda graph: gv.distribution_distance(graph, *masses(graph, 2)),
    "late diffusion": lambda graph: gv.diffuse(graph, {0: 1}, [1e4]),
}


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("name", GRAPHS)
def test_another_solver_behind_the_factory_gives_the_same_results(monkeypatch, name, measure):
    graph = with_weights(GRAPHS[name](), decades=2)
    expected = MEASURES[measure](graph)
    use_dense_solver(monkeypatch)
    assert MEASURES[measure](graph) == pytest.approx(expected, rel=1e-9, abs=1e-11)


def test_a_solver_without_a_factor_sends_the_browser_no_kernel(monkeypatch):
    assert kernel_of(distance_on(gv.generate("karate"), "resistance")).kind == "factor"
    use_dense_solver(monkeypatch)
    assert kernel_of(distance_on(gv.Network(nx.karate_club_graph()), "resistance")).kind == "none"
