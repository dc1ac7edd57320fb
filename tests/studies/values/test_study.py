"""The study of a whole table, against dense linear algebra."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import graphvar as gv
from graphvar.measures.estimates import sample_of
from graphvar.studies.values import cluster_order, column_positions, example_table, study_pair
from graphvar.studies.values.tables import study_record
from graphvar.utils.progress import reporting_to
from tests.cases import dense_resistances, iterate, social_graph

GRAPH = social_graph(60, decades=1)
OMEGA = dense_resistances(GRAPH)
PATH = nx.path_graph(6)


def masses(count, graph=GRAPH):
    return np.random.default_rng(0).lognormal(size=(len(graph), count))


def energy_root(x):
    """Return the polarisation on the nodes with a value, from the resistances among them."""
    held = ~np.isnan(x)
    z = x[held] - x[held].mean()
    return np.sqrt(-z @ OMEGA[np.ix_(held, held)] @ z / 2)


def pearson(x, y):
    held = ~np.isnan(x + y)
    kernel, pair = np.exp(-OMEGA[np.ix_(held, held)]), np.array([x, y])[:, held]
    pair -= pair.mean(axis=1, keepdims=True)
    products = pair @ kernel @ pair.T
    return products[0, 1] / np.sqrt(products.diagonal().prod())


def only(study):
    (column,) = study.columns.values()
    return column


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("batched", [False, True])
def test_every_measure_agrees_with_its_dense_form(gaps, batched, monkeypatch):
    table = masses(5)
    if gaps:
        table[:20, 1] = table[10:25, 3:] = np.nan
    if batched:
        halves = "graphvar.measures.values.columns.in_batches"
        monkeypatch.setattr(halves, lambda items, _: np.array_split(items, min(2, len(items))))
    study = gv.study_values(GRAPH, table, draws=19)
    for x, column in zip(table.T, study.columns.values(), strict=True):
        p, held = np.nan_to_num(x) / np.nansum(x), np.flatnonzero(~np.isnan(x))
        links = nx.to_numpy_array(GRAPH)[np.ix_(held, held)]
        assert column.variance == pytest.approx(p @ OMEGA @ p / 2)
        assert column.share_of_maximum * gv.max_variance(GRAPH).variance == pytest.approx(
            column.variance
        )
        assert (column.centre, column.count) == ([(OMEGA @ p).argmin()], len(held))
        assert column.polarisation == pytest.approx(energy_root(x))
        assert column.morans_i == pytest.approx(gv.morans_i(links, x[held]))
    for found, measure in (
        (study.distances, lambda x, y: energy_root(x - y)),
        (study.pearson, pearson),
    ):
        expected = [[measure(x, y) for y in table.T] for x in table.T]
        np.testing.assert_allclose(found, expected, atol=1e-9)
    pooled = np.nansum(table, axis=1) / np.nansum(table)
    assert study.components.total == pytest.approx(pooled @ OMEGA @ pooled / 2)


def test_nearly_equal_columns_keep_the_digits_of_their_distance():
    x = np.array([5.0, 0, 3, 9, 1, 4])
    table = {"x": x, "near": x + 2.0**-30 * np.array([1, 0, 0, 0, -1, 0]), "same": x + 1}
    distances = gv.study_values(PATH, table, draws=0).distances
    assert (distances[0] * 2**30).tolist() == pytest.approx([0, 2, 0], abs=1e-5)


def test_the_tests_are_those_of_the_single_functions_with_q_values_across_them():
    table = masses(4)
    study = gv.study_values(GRAPH, table, draws=199, seed=3)
    alone = [gv.variance_test(GRAPH, x, draws=199, seed=3) for x in table.T]
    p_values, columns = [test.p_value_two_sided for test in alone], study.columns.values()
    assert [one.p_value for one in columns] == p_values
    assert [one.z_score for one in columns] == pytest.approx([test.z_score for test in alone])
    assert [one.q_value for one in columns] == pytest.approx(
        stats.false_discovery_control(p_values)
    )
    upper = np.triu_indices(4, 1)
    pairs = zip(table.T[upper[0]], table.T[upper[1]], strict=True)
    p_values = [gv.pearson_test(GRAPH, *xy, draws=199, seed=3).p_value_two_sided for xy in pairs]
    assert study.pearson_p_values[upper].tolist() == p_values
    assert study.pearson_q_values.T[upper] == pytest.approx(stats.false_discovery_control(p_values))


def test_one_pair_is_compared_as_in_the_whole_study():
    network, matrix = gv.Network(GRAPH), masses(3)
    matrix[:9, 0] = matrix[5:12, 2] = np.nan
    table = gv.NodeTable(network.nodes, "xyz", matrix)
    study, pair = (
        gv.study_values(network, table, draws=99),
        study_pair(network, table, "z", "x", draws=99),
    )
    assert (pair.distance, pair.pearson, pair.p_value) == pytest.approx(
        (study.distances[0, 2], study.pearson[0, 2], study.pearson_p_values[0, 2])
    )
    assert pair.count == len(network) - 12


def test_columns_without_a_shared_node_are_not_called_uncorrelated():
    table = gv.NodeTable(range(2), "xy", [[1, np.nan], [np.nan, 2]])
    pair = study_pair(gv.Network(nx.path_graph(2)), table, "x", "y")
    assert (pair.distance, pair.pearson, "was left out" in pair.summary) == (None, None, True)
    assert "no node has a value in both" in pair.notes[-1]


def test_a_signed_column_has_no_variance_and_its_polarisation_is_tested():
    study = gv.study_values(nx.path_graph(30), {"vote": np.arange(30) - 9, "posts": {0, 2}})
    vote = study.columns["vote"]
    assert (vote.variance, vote.centre, vote.share_of_maximum) == (None, None, None)
    assert (vote.statistic, vote.p_value) == ("polarisation", 0.002)
    assert vote.test.observed == pytest.approx(vote.polarisation)
    assert "positive part, its negative part or a shift" in vote.notes[0]
    assert study.components.total == pytest.approx(0.5)
    assert "'vote'" in study.notes[0]


@pytest.mark.parametrize(
    ("signed", "mass"),
    [
        ("positive", [0, 0, 0, 0, 1, 3]),
        ("negative", [2, 1, 0, 0, 0, 0]),
        ("shift", [0, 1, 2, 2, 3, 5]),
    ],
)
def test_a_part_of_a_signed_column_has_a_variance(signed, mass):
    x = [-2, -1, 0, 0, 1, 3]
    column = only(gv.study_values(PATH, {"x": x}, signed=signed, draws=9))
    assert column.variance == pytest.approx(gv.variance(PATH, mass))
    assert column.polarisation == pytest.approx(gv.polarisation(PATH, x))


def test_values_are_shuffled_only_among_the_nodes_that_have_one():
    column = only(gv.study_values(PATH, {"x": [1, *[np.nan] * 4, 3]}, draws=20))
    assert column.test.draws == pytest.approx(np.full(20, 5 * 3 / 16))
    assert "4 nodes without a value" in column.notes[0]
    assert "no link joins" in column.notes[1]


def test_constant_and_empty_columns_get_sentences_and_no_nan():
    table = {"flat": [0.1] * 6, "zero": [0] * 6, "blank": [np.nan] * 6, "x": range(6)}
    study = gv.study_values(PATH, table | {"below": [-1] * 6, "one": [2] + [np.nan] * 5}, draws=9)
    flat, zero, blank, *_ = study.columns.values()
    assert flat.variance == pytest.approx(35 / 36)
    assert (flat.polarisation, flat.morans_i, flat.p_value, flat.q_value) == (0, None, None, None)
    assert (zero.variance, blank.polarisation, blank.count) == (None, None, 0)
    assert ("same value everywhere" in flat.summary, "no values" in blank.summary) == (True, True)
    record = json.loads(json.dumps(study_record(study), allow_nan=False))
    assert record["pearson"]["flat"]["x"] is record["distances"]["blank"]["x"] is None
    assert record["distances"]["flat"]["zero"] == 0


@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.path_graph(2), nx.empty_graph(2)])
def test_the_smallest_graphs_can_be_studied(graph):
    study = gv.study_values(graph, {"x": {0: 1}, "y": {0: -2}}, draws=9)
    assert study.columns["x"].variance == 0
    json.dumps(study_record(study), allow_nan=False)


def test_one_component_is_studied_and_lost_values_are_named():
    graph = nx.disjoint_union(PATH, nx.path_graph(3))
    table = {"inside": {0, 4}, "both": {0, 2, 6, 8}}
    study = gv.study_values(graph, table, draws=0)
    assert [one.variance for one in study.columns.values()] == pytest.approx([1, 0.5])
    assert "left out of 'both'." in " ".join(study.notes)
    second = gv.study_values(graph, table, draws=0, component=2)
    assert [one.variance for one in second.columns.values()] == [None, pytest.approx(0.5)]
    with pytest.raises(gv.InputError, match="outside this component"):
        gv.study_values(graph, {"x": [np.nan] * 6 + [1, 2, 3]})


def test_a_distance_that_ignores_links_spans_the_components():
    graph = nx.disjoint_union(nx.path_graph(2), nx.path_graph(2))
    study = gv.study_values(graph, {"x": {0, 3}, "y": {0, 1}}, [{0, 1}, {2, 3}], draws=9)
    assert [one.variance for one in study.columns.values()] == pytest.approx([0.25, 0])
    assert (study.distances, study.columns["x"].polarisation) == (None, None)
    assert "need a connected graph" in study.notes[0]


def test_what_was_skipped_in_reading_the_table_is_noted():
    other = gv.NodeTable([0, 1, 99], ["x"], [[1], [2], [3]], ["Seen before."])
    for measure in gv.study_values, gv.variance_components:
        assert measure(PATH, other).notes == ["Skipped nodes that are not in the graph: 99."]
        frame = pd.DataFrame({"kind": list("aab"), "node": [0, 1, 0], "value": [1.5, 2, 3]})
        assert "as zero" in " ".join(measure(PATH, frame).notes)


def test_a_lower_bound_gives_no_share_of_the_maximum():
    study = gv.study_values(nx.petersen_graph(), {"x": {0, 1}}, "geodesic", draws=0)
    assert (only(study).share_of_maximum, study.max_variance) == (None, None)
    assert "lower bound" in study.notes[0]


def test_above_the_limit_dense_work_is_left_out_with_a_note():
    study = gv.study_values(nx.path_graph(5_001), {"x": {0, 4}, "y": {1, 4}})
    assert (study.pearson, study.pearson_p_values, study.draws) == (None, None, 199)
    assert (study.columns["x"].variance, study.distances[0, 1]) == pytest.approx((1, 1))
    assert "limited to 5,000 nodes" in study.notes[0]


def test_the_work_reports_progress_and_can_be_stopped():
    stages = []
    with reporting_to(lambda stage, _: stages.append(stage)):
        gv.study_values(GRAPH, masses(3), draws=9)
    assert {"Measuring the columns", "Testing the correlations"} <= {*stages}

    def stop(stage, _):
        if stage == "Testing the correlations":
            raise InterruptedError

    with reporting_to(stop), pytest.raises(InterruptedError):
        gv.study_values(GRAPH, masses(3), draws=9)


class TestOnAGraphThatFillsIn:
    graph = social_graph()
    table = masses(3, graph) - [0, 0, 1]

    def test_variances_are_labelled_estimates_and_the_rest_is_exact(self, monkeypatch):
        exact = gv.study_values(self.graph, self.table, kernel=None, draws=99)
        iterate(monkeypatch)
        study = gv.study_values(self.graph, self.table, kernel=None, draws=99)
        for name in "column 1", "column 2":
            found, right = study.columns[name], exact.columns[name]
            assert 0 < abs(found.variance - right.variance) < 4 * found.variance_error
            assert found.test.draws == pytest.approx(right.test.draws, rel=0.02)
            assert (found.summary.count("≈"), found.centre_is_exact) == (2, False)
        assert study.columns["column 3"].test.draws == pytest.approx(
            exact.columns["column 3"].test.draws
        )
        assert study.distances == pytest.approx(exact.distances)
        assert study.components.between == pytest.approx(exact.components.between)
        assert abs(study.components.total - exact.components.total) < 4 * study.components.error
        assert "estimated by sampling" in " ".join(study.notes)

    def test_the_single_functions_say_that_they_estimate(self, monkeypatch):
        iterate(monkeypatch)
        network, x = gv.Network(self.graph), self.table[:, 0]
        test, parts = gv.variance_test(network, x, draws=9), gv.variance_components(network, x)
        by_field = sample_of(network).variance_draws(x / x.sum())
        assert test.observed == pytest.approx(by_field.mean(), rel=1e-6)
        assert all("estimate" in found.notes[-1] for found in (test, parts))

    def test_exact_results_can_be_asked_for(self, monkeypatch):
        iterate(monkeypatch, factorise=True)
        x, omega = self.table[:, 0] / self.table[:, 0].sum(), dense_resistances(self.graph)
        study = gv.study_values(self.graph, {"x": x}, draws=9, pairs=False, exact=True)
        found = [
            only(study).variance,
            gv.variance_test(self.graph, x, draws=9, exact=True).observed,
            gv.variance_components(self.graph, {"x": x}, exact=True).total,
        ]
        assert found == pytest.approx([x @ omega @ x / 2] * 3, rel=1e-9)
        assert (only(study).variance_error, study.notes) == (0, [])


def test_the_example_shows_each_kind_of_column():
    network = gv.Network(nx.grid_2d_graph(12, 12))
    columns = gv.study_values(network, example_table(network), pairs=False).columns
    assert "more concentrated" in columns["One place"].summary
    assert "more spread out" in columns["Both ends"].summary
    assert "more polarised" in columns["Two camps"].summary
    assert len(column_positions(list(columns))) == 6


@pytest.mark.parametrize(
    ("names", "order"),
    [
        (["2020-03", "2019-12", "2020-01"], [1, 2, 0]),
        (["2020Q2", "2020Q1", "2019 Q4"], [2, 1, 0]),
        (["week 10", "week 9", "total", "week 11"], [1, 0, 3]),
        (["column 1", "column 2", "column 3"], []),
    ],
)
def test_names_that_are_times_are_put_in_order(names, order):
    assert list(column_positions(names)) == [names[i] for i in order]


def test_clustering_puts_points_on_a_line_in_order():
    points = np.array([7, 0, 30, 1, 15, 3])
    order = cluster_order(abs(points[:, None] - points).astype(float))
    assert points[order].tolist() in (sorted(points), sorted(points)[::-1])
