import networkx as nx
import numpy as np
import pytest
import shapely
from scipy.spatial.distance import cdist

import graphvar as gv
from graphvar.generators.catalogue import GENERATORS
from graphvar.generators.domains import DOMAINS, sample_points, shape_of
from tests.cases import exact_graph


def same(first, second):
    return first.nodes == second.nodes and (first.weights != second.weights).nnz == 0


@pytest.mark.parametrize("n", [1, 2, 30, 500])
@pytest.mark.parametrize("domain", DOMAINS)
def test_the_default_radius_connects_points_inside_the_domain(domain, n):
    for seed in range(3):
        graph = gv.random_geometric(domain, n=n, seed=seed)
        assert (len(graph), graph.component_count) == (n, 1)
        assert shapely.contains_xy(shape_of(domain), *graph.positions.T).all()


def test_exactly_the_pairs_within_the_radius_are_linked():
    graph = gv.random_geometric("L", n=200, radius=0.15, seed=4)
    close = cdist(graph.positions, graph.positions) <= 0.15
    assert np.array_equal(graph.weights.toarray(), close & ~np.eye(200, dtype=bool))


@pytest.mark.parametrize("domain", DOMAINS)
def test_points_are_uniform_so_their_mean_is_the_centroid(domain):
    shape = shape_of(domain)
    points = sample_points(shape, 40_000, np.random.default_rng(1))
    assert shape.is_valid
    assert points.mean(axis=0) == pytest.approx(shape.centroid.coords[0], abs=0.007)


def test_a_radius_too_small_is_refused_with_one_that_works():
    with pytest.raises(gv.DisconnectedError, match=r"Try 0\.\d+") as refusal:
        gv.random_geometric("A", n=300, radius=0.005, seed=1)
    radius = float(str(refusal.value).split("Try ")[1].split(",")[0])
    assert gv.random_geometric("A", n=300, radius=radius, seed=1).component_count == 1


@pytest.mark.parametrize("name", GENERATORS)
def test_one_seed_gives_one_graph_and_another_seed_another(name):
    assert same(gv.generate(name), gv.generate(name))
    if any(parameter.name == "seed" for parameter in GENERATORS[name].parameters):
        assert not same(gv.generate(name, seed=1), gv.generate(name, seed=2))


@pytest.mark.parametrize(
    ("name", "parameters", "expected"),
    [
        ("karate", {}, exact_graph("karate")),
        ("karate-weighted", {}, exact_graph("karate-weighted")),
        ("les-miserables", {}, nx.les_miserables_graph()),
        ("florentine", {}, nx.florentine_families_graph()),
        ("star", {"weights": "1, 1 1;3"}, exact_graph("star-1-1-1-3-tie")),
        ("path", {"n": "41"}, exact_graph("path-41")),
        ("grid", {"rows": 7, "columns": 9}, exact_graph("grid-7x9")),
        ("cycle", {"n": 5}, nx.cycle_graph(5)),
        ("complete", {"n": 5}, nx.complete_graph(5)),
        ("hypercube", {"dimension": 3}, nx.cubical_graph()),
        ("hypercube", {"dimension": 1}, nx.path_graph(2)),
        ("barbell", {"bell": 2, "bar": 1}, nx.path_graph(5)),
        ("blocks", {"blocks": 2, "size": 3, "inside": 0, "between": 1}, nx.turan_graph(6, 2)),
    ],
)
def test_named_graphs_are_what_they_say(name, parameters, expected):
    made = gv.generate(name, **parameters).to_networkx()
    assert nx.is_isomorphic(
        made, expected, edge_match=nx.isomorphism.numerical_edge_match("weight", 1)
    )


@pytest.mark.parametrize(
    ("name", "parameters", "cause"),
    [
        ("moon", {}, "no graph called 'moon'"),
        ("rgg", {"domain": "moon"}, "Shape must be one of"),
        ("rgg", {"n": "many"}, "Nodes must be a whole number from 1 to 200,000, not 'many'"),
        ("rgg", {"n": 2.5}, "whole number"),
        ("rgg", {"n": 10_000, "radius": 1}, "smaller"),
        ("path", {"length": 3}, "no parameter 'length'. It takes 'n'"),
        ("star", {"weights": "1, x"}, "not 'x'"),
        ("star", {"weights": [1, 0]}, "positive number, but one is 0"),
        ("star", {"weights": "1 nan"}, "positive number"),
        ("configuration", {"degrees": "0.2 0.3"}, "more than 1"),
    ],
)
def test_bad_parameters_are_refused_with_their_cause(name, parameters, cause):
    with pytest.raises(gv.GraphvarError, match=cause):
        gv.generate(name, **parameters)


@pytest.mark.parametrize("wrong", [{"domain": "Z"}, {"n": 0}, {"radius": -1}, {"seed": 0.5}])
def test_random_geometric_checks_its_arguments(wrong):
    with pytest.raises(gv.InputError, match=str(*wrong.values())):
        gv.random_geometric(**wrong)
