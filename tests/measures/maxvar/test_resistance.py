from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphvar as gv
from graphvar.measures.maxvar import maximum
from tests import rational
from tests.cases import (
    connected_graphs,
    dense_resistances,
    distributions,
    mild_weights,
    tie_prone_weights,
)


def star_formula(weights):
    """Return the leaves' masses and the maximum variance of a weighted star, in fractions."""
    k = [Fraction(weight) for weight in weights]
    leaves = sorted(k)
    while (len(leaves) - 2) * leaves[-1] >= sum(leaves):
        leaves.pop()
    count, total = len(leaves), sum(leaves)
    masses = [max(0, Fraction(1, 2) - (count - 2) * weight / (2 * total)) for weight in k]
    return masses, (sum(1 / weight for weight in leaves) - (count - 2) ** 2 / total) / 4


@given(connected_graphs(st.one_of(tie_prone_weights, st.integers(1, 1000))))
def test_the_support_satisfies_c1_to_c3_in_exact_arithmetic(graph):
    best, omega = gv.max_variance(graph), rational.resistances(graph)
    p = rational.equalising_distribution(omega, best.support)
    means = rational.mean_resistances(omega, p)
    assert min(p.values()) > 0
    assert max(means) == means[best.support[0]]
    assert best.variance == pytest.approx(max(means) / 2, rel=1e-12)
    assert best.distribution == pytest.approx({n: p.get(n, 0) for n in graph}, abs=1e-13)


@given(connected_graphs(st.integers(-12, 12).map(lambda power: 10.0**power), most_nodes=8))
def test_weights_across_24_decades_lose_no_accuracy(graph):
    omega, support = rational.resistances(graph), list(graph)
    curvature = p = rational.equalising_distribution(omega, support)
    while min(p.values()) <= 0:
        p = rational.equalising_distribution(omega, [node for node in p if p[node] > 0])
    best = gv.max_variance(graph)
    assert gv.curvature(graph) == pytest.approx(curvature, abs=1e-14)
    assert best.distribution == pytest.approx({n: p.get(n, 0) for n in graph}, abs=1e-12)
    assert best.variance == pytest.approx(max(rational.mean_resistances(omega, p)) / 2, rel=1e-12)


@given(connected_graphs(), st.data())
def test_no_distribution_beats_the_maximum(graph, data):
    p, best = data.draw(distributions(len(graph))), gv.max_variance(graph)
    assert gv.variance(graph, p) <= best.variance * (1 + 1e-12)
    assert best.variance - gv.variance(graph, p) <= max(gv.variance_gain(graph, p).values()) + 1e-10


@given(connected_graphs(most_nodes=40, extra_links=False))
def test_tree_support_lies_in_the_leaves(tree):
    assert all(tree.degree(node) == 1 for node in gv.max_variance(tree).support)


@given(connected_graphs(tie_prone_weights))
def test_only_paths_have_a_support_of_two(graph):
    is_path = nx.is_tree(graph) and max(degree for _, degree in graph.degree) <= 2
    assert (len(gv.max_variance(graph).support) == 2) == is_path


@given(st.lists(mild_weights, min_size=1, max_size=300))
def test_a_path_splits_its_mass_between_its_ends(weights):
    path = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    best = gv.max_variance(path)
    assert best.support == [0, len(weights)]
    assert best.variance == pytest.approx(sum(1 / weight for weight in weights) / 4, rel=1e-12)


@given(st.integers(3, 200), st.sets(st.integers(2, 9), max_size=3))
def test_node_transitive_graphs_are_uniform(size, jumps):
    best = gv.max_variance(nx.circulant_graph(size, [1, *jumps]))
    assert list(best.distribution.values()) == pytest.approx([1 / size] * size, abs=1e-13)


