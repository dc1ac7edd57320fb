"""Graphs whose resistance matrix would not fit, checked by closed forms and by SuperLU."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

import graphvar as gv

N = 100_000


def linked(first, second):
    one_way = sparse.csr_array((np.ones(len(first)), (first, second)), shape=(N, N))
    return one_way + one_way.T


def test_a_long_path_has_its_two_ends_and_peels_in_pairs():
    path = gv.Network(linked(np.arange(N - 1), np.arange(1, N)))
    best = gv.max_variance(path)
    assert (best.support, best.variance) == ([0, N - 1], pytest.approx((N - 1) / 4, rel=1e-11))
    assert gv.core_layers(path) == {i: 1 + min(i, N - 1 - i) for i in range(N)}


def test_a_long_cycle_is_uniform():
    best = gv.max_variance(linked(np.arange(N), (np.arange(N) + 1) % N))
    assert np.allclose(list(best.distribution.values()), 1 / N, rtol=1e-9, atol=0)
    assert best.variance == pytest.approx((N**2 - 1) / (12 * N), rel=1e-11)


def test_a_huge_star_has_all_its_leaves():
    best = gv.max_variance(linked(np.zeros(N - 1, dtype=int), np.arange(1, N)))
    assert (len(best.support), best.variance) == (N - 1, pytest.approx(1 - 1 / (N - 1), rel=1e-11))


def test_the_maximum_of_a_large_geometric_graph_holds_under_superlu():
    network = gv.random_geometric("square", 40_000, seed=1)
    best, curvature = gv.max_variance(network), np.array(list(gv.curvature(network).values()))
    p = np.array(list(best.distribution.values()))
    factor = splu(sparse.csc_array(csgraph.laplacian(network.weights))[1:, 1:])
    # QΩ = 2 p0 uᵀ − 2I gives Ωp up to a constant, and C2 and C3 need no more.
    means = np.append(0, factor.solve(2 * (curvature - p)[1:]))
    assert means[p > 0] == pytest.approx(means.max(), abs=1e-8)
    green = factor.solve(np.eye(len(p), 1, -best.support[0])[1:] - np.eye(len(p), 1, -7)[1:])
    resistance = green[best.support[0] - 1, 0] - green[6, 0]
    assert gv.variance(network, {best.support[0]: 1, 7: 1}) == pytest.approx(resistance / 4)


def test_a_huge_expander_is_refused_before_all_of_it_is_ordered(monkeypatch):
    pymetis, ordered = pytest.importorskip("pymetis"), []
    dissect = pymetis.nested_dissection
    monkeypatch.setattr(
        pymetis, "nested_dissection", lambda part: ordered.append(part) or dissect(part)
    )
    with pytest.raises(gv.TooLargeError, match="memory"):
        gv.core_layers(linked(*np.random.default_rng(1).integers(0, N, (2, 8 * N))))
    assert [len(part.adj_starts) < N / 2 for part in ordered] == [True]


def test_a_network_travels_without_its_factorisation():
    network = gv.generate("rgg")
    before, best = len(pickle.dumps(network)), gv.max_variance(network)
    assert len(pickle.dumps(network)) == before
    assert gv.max_variance(pickle.loads(pickle.dumps(network))) == best


def test_heavy_libraries_wait_until_they_are_needed():
    script = (
        "import sys, numpy, graphvar.cli, graphvar; graphvar.max_variance(numpy.ones((3, 3)));"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    heavy = {"cvxpy", "dash", "networkx", "plotly", "pymetis", "scipy.spatial", "shapely"}
    assert heavy.isdisjoint(loaded)
