"""Resistances of pairs and links, against networkx, exact fractions and Foster's theorem."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import graphvar as gv
from graphvar.errors import InputError, TooLargeError
from graphvar.measures import resistances
from tests import rational
from tests.cases import (
    EXACT,
    connected_graphs,
    dense_resistances,
    exact_graph,
    iterate,
    mesh_and_core,
    refuse_to_factorise,
    social_graph,
    with_weights,
)


def in_pieces():
    parts = [nx.wheel_graph(6), social_graph(60), nx.empty_graph(2), nx.cycle_graph(5)]
    return with_weights(nx.disjoint_union_all([*parts, nx.path_graph(2)]), 2)


GRAPHS = {
    "social": lambda: social_graph(decades=4),
    "mesh and core": mesh_and_core,
    "tree": lambda: with_weights(nx.random_labeled_tree(300, seed=1), 8),
    "pieces": in_pieces,
    "no links": lambda: nx.empty_graph(3),
}


@pytest.fixture(params=["direct", "iterative"])
def either_solver(request, monkeypatch):
    if request.param == "iterative":
        iterate(monkeypatch, factorise=True)


@pytest.mark.parametrize("name", GRAPHS)
def test_fosters_theorem(either_solver, name):
    graph = GRAPHS[name]()
    found = gv.effective_resistances(graph)
    assert len(found) == graph.number_of_edges()
    total = sum(graph.edges[link].get("weight", 1) * value for link, value in found.items())
    assert total == pytest.approx(len(graph) - nx.number_connected_components(graph), rel=1e-10)


def test_all_pairs_agree_with_networkx_and_components_are_infinitely_far_apart(either_solver):
    graph = in_pieces()
    expected = dict.fromkeys(itertools.product(graph, graph), math.inf)
    for nodes in nx.connected_components(graph):
        part = graph.subgraph(nodes)
        rows = nx.resistance_distance(part, weight="weight", invert_weight=False)
        expected |= {(i, j): rows[i][j] for i in part for j in part}
    assert gv.effective_resistances(graph, expected) == pytest.approx(expected, rel=1e-9)
    on_links = {link: expected[link] for link in graph.edges}
    assert gv.effective_resistances(graph) == pytest.approx(on_links, rel=1e-9)


@pytest.mark.parametrize("route", ["small tables", "solves", "solves, since there is no room"])
def test_every_route_to_chosen_pairs_agrees_with_the_pseudoinverse(monkeypatch, route):
    monkeypatch.setattr(resistances, "TABLE_BLOCK", 16)
    if route == "solves":
        iterate(monkeypatch)
    elif route != "small tables":
        refuse_to_factorise(monkeypatch)
        monkeypatch.setattr(resistances.Resistance, "solves_for", lambda *_: False)
    graph = social_graph()
    pairs = np.random.default_rng(1).integers(0, len(graph), (90, 2))
    omega = dense_resistances(graph)
    expected = {(i, j): omega[i, j] for i, j in pairs.tolist()}
    assert gv.effective_resistances(graph, pairs) == pytest.approx(expected, rel=1e-9)


def test_where_all_links_do_not_fit_the_error_says_what_does(monkeypatch):
    refuse_to_factorise(monkeypatch)
    for function in gv.effective_resistances, gv.link_curvature:
        with pytest.raises(TooLargeError, match=r"No room.*chosen pairs.*graphvar export"):
            function(social_graph())


def test_close_nodes_far_from_the_ground_keep_their_digits(either_solver):
    graph = nx.lollipop_graph(5, 6)
    graph.add_weighted_edges_from([(10, 11, 1e12), (11, 12, 3e12), (12, 13, 1e12), (13, 10, 1e12)])
    omega, pairs = rational.resistances(graph), [(10, 12), (13, 11), (11, 12), (0, 12)]
    expected = {(i, j): float(omega[i][j]) for i, j in pairs}
    assert gv.effective_resistances(graph, pairs) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("name", EXACT)
def test_link_curvature_follows_from_the_exact_curvature_of_the_nodes(either_solver, name):
    graph = exact_graph(name)
    omega, at_nodes = dense_resistances(graph), EXACT[name]["curvature"]
    expected = {(i, j): 2 * (at_nodes[i] + at_nodes[j]) / omega[i, j] for i, j in graph.edges}
    assert gv.link_curvature(graph) == pytest.approx(expected, rel=1e-9, abs=1e-9)


@given(connected_graphs(extra_links=False))
def test_on_a_tree_link_curvature_is_formans_times_the_weight(tree):
    expected = {
        (i, j): weight * (4 - tree.degree[i] - tree.degree[j])
        for i, j, weight in tree.edges(data="weight")
    }
    assert gv.link_curvature(tree) == pytest.approx(expected, abs=1e-9)


def test_each_component_has_its_own_curvature():
    graph = nx.disjoint_union_all([nx.path_graph(9), nx.complete_graph(4), nx.complete_graph(3)])
    found = gv.link_curvature(graph)
    # In a complete graph each node has the curvature 1/n, and each link the resistance 2/n.
    assert [found[9, 10], found[13, 14], found[0, 1]] == pytest.approx([2, 2, 1])


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        (("a", "b"), "'a' is no pair"),
        (["ab"], "'ab' is no pair"),
        ("ab", "must be a list"),
        (3, "must be a list"),
        ([("a", "b", 1)], "no pair"),
        ([(["a"], "b")], "no pair"),
        ([("a", "z")], "'z'"),
    ],
)
def test_what_is_no_list_of_pairs_is_refused(pairs, cause):
    with pytest.raises(InputError, match=cause):
        gv.effective_resistances(nx.path_graph("abc"), pairs)


def test_no_pairs_have_no_resistances():
    assert gv.effective_resistances(nx.path_graph(3), []) == {}
    assert gv.link_curvature(nx.empty_graph(1)) == {}
