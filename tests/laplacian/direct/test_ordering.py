"""Each graph goes to an ordering whose work on it is bounded, with PyMetis or without."""

import sys

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph, linalg

import graphvar as gv
from graphvar.laplacian.direct import minimum_degree, ordering
from graphvar.utils.progress import reporting_to

N = 8000


def linked(first, second):
    one_way = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(N, N))
    return gv.Network(one_way + one_way.T).largest_component().weights


def drawn(high, count=4 * N, seed=0):
    return np.random.default_rng(seed).integers(0, high, count)


def lattice(*sides):
    return gv.Network(nx.grid_graph(sides)).weights


def with_links(weights, first, second):
    return linked(*np.hstack([weights.nonzero(), [first, second]]))


SMALL_WORLDS = {
    "scale-free": lambda: gv.Network(nx.barabasi_albert_graph(N, 3, seed=1)).weights,
    "expander": lambda: linked(drawn(N), drawn(N, seed=1)),
    "chain of expanders": lambda: linked(drawn(N - 150), drawn(N - 150) + drawn(150, seed=1)),
    "mesh with a hub": lambda: with_links(lattice(80, 100), drawn(1, 2000), drawn(N, 2000)),
    "mesh with a core": lambda: with_links(lattice(80, 100), drawn(900), drawn(900, seed=1)),
}
MESHES = {
    "grid": lambda: lattice(80, 100),
    "geometric": lambda: gv.random_geometric("square", N, seed=1).weights,
    "cube": lambda: lattice(20, 20, 20),
}


@pytest.fixture
def without_metis(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymetis", None)


@pytest.fixture
def superlu_calls(monkeypatch):
    calls, spilu = [], linalg.spilu
    monkeypatch.setattr(linalg, "spilu", lambda *a, **k: calls.append(1) or spilu(*a, **k))
    return calls


def fill(weights, order=None):
    """Return the entries of SuperLU's factor, in this order or in its own of minimum degree."""
    matrix = sparse.csc_array(csgraph.laplacian(weights) + sparse.eye_array(weights.shape[0]))
    return linalg.splu(
        matrix if order is None else matrix[order][:, order],
        permc_spec="MMD_AT_PLUS_A" if order is None else "NATURAL",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    ).L.nnz


@pytest.mark.parametrize("hidden", [True, False])
@pytest.mark.parametrize("name", SMALL_WORLDS)
def test_superlu_never_orders_a_graph_that_expands(request, superlu_calls, name, hidden):
    request.getfixturevalue("without_metis") if hidden else pytest.importorskip("pymetis")
    weights = SMALL_WORLDS[name]()
    assert len(ordering.elimination_keys(weights)) == weights.shape[0]
    assert not superlu_calls


@pytest.mark.parametrize("name", MESHES)
def test_without_metis_a_mesh_still_gets_the_quickest_ordering(without_metis, superlu_calls, name):
    ordering.elimination_keys(MESHES[name]())
    assert len(superlu_calls) == 1


@pytest.mark.parametrize(
    "graph",
    [
        nx.barabasi_albert_graph(1500, 3, seed=1),
        nx.watts_strogatz_graph(1500, 6, 0.1, seed=1),
        nx.grid_2d_graph(40, 40),
        nx.disjoint_union_all([nx.wheel_graph(300), nx.complete_graph(40), nx.empty_graph(9)]),
        nx.empty_graph(200),
    ],
)
def test_the_rounds_fill_in_at_most_half_as_much_again_as_superlu(graph):
    weights = gv.Network(graph).weights
    index = minimum_degree.minimum_degree(weights)
    assert sorted(index) == list(range(len(graph)))
    assert fill(weights, np.argsort(index)) <= 1.5 * fill(weights)


def test_the_rounds_end_before_the_graph_outgrows_its_limit(monkeypatch):
    weights, entries, pivots = SMALL_WORLDS["expander"](), [], minimum_degree._pivots
    monkeypatch.setattr(minimum_degree, "MAX_ENTRIES", 0)
    monkeypatch.setattr(
        minimum_degree,
        "_pivots",
        lambda graph, *rest: entries.append(graph.nnz) or pivots(graph, *rest),
    )
    reports = []
    with reporting_to(lambda *_: reports.append(1)):
        index = minimum_degree.minimum_degree(weights)
    assert sorted(index) == list(range(weights.shape[0]))
    assert max(entries) <= minimum_degree.MAX_GROWTH * entries[0]
    # A job can be stopped at each report.
    assert 1 < len(entries) == len(reports) < 20
