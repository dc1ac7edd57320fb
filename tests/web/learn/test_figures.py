from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.web.learn.figures import (
    conditions,
    families,
    indices,
    layers,
    routes,
    simplex,
    spread,
    stars,
)
from graphvar.web.learn.figures.figure import EXAMPLES

approx = pytest.approx
DABS = [0, 1, 3, 4, 2, 1, 0, 0, 0, 1, 0]
OPEN_ROADS = [[1] * 15 + [0, 0], [1] * 17, [0] + [1] * 13 + [0, 0, 1]]
CLAW, EQUAL = [1, 2, 2, 0.25, 0, 0], [1] * 6


def drawn(figure):
    graph = nx.empty_graph(len(figure["graph"]["labels"]))
    graph.add_weighted_edges_from(figure["graph"]["links"])
    return graph


def test_on_a_line_the_variance_is_the_ordinary_one():
    figure, sample = spread.on_a_line(DABS), np.repeat(np.arange(len(DABS)), DABS)
    assert [figure["variance"], figure["ordinary"]] == approx([sample.var()] * 2)
    assert [figure["mean"], figure["deviation"]] == approx([sample.mean(), sample.std()])


def test_the_ends_of_the_line_are_neighbours_on_the_ring():
    figure = spread.on_a_ring([1, *[0] * 9, 1])
    assert [figure["variance"], figure["line"]] == approx([1 / 4, 100 / 4])


@pytest.mark.parametrize("detour", [2, 3, 6])
def test_routes_conduct_in_parallel(detour):
    figure = routes.between_the_ends(4, detour)
    expected = [1 / (1 / 3 + others / detour) for others in range(6)]
    assert figure["resistances"] == approx(expected)
    assert figure["paths"] == approx([3] + [min(3, detour)] * 5)
    assert figure["voltage"][:2] == approx([expected[3], 0])
    assert figure["current"][:4] == approx([expected[3] / n for n in (3, detour, detour, detour)])


def test_two_equal_dabs_pass_c2_and_fail_c3():
    assert conditions.check_painting([1, *[0] * 7, 1])["holds"] == [True, True, False]


def test_painting_the_farthest_node_again_and_again_reaches_the_maximum():
    mass = [1, *[0] * 7, 1]
    for _ in range(5):
        figure = conditions.check_painting(mass)
        assert not all(figure["holds"])
        mass[np.argmax(figure["gain"])] += 1
    figure = conditions.check_painting(mass)
    assert all(figure["holds"])
    assert figure["answer"] == mass
    assert figure["variance"] == approx(figure["maximum"])


@pytest.mark.parametrize("name", ["puzzle", *EXAMPLES])
def test_each_step_solves_c2_on_what_is_left_and_the_last_is_the_maximum(name):
    figure = conditions.solver_steps(name)
    inverse = np.linalg.pinv(nx.laplacian_matrix(drawn(figure)).toarray(), 1e-10)
    omega = inverse.diagonal()[:, None] + inverse.diagonal() - 2 * inverse
    for step in figure["steps"]:
        mass, left = np.array(step["mass"]), ~np.array(step["removed"])
        assert mass[left].sum() == approx(1)
        assert (omega @ mass)[left] == approx(2 * step["variance"])
        assert (omega @ mass).max() <= 2 * step["variance"] + 1e-9
        assert (step["spent"] == 0) == (step is figure["steps"][-1])
    assert mass[left].min() > 0


def test_a_trees_boundary_is_some_of_its_leaves():
    figure = families.on_a_tree([0, 0, 0, 0, 2, 3, 4, 5, 6, 7])
    assert (figure["leaves"], figure["leavesUsed"], figure["othersUsed"]) == (4, 3, 0)
    assert len({tuple(point) for point in figure["graph"]["points"]}) == 11


def test_a_path_has_half_on_each_end():
    figure = families.on_a_path([1, 4, 0.5])
    assert figure["p"] == approx([0.5, 0, 0, 0.5])
    assert [figure["maximum"], figure["formula"]] == approx([3.25 / 4] * 2)


