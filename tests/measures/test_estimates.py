import networkx as nx
import numpy as np
import pytest
from scipy import sparse, stats

import graphvar as gv
from graphvar.distances.resistance import Resistance
from graphvar.graph.network import link_list
from graphvar.measures import estimates
from graphvar.utils import threads
from tests.cases import dense_resistances, iterate, mesh_and_core, shared_file, social_graph

GRAPHS = {
    "social": social_graph,
    "six decades": lambda: social_graph(decades=6),
    "mesh and core": mesh_and_core,
}


def many_communities():
    """Cliques that each hang by one link, so that many directions matter alike."""
    graph = nx.random_regular_graph(6, 100, seed=1)
    for node in range(24):
        graph = nx.disjoint_union(graph, nx.complete_graph(7))
        graph.add_edge(node, len(graph) - 1)
    return graph


def paintings(graph):
    size, rng = len(graph), np.random.default_rng(1)
    degrees = np.array([degree for _, degree in graph.degree])
    hubs, heavy = np.isin(np.arange(size), np.argsort(-degrees)[:40]), rng.pareto(0.7, size)
    found = np.array([np.ones(size), np.arange(size) < 60, hubs, heavy])
    return found / found.sum(axis=1, keepdims=True)


@pytest.mark.parametrize("make", [*GRAPHS.values(), many_communities], ids=[*GRAPHS, "communities"])
@pytest.mark.parametrize("refined", [False, True])
def test_errors_cover_the_exact_value_as_often_as_they_claim(monkeypatch, make, refined):
    graph, seeds = make(), 30
    if not refined:
        monkeypatch.setattr(estimates, "MAX_RELATIVE_ERROR", 1)
    omega, masses = dense_resistances(graph), paintings(graph)
    exact = np.einsum("ij,jk,ik->i", masses, omega, masses) / 2
    iterate(monkeypatch)
    network = gv.Network(graph)
    found = [[gv.estimate_variance(network, p, seed=seed) for p in masses] for seed in range(seeds)]
    values, errors = np.array([[(one.value, one.error) for one in row] for row in found]).T
    scores = (values - exact[:, None]) / errors
    for width in 1, 2:
        least, most = stats.binom.interval(0.999, scores.size, 2 * stats.norm.cdf(width) - 1)
        assert least <= np.count_nonzero(abs(scores) <= width) <= most
    assert abs(scores.mean(axis=1)).max() < 3.5 / np.sqrt(seeds)
    if refined:
        assert (errors <= 0.0025 * values).all()
        assert abs(values / exact[:, None] - 1).max() < 0.01


def test_an_estimate_depends_on_its_seed_and_on_nothing_else(monkeypatch):
    iterate(monkeypatch, factorise=True)
    graph = social_graph()
    network, masses = gv.Network(graph), paintings(graph)
    first = [gv.estimate_variance(graph, p) for p in masses]
    (
        gv.curvature(network),
        gv.max_variance(network),
        gv.estimate_variance(network, masses[0], seed=3),
    )
    monkeypatch.setattr(threads, "MAX_THREADS", 1)
    assert [gv.estimate_variance(network, p) for p in masses] == first
    assert gv.estimate_variance(network, masses[0], seed=1) != first[0]


def test_what_is_cheap_is_exact(monkeypatch):
    path = nx.path_graph(50)
    assert gv.estimate_variance(path, set(path)) == gv.Estimate(pytest.approx(2499 / 300), 0)
    iterate(monkeypatch)
    assert gv.estimate_variance(path, {0, 49}) == gv.Estimate(pytest.approx(49 / 4), 0)
    assert gv.estimate_variance(path, {7}) == gv.Estimate(0, 0)


def test_an_estimate_keeps_to_one_component(monkeypatch):
    graph = social_graph()
    exact, both = dense_resistances(graph).mean() / 2, nx.disjoint_union(graph, nx.path_graph(3))
    iterate(monkeypatch)
    assert gv.estimate_variance(both, set(graph)).value == pytest.approx(exact, rel=0.01)
    with pytest.raises(gv.DisconnectedError):
        gv.estimate_variance(both, set(both))
    with pytest.raises(gv.InputError, match="seed"):
        gv.estimate_variance(graph, set(graph), seed=-1)


@pytest.mark.parametrize("sampled", [False, True])
@pytest.mark.parametrize("name", GRAPHS)
def test_the_other_estimates_lie_within_their_errors(monkeypatch, name, sampled):
    def assert_covered(values, errors, exact):
        assert np.any(errors) == sampled
        scores = (values - exact) / (errors + 1e-6 * abs(exact) + 1e-6)
        assert abs(scores).max() < 7
        assert np.mean(abs(scores) < 2) > 0.9

    graph = GRAPHS[name]()
    omega, p = dense_resistances(graph), paintings(graph)[0]
    if sampled:
        iterate(monkeypatch)
    network = gv.Network(graph)
    first, second, _ = link_list(network)
    assert_covered(*estimates.estimate_link_resistances(network), omega[first, second])
    curvature = 1 - (network.weights * omega).sum(axis=1) / 2
    assert_covered(*estimates.estimate_curvature(network), curvature)
    pairs = sparse.random_array(omega.shape, density=0.01, rng=1, format="csr")
    if sampled:
        mean = estimates.mean_of(estimates.sample_of(network).pair_draws(pairs))
    else:
        mean = gv.Estimate(Resistance(network).mean_over(pairs), 0.0)
    assert mean.value == pytest.approx(
        (pairs * omega).sum(), abs=4 * mean.error + 1e-6 * mean.value
    )
    _, gain, centre = estimates.estimate_moments(network, p)
    assert np.corrcoef(gain, omega @ p)[0, 1] > 0.97
    assert (omega @ p)[centre] <= 1.1 * (omega @ p).min()


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (1234.567, 12.3, "≈ 1235 ± 12"),
        (123456.7, 123.4, "≈ 1.2346e+05 ± 1.2e+02"),
        (8.545e-5, 2e-7, "≈ 8.545e-05 ± 2.0e-07"),
        (-0.004, 0.25, "≈ -0.00 ± 0.25"),
    ],
)
def test_an_estimate_is_written_to_the_digits_of_its_error(value, error, text):
    assert str(gv.Estimate(value, error)) == text


def test_the_developers_have_their_known_values_without_a_factorisation(monkeypatch):
    network = gv.read_graph(shared_file("values/developers_links.csv.gz"))
    monkeypatch.delattr("graphvar.laplacian.iterative.IterativeInverse._factorise")
    found, best = gv.estimate_variance(network, set(network.nodes)), gv.max_variance(network)
    assert abs(found.value - 0.334891934632) < 3 * found.error < 0.001
    assert best.variance == pytest.approx(2.939430481943, rel=1e-12)
    assert (len(best.support), best.exact, best.failure_chance) == (12, True, 1e-6)
    ids, labels = np.loadtxt(
        shared_file("values/developers_labels.csv.gz"), str, delimiter=",", skiprows=1, unpack=True
    )
    camps = [set(ids[labels == label].tolist()) for label in np.unique(labels)]
    assert gv.distribution_distance(network, *camps) == pytest.approx(0.00914357185496, rel=1e-11)
