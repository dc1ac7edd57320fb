import networkx as nx
import numpy as np
import pytest
from threadpoolctl import threadpool_info

import graphvar as gv
from graphvar.laplacian import Elimination, Resistances, elimination_ranks
from graphvar.utils.blas import one_thread, product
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
    potentials = Elimination(weights, elimination_ranks(weights), inside).solve(currents)
    assert potentials[inside] == pytest.approx(np.linalg.solve(block, currents[inside]))
    assert not potentials[~inside].any()


@pytest.mark.parametrize("any_order", [False, True])
def test_resistances_match_the_pseudoinverse_in_any_order(weighted, any_order):
    weights, omega = gv.Network(weighted).weights, dense_resistances(weighted)
    shuffled = np.random.default_rng(3).permutation(len(weighted))
    resistances = Resistances(weights, shuffled if any_order else elimination_ranks(weights))
    assert resistances.to_ground == pytest.approx(omega[resistances.grounds[0]], abs=1e-9)
    assert resistances.curvature == pytest.approx(1 - (weights * omega).sum(axis=1) / 2, abs=1e-9)


def test_the_factor_of_a_grid_stays_sparse():
    weights = gv.generate("grid", rows=100, columns=100).weights
    elimination = Resistances(weights, elimination_ranks(weights)).elimination
    assert elimination.share_count() < 10_000**2 / 200


def test_a_large_product_leaves_the_thread_limit_as_it_was():
    before, ones = threadpool_info(), np.ones((600, 600))
    with one_thread():
        limited = threadpool_info()
        assert (product(ones, ones) == 600).all()
        assert threadpool_info() == limited
    assert threadpool_info() == before


def test_the_thread_limit_ends_with_its_last_user():
    before = threadpool_info()
    first, second = one_thread(), one_thread()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    assert 1 in [pool["num_threads"] for pool in threadpool_info()]
    second.__exit__(None, None, None)
    assert threadpool_info() == before