@pytest.mark.parametrize(
    ("name", "known"),
    [
        ("cycle", nx.cycle_graph(8)),
        ("complete", nx.complete_graph(5)),
        ("cube", nx.cubical_graph()),
        ("petersen", nx.petersen_graph()),
    ],
)
def test_even_paint_is_the_maximum_until_the_symmetry_breaks(name, known):
    figure = families.on_a_symmetric_graph(name)
    assert nx.is_isomorphic(drawn(figure), known)
    assert figure["even"]
    value = nx.effective_graph_resistance(known) / len(known) ** 2
    assert [figure["maximum"], figure["uniform"]] == approx([value] * 2)
    weights = [1] * known.number_of_edges()
    weights[2] = 4
    broken = families.on_a_symmetric_graph(name, weights)
    assert [link[2] for link in broken["graph"]["links"]] == weights
    assert not broken["even"]
    assert broken["maximum"] > broken["uniform"]


@pytest.mark.parametrize("k", [0.5, 1, 1.75])
@pytest.mark.parametrize("beyond", [-1.25, -0.25, 0, 0.25])
def test_the_odd_leaf_drops_out_at_three_times_the_others(k, beyond):
    figure = stars.star_and_twin(k, 3 * k + beyond)
    for graph in figure["star"], figure["twin"]:
        assert graph["p"][-4:] == approx(figure["formula"])
        assert graph["maximum"] == approx(graph["formula"])
        assert (graph["p"][-1] > 0) == (beyond < 0)


def test_the_karate_club_has_five_layers():
    figure = layers.peeled("karate")
    assert (len(figure["sizes"]), figure["sizes"][0], figure["remaining"][:2]) == (5, 13, [34, 21])
    assert figure["shells"] == len(set(nx.core_number(drawn(figure)).values()))


@pytest.mark.parametrize("roads", OPEN_ROADS)
def test_both_forms_of_each_index_agree_with_networkx(roads):
    graph, groups = drawn(indices.kirchhoff(roads)), [0, 0, 2, 0, 0, 1, 1, 1, 2, 1]
    sets = [{node for node in graph if groups[node] == group} for group in range(3)]
    for figure, expected in [
        (indices.kirchhoff(roads), nx.effective_graph_resistance(graph)),
        (indices.kemeny(roads, 0), nx.kemeny_constant(graph)),
        (indices.kemeny(roads, 6), nx.kemeny_constant(graph)),
        (indices.modularity(roads, groups), nx.community.modularity(graph, sets)),
    ]:
        assert [figure["classical"], figure["product"]] == approx([expected] * 2)


def test_equal_weights_make_a_regular_tetrahedron():
    figure = simplex.embedded(EQUAL)
    assert [figure[key] for key in ("squaredRadius", "variance", "maximum")] == approx([3 / 16] * 3)
    assert figure["best"] == [0, 0, 0]
    assert simplex.diverse(EQUAL, [1, 1, 0, 0])["diversity"] == approx(2)
    assert simplex.diverse(EQUAL, [1, 1, 0, 0])["magnitude"] == approx(4)


def test_the_maximum_falls_short_of_the_sphere_by_its_distance_from_the_centre():
    figure = simplex.embedded(CLAW)
    assert figure["curvature"][0] < 0
    assert figure["variance"] - figure["maximum"] == approx(np.square(figure["best"]).sum())


@pytest.mark.parametrize("node", range(4))
def test_removal_lowers_the_squared_radius_by_the_formula(node):
    figure = simplex.without(CLAW, node)
    assert figure["variance"] - figure["formula"] == approx(figure["after"]["variance"])
    assert [pair[2] for pair in figure["resistances"]] == approx(
        [pair[3] for pair in figure["resistances"]]
    )


def test_an_address_names_the_very_graph_that_is_drawn():
    removal = simplex.without(CLAW, 0)
    for figure in [
        spread.on_a_ring(DABS),
        routes.between_the_ends(3, 4),
        conditions.solver_steps("dumbbell"),
        families.on_a_path([1, 0.5]),
        indices.modularity(OPEN_ROADS[0], [0] * 10),
        {**removal, **removal["after"]},
    ]:
        query = dict(parse_qsl(urlsplit(figure["address"]).query))
        for setting in "paint", "view", "distance", "groups":
            query.pop(setting, None)
        opened = gv.generate(query.pop("graph"), **query)
        assert list(map(str, opened.nodes)) == figure["graph"]["labels"]
        assert opened.weights.toarray() == approx(nx.to_numpy_array(drawn(figure)))
