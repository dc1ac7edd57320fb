import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import graphvar as gv
from graphvar.distances import distance_on
from graphvar.studies.nulls import MODELS, iter_null_test, null_test
from graphvar.studies.nulls.edge_swaps import can_be_rewired, rewired
from graphvar.studies.nulls.result import summary
from graphvar.studies.nulls.shuffle import Shuffler, _move
from graphvar.utils.progress import reporting_to
from tests.cases import connected_graphs

CLUB = gv.generate("karate")


@given(connected_graphs(), st.integers(0, 99))
def test_rewiring_keeps_degrees_weights_and_connectedness(graph, seed):
    other = rewired(gv.Network(graph), np.random.default_rng(seed)).network.to_networkx()
    assert dict(other.degree) == dict(graph.degree)
    assert nx.is_connected(other)
    before, after = (sorted(w for *_, w in g.edges(data="weight")) for g in (graph, other))
    assert before == after


@pytest.mark.parametrize(
    "graph", [nx.cycle_graph(60), nx.random_labeled_tree(80, seed=1), nx.grid_2d_graph(9, 9)]
)
def test_rewiring_makes_two_swaps_per_link_and_leaves_few_links_in_place(graph):
    other, swaps = rewired(gv.Network(graph), np.random.default_rng(0))
    assert (swaps // 2, other.component_count) == (len(graph.edges), 1)
    assert len(nx.intersection(graph, other.to_networkx()).edges) < 0.2 * len(graph.edges)


def test_rewiring_reaches_all_twelve_rings_on_five_nodes():
    ring, rng = gv.Network(nx.cycle_graph(5)), np.random.default_rng(0)
    found = {rewired(ring, rng).network.weights.toarray().tobytes() for _ in range(150)}
    assert len(found) == 12


def test_only_threshold_graphs_cannot_be_rewired():
    from networkx.algorithms.threshold import is_threshold_graph

    for graph in filter(nx.is_connected, nx.graph_atlas_g()[2:209]):
        assert can_be_rewired(gv.Network(graph)) != is_threshold_graph(graph)


def test_a_graph_that_allows_few_swaps_gets_a_note():
    graph = nx.complete_graph(16)
    graph.remove_edges_from([(0, 1), (2, 3)])
    assert "hard to rewire" in null_test(graph, np.eye(16), "rewire", draws=1).notes[0]


def test_weights_get_a_note():
    assert "Weights" in null_test(nx.karate_club_graph(), np.eye(34), "rewire", draws=1).notes[0]
    assert null_test(CLUB, np.eye(34), "rewire", draws=1).notes == []


@given(st.lists(st.integers(0, 3), min_size=16, max_size=16).filter(any), st.booleans(), st.data())
def test_shuffling_keeps_marginals_signs_and_symmetry(entries, symmetric, data):
    matrix = np.reshape(entries, (4, 4)).astype(float)
    matrix = matrix + matrix.T if symmetric else matrix
    rng = np.random.default_rng(data.draw(st.integers(0, 99)))
    other = Shuffler(sparse.csr_array(matrix)).shuffled(rng).toarray()
    assert other.min() >= 0
    for axis in 0, 1:
        assert other.sum(axis) == pytest.approx(matrix.sum(axis), abs=1e-13)
    assert not symmetric or (other == other.T).all()


def test_a_shuffle_of_two_entries_moves_a_uniform_share_of_the_smaller():
    matrix = sparse.csr_array(([0.25, 0.75], ([0, 2], [1, 3])), shape=(4, 4))
    shuffler, rng = Shuffler(matrix), np.random.default_rng(0)
    moved = [shuffler.shuffled(rng)[0, 3] for _ in range(400)]
    assert np.quantile(moved, [0, 0.5, 1]) == pytest.approx([0, 0.125, 0.25], abs=0.02)


def test_moves_in_rounds_equal_moves_in_turn():
    rng = np.random.default_rng(0)
    stocks, shares = rng.random(30), rng.random(200)
    sources, targets = rng.integers(30, size=(2, 2, 200))
    expected = stocks.copy()
    for (a, b), to, share in zip(sources.T, targets.T, shares, strict=True):
        amount = share * min(expected[a], expected[b]) / (2 if a == b else 1)
        np.add.at(expected, [a, b, *to], [-amount, -amount, amount, amount])
    _move(stocks, sources, targets, shares)
    assert stocks == pytest.approx(expected)


@pytest.mark.parametrize("distance", ["resistance", "geodesic"])
def test_each_draw_is_the_correlation_of_what_was_drawn(distance):
    joint = np.triu(CLUB.weights.toarray()) / 78
    rng = {model: np.random.default_rng([7, *model.encode(), 0]) for model in MODELS}
    drawn = {
        "rewire": (rewired(CLUB, rng["rewire"]).network, joint),
        "shuffle": (CLUB, Shuffler(sparse.csr_array(joint)).shuffled(rng["shuffle"])),
    }
    for model, way in itertools.product(MODELS, [distance, distance_on(CLUB, distance)]):
        test = null_test(CLUB, joint, model, way, draws=1, seed=7)
        assert test.observed == pytest.approx(gv.correlation(CLUB, joint, distance))
        assert test.draws[0] == pytest.approx(gv.correlation(*drawn[model], distance))


@pytest.mark.parametrize("model", MODELS)
def test_the_ends_of_a_link_are_closer_than_in_any_draw(model):
    ring = gv.Network(nx.circulant_graph(40, [1, 2]))
    test = null_test(ring, ring.weights, model, draws=9)
    assert (test.p_value, test.p_value_below) == (0.1, 1)
    assert test.z_score > 3


@pytest.mark.parametrize("model", MODELS)
def test_more_draws_extend_the_sequence_of_a_seed(model):
    steps = [test.draws.tolist() for test in iter_null_test(CLUB, CLUB.weights, model, draws=3)]
    assert [steps[2][:1], steps[2][:2]] == steps[:2]
    assert null_test(CLUB, CLUB.weights, model, draws=2).draws.tolist() == steps[1]
    assert null_test(CLUB, CLUB.weights, model, draws=2, seed=1).draws.tolist() != steps[1]


def test_draws_that_equal_the_data_up_to_rounding_are_no_evidence():
    # The same node twice has correlation 1 on any graph.
    test = null_test(CLUB, np.eye(34), "rewire", draws=9)
    assert (test.z_score, test.p_value, test.p_value_below) == (None, 1, 1)


def test_the_summary_counts_the_data_as_a_draw():
    test = summary("shuffle", 3.0, np.array([0.0, 2.0, 4.0]), [])
    assert (test.z_score, test.p_value, test.p_value_below) == (0.5, 0.5, 0.75)


def test_only_the_component_with_the_mass_is_rewired():
    graph = nx.disjoint_union(nx.cycle_graph(8), nx.star_graph(20))
    assert len(null_test(graph, {(0, 1): 1, (4, 5): 1}, "rewire", draws=2).draws) == 2


@pytest.mark.parametrize("model", MODELS)
def test_a_listener_can_cancel(model):
    def cancel(stage, fraction):
        if stage == MODELS[model].title and fraction:
            raise KeyError

    with reporting_to(cancel), pytest.raises(KeyError):
        null_test(CLUB, CLUB.weights, model)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"graph": nx.star_graph(4)}, "cannot be rewired"),
        ({"graph": nx.complete_graph(5)}, "cannot be rewired"),
        ({"distance": [{0, 1}, {2, 3, 4}]}, "does not follow the links"),
        ({"model": "swap"}, "no null model"),
        ({"draws": 0}, "number of draws"),
        ({"draws": 2.5}, "number of draws"),
        ({"seed": -1}, "seed"),
        ({"P": {(0, 1): 1}}, "undefined"),
    ],
)
def test_what_cannot_be_tested_is_refused(change, words):
    with pytest.raises(gv.InputError, match=words):
        null_test(**{"graph": nx.path_graph(5), "P": np.eye(5), "model": "rewire", **change})
