import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.laplacian import ResistanceOperator
from graphvar.laplacian.direct import DirectSolver
from graphvar.laplacian.direct.factorisation import Factorisation
from graphvar.laplacian.direct.ordering import elimination_keys
from tests.cases import dense_resistances


@pytest.fixture(params=["rgg", "scale-free", "grid", "balanced-tree", "blocks"])
def weighted(request):
    graph = gv.generate(request.param).largest_component().to_networkx()
    rng = np.random.default_rng(1)
    nx.set_edge_attributes(graph, {edge: rng.uniform(0.1, 10) for edge in graph.edges}, "weight")
    return graph


def test_solving_on_part_of_a_graph_matches_lapack(weighted):
    weights, rng = gv.Network(weighted).weights, np.random.default_rng(2)
    inside, currents = rng.random(len(weighted)) < 0.8, rng.normal(size=(len(weighted), 3))
    block = nx.laplacian_matrix(weighted).toarray()[np.ix_(inside, inside)]
    potentials = DirectSolver(weights).grounded(~inside).solve(currents)
    assert potentials[inside] == pytest.approx(np.linalg.solve(block, currents[inside]))
    assert not potentials[~inside].any()


@pytest.mark.parametrize("any_order", [False, True])
def test_resistances_match_the_pseudoinverse_in_any_order(weighted, any_order):
    weights, omega = gv.Network(weighted).weights, dense_resistances(weighted)
    shuffled = np.random.default_rng(3).permutation(len(weighted))
    operator = ResistanceOperator(DirectSolver(weights, shuffled if any_order else None))
    ground = operator.inverse.grounds.argmax()
    assert operator.to_ground == pytest.approx(omega[ground], abs=1e-9)
    assert operator.curvature == pytest.approx(1 - (weights * omega).sum(axis=1) / 2, abs=1e-9)


def test_the_factor_of_a_grid_stays_sparse():
    weights = gv.generate("grid", rows=100, columns=100).weights
    keys = elimination_keys(weights)
    factorisation = Factorisation(weights, keys, keys == keys.max())
    assert factorisation.frontal_entries() < 10_000**2 / 200


def test_the_exported_factor_multiplies_back_to_the_grounded_laplacian(weighted):
    inverse = ResistanceOperator(DirectSolver(gv.Network(weighted).weights)).inverse
    order, pivots, multipliers = inverse.factor(max_entries=len(weighted) ** 2)
    upper = np.eye(len(order)) - multipliers.toarray()[:, :-1]
    block = nx.laplacian_matrix(weighted).toarray()[np.ix_(order, order)]
    assert np.allclose(upper.T @ (pivots[:, None] * upper), block, rtol=0, atol=1e-9)
    assert inverse.factor(max_entries=1) is None