@given(st.lists(st.integers(1, 12), min_size=2, max_size=15))
def test_stars_and_configuration_graphs_follow_the_closed_form(weights):
    masses, variance = star_formula(weights)
    star = gv.max_variance(gv.weighted_star(weights))
    assert list(star.distribution.values()) == pytest.approx([0, *masses], abs=1e-13)
    assert star.support == [leaf + 1 for leaf, mass in enumerate(masses) if mass]
    assert star.variance == pytest.approx(variance, rel=1e-12)

    twin = gv.max_variance(gv.configuration_graph(weights))
    assert twin.support == [node for node, mass in enumerate(masses) if mass]
    assert twin.variance == pytest.approx(variance * (sum(weights) - 1) / sum(weights), rel=1e-12)


@pytest.mark.parametrize(("last", "kept"), [(3 - 1e-11, True), (3, False), (3 + 1e-11, False)])
def test_a_tie_is_told_from_a_near_tie(last, kept):
    assert (4 in gv.max_variance(gv.weighted_star([1, 1, 1, last])).support) == kept


@pytest.mark.parametrize("build", [gv.weighted_star, gv.configuration_graph])
def test_ties_are_found_among_a_thousand_neighbours(build):
    weights = [998] * 1000 + [1000] * 5 + [1003] * 20
    assert len(gv.max_variance(build(weights)).support) == 1000


@pytest.mark.parametrize(
    "graph",
    [
        gv.random_geometric("A", 700, seed=3).to_networkx(),
        nx.barabasi_albert_graph(900, 2, seed=1),
        nx.random_labeled_tree(600, seed=1),
        nx.tadpole_graph(500, 1),
        nx.grid_2d_graph(20, 31),
        nx.gnp_random_graph(200, 0.5, seed=1),
    ],
    ids=["geometric", "scale-free", "tree", "tadpole", "grid", "dense"],
)
def test_larger_graphs_satisfy_c1_to_c3_under_the_pseudoinverse(graph):
    best = gv.max_variance(graph)
    p = np.array(list(best.distribution.values()))
    means = dense_resistances(graph) @ p
    assert p.min() >= 0
    assert p.sum() == pytest.approx(1)
    assert means[p > 0] == pytest.approx(2 * best.variance, rel=1e-9)
    assert means.max() <= 2 * best.variance * (1 + 1e-9)


def test_cvxpy_finds_the_same_support_on_a_geometric_graph():
    graph = gv.random_geometric("star", 250, seed=2)
    exact, convex = gv.max_variance(graph), gv.max_variance(graph, method="cvxpy")
    assert convex.support == exact.support
    assert convex.distribution == pytest.approx(exact.distribution, abs=1e-9)


@pytest.mark.parametrize("method", ["exact", "cvxpy"])
def test_one_node_and_two_nodes(method):
    one = gv.max_variance(nx.empty_graph(["a"]), method=method)
    assert (one.variance, one.distribution, one.support, one.gap) == (0, {"a": 1}, ["a"], 0)
    two = gv.max_variance(np.array([[0, 4], [4, 0]]), method=method)
    assert (two.variance, two.support) == (pytest.approx(1 / 16), [0, 1])


def test_a_poor_solution_is_exposed_by_its_certificate(monkeypatch):
    monkeypatch.setattr(maximum, "resistance_maximiser", lambda operator: np.array([0.5, 0.5, 0]))
    with pytest.warns(gv.GraphvarWarning, match="between 0.25 and 1.25"):
        assert gv.max_variance(nx.path_graph(3)).gap == pytest.approx(1)


@pytest.mark.parametrize(
    "measure", [gv.max_variance, gv.curvature, gv.kirchhoff_index, gv.kemeny_constant]
)
def test_a_disconnected_graph_is_refused(measure):
    with pytest.raises(gv.DisconnectedError, match="2 components"):
        measure(nx.Graph([(0, 1), (2, 3)]))


def test_an_unknown_method_is_named():
    with pytest.raises(gv.InputError, match="no method 'simplex'"):
        gv.max_variance(nx.path_graph(2), method="simplex")
