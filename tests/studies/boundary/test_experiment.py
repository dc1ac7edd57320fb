import networkx as nx
import numpy as np
import pytest
from scipy import stats

import graphvar as gv
from graphvar.generators.domains import DOMAINS, sample_points, shape_of
from graphvar.studies.boundary import boundary_experiment
from graphvar.studies.boundary.conjecture import agreement, agreement_row, radius_sweep
from graphvar.studies.boundary.densities import DensityMap, distance_histograms
from graphvar.studies.boundary.runs import distances_to_boundary, run_once
from graphvar.studies.boundary.samples import design_of


def graph_by_networkx(design, run):
    positions = dict(enumerate(design.points(run).tolist()))
    return nx.random_geometric_graph(design.n, design.radius, pos=positions)


@pytest.mark.parametrize("domain", DOMAINS)
def test_the_support_lies_near_the_boundary(domain):
    found = boundary_experiment(domain, 200, 8, workers=1)
    assert found.ratio.high < 1
    assert found.nearer.low > 0.5


def test_on_a_complete_graph_the_support_is_like_all_nodes():
    found = boundary_experiment("square", 100, 20, radius=2, workers=1)
    assert found.ratio == pytest.approx((1, 1, 1))
    assert found.nearer == pytest.approx((0.5, 0.5, 0.5))
    assert len(found.support_points) == 2000
    # A uniform point in the unit square is a sixth from its boundary, on average.
    assert found.node_distance.low < 1 / 6 < found.node_distance.high


def test_distances_on_a_ring_count_the_hole():
    points = sample_points(shape_of("ring"), 300, np.random.default_rng(0))
    radii = np.linalg.norm(points - 0.5, axis=1)
    distances, by_hole = distances_to_boundary(shape_of("ring"), points)
    assert distances == pytest.approx(np.minimum(0.5 - radii, radii - 0.27), abs=2e-4)
    assert np.array_equal(by_hole, radii < 0.385)


def test_the_effect_size_is_a_normalised_mann_whitney_u():
    run = run_once(design_of("A", 150, None, 0), 0)
    support = run.distances[run.in_support]
    u = stats.mannwhitneyu(run.distances, support).statistic
    assert run.nearer == pytest.approx(u / (len(support) * len(run.distances)))
    _, *shares = distance_histograms([run])
    assert np.sum(shares, axis=1) == pytest.approx(1)


def test_disconnected_samples_are_counted_and_cut_down():
    design, expected = design_of("square", 80, 0.17, 5), []
    graphs = [graph_by_networkx(design, run) for run in range(12)]
    for graph in graphs:
        largest = graph.subgraph(max(nx.connected_components(graph), key=len))
        expected += [graph.nodes[node]["pos"] for node in gv.max_variance(largest).support]
    found = boundary_experiment("square", 80, 12, radius=0.17, seed=5, workers=1)
    assert 0 < found.disconnected == sum(not nx.is_connected(graph) for graph in graphs) < 12
    assert f"{found.disconnected} of 12 samples" in found.notes[-1]
    assert sorted(found.support_points.tolist()) == sorted(expected)


def test_even_points_have_density_one_up_to_the_rim():
    shape = shape_of("L")
    grid = DensityMap(shape)
    density = grid.of(sample_points(shape, 400_000, np.random.default_rng(0)))
    assert density[grid.inside] == pytest.approx(1, abs=0.2)


def test_the_prediction_is_the_support_of_the_configuration_graph():
    design = design_of("disc", 90, 0.3, 0)
    for run in range(4):
        graph = graph_by_networkx(design, run)
        true = set(gv.max_variance(graph).support)
        twin = set(gv.max_variance(gv.configuration_graph([k for _, k in graph.degree])).support)
        assert agreement(design, run).overlap == len(true & twin) / len(true | twin)


def test_the_overlap_grows_with_the_radius():
    # Not the widest: there the many nodes that are linked to all others enter or leave together.
    first, *_, last, _ = radius_sweep(design_of("A", 120, None, 0))
    sparse, dense = (agreement_row(d, [agreement(d, k) for k in range(8)]) for d in (first, last))
    assert sparse["overlap_high"] < dense["overlap_low"]


@pytest.mark.parametrize(
    "wrong",
    [{"n": 2}, {"runs": 0}, {"seed": -1}, {"workers": 0}, {"radius": np.nan}, {"radius": 0.001}],
)
def test_wrong_settings_are_refused(wrong):
    with pytest.raises(gv.InputError):
        boundary_experiment("A", **wrong)
