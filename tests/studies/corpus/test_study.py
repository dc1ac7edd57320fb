from collections import Counter

import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.studies.corpus import (
    build_corpus,
    distance_table,
    generate_corpus,
    study_corpus,
    study_tables,
    virtual,
)
from graphvar.studies.corpus.groups import MAX_GROUPS
from graphvar.utils.progress import reporting_to
from tests.cases import dense_resistances

PATH = gv.Network(nx.path_graph(40))
# A path a-b-c-d-e beside a pair x-y.
PARTS = nx.union(nx.path_graph("abcde"), nx.path_graph("xy"))
MIXED = [list("ab"), list("abb"), list("de"), list("ae?"), list("xy?"), list("c"), []]


def quick(graph, sets, distance="geodesic", **options):
    return study_corpus(graph, sets, distance, **{"virtual": 300, "draws": 0, **options})


def test_coverage_counts_what_falls_outside_and_why():
    study = quick(PARTS, MIXED)
    found = study.coverage
    assert (found.sets_inside, found.sets_partly_outside, found.sets_outside) == (4, 1, 2)
    assert (found.sets, found.mentions, found.mentions_outside) == (7, 14, 4)
    assert (found.mentions_not_in_graph, found.mentions_in_other_components) == (2, 2)
    assert study_tables(study)["outside_names"].rows[:2] == [
        ("?", 2, "not in the graph"),
        ("x", 1, "in another component"),
    ]
    assert "largest of 2 components" in study.notes[0]


def test_size_counts_mentions_and_mass_follows_them():
    study = quick(PARTS, MIXED)
    expected = [1 / 4, 2 / 9, 1 / 4, np.nan, np.nan, 0, np.nan]
    assert study.variances == pytest.approx(expected, nan_ok=True)
    assert {size: one.count for size, one in study.sizes.items()} == {2: 2, 3: 1}
    assert study_tables(study)["sets"].rows[3] == ("3", None, 3, None, None)


def test_cooccurrence_drops_only_the_mentions_outside():
    study, pairs = quick(PARTS, MIXED), np.zeros((5, 5))
    pairs[0, 1], pairs[3, 4], pairs[0, 4] = 3, 1, 1
    first, second = np.indices((5, 5)).reshape(2, -1)
    # On a path, the geodesic covariance is the ordinary one.
    moments = np.cov(first, second, aweights=(pairs + pairs.T).ravel(), ddof=0)
    assert (study.marginal_variance, study.covariance) == pytest.approx(moments[0])
    assert study.correlation == pytest.approx(moments[0, 1] / moments[0, 0])


def test_rare_names_are_outside_and_pruning_cuts_them_from_the_graph():
    ring, sets = nx.cycle_graph(5), [[0, 3], [0, 3], [1, 2], [1, 2], [0, 4]]
    kept, cut = (quick(ring, sets, min_frequency=2, prune=prune) for prune in (False, True))
    assert (kept.coverage.mentions_rare, kept.coverage.sets_partly_outside) == (1, 1)
    assert (kept.variances[0], cut.variances[0]) == (2**2 / 4, 3**2 / 4)
    assert "Cut 1 node" in cut.notes[0]


def test_pruning_keeps_the_largest_component_that_is_left():
    found = quick(PARTS, [list("ab"), list("abe"), list("e")], prune=True).coverage
    assert [(one.name, one.reason) for one in found.outside_names] == [
        ("e", "in another component")
    ]


def test_a_distance_that_ignores_links_uses_all_components_and_no_rewiring():
    study = quick(PARTS, MIXED, iter([set("abx"), set("cdey")]), draws=2, prune=True)
    assert study.coverage.mentions_in_other_components == 0
    assert list(study.nulls) == ["shuffle"]
    assert "changes nothing" in study.notes[0]
    assert "does not follow the links" in study.notes[-1]


@pytest.mark.parametrize("way", ["table", "columns", "no table"])
def test_every_way_to_measure_gives_the_textbook_variances(way, monkeypatch):
    graph, rng = nx.karate_club_graph(), np.random.default_rng(0)
    sets = [rng.integers(10, size=size) for size in rng.integers(1, 9, 50)]
    monkeypatch.setattr(
        distance_table, "MAX_CELLS", {"table": 10**6, "columns": 100, "no table": 1}[way]
    )
    monkeypatch.setattr(distance_table, "PAIRS_AT_ONCE", 500)
    p = np.array([np.bincount(nodes, minlength=34) / len(nodes) for nodes in sets])
    expected = np.einsum("ij,jk,ik->i", p, dense_resistances(graph), p) / 2
    assert quick(graph, sets, "resistance").variances == pytest.approx(expected)


def test_a_tight_set_far_from_the_ground_keeps_its_digits():
    graph = nx.path_graph(9)
    graph[0][1]["weight"] = graph[7][8]["weight"] = 1e14
    found = quick(graph, [[0, 1], [7, 8], [3, 4]], "resistance").variances
    assert found * [1e14, 1e14, 1] == pytest.approx([0.25] * 3)


def test_virtual_pairs_on_a_path_have_the_exact_mean_and_u():
    pairs = quick(PATH, [[i, i + 1] for i in range(0, 40, 2)], virtual=20_000).sizes[2]
    assert pairs.virtual_mean == pytest.approx(40 * 41 / 24, rel=0.03)
    # Only the 39 neighbours among the 780 pairs tie with the real sets.
    assert pairs.u_normalised == pytest.approx(1 - 39 / 780 / 2, abs=0.003)


def test_a_size_with_no_virtual_set_is_not_tested():
    study = quick(PATH, [[0, 1, 1], [0, 1]])
    assert (study.sizes[3].u_normalised, study.sizes[3].p_value) == (None, None)
    assert "no virtual sets of size 3" in study.notes[0]


def test_large_sizes_get_fewer_virtual_sets_and_then_none(monkeypatch):
    monkeypatch.setattr(virtual, "MAX_PAIRS", 300_000)
    study = quick(PATH, [range(32), range(32), range(40), range(3)], virtual=1000)
    assert {size: one.virtual_count for size, one in study.sizes.items()} == {
        3: 1000,
        32: 250,
        40: 0,
    }
    assert "size 40: they would take too long" in study.notes[1]


def test_large_sizes_do_not_crowd_out_small_ones(monkeypatch):
    monkeypatch.setattr(virtual, "MAX_PAIRS", 260_000)
    sizes = quick(PATH, [range(32), range(32), range(3)], virtual=1000).sizes
    assert (sizes[3].virtual_count, sizes[32].virtual_count) == (1000, 0)


def test_the_extremes_are_not_won_by_repeats_or_single_nodes():
    sets = {"near": [0, 1, 2], "again": [2, 1, 0], "far": [0, 39], "one": [5, 5]}
    sets |= {"repeats": [0] * 20 + [12], **{f"{i}": [i, i + 10, i + 20] for i in range(20)}}
    study = quick(PATH, sets)
    most, least = study.most_coherent, study.least_coherent
    assert (most[0].name, most[0].members, least[0].name) == ("near", {0: 1, 1: 1, 2: 1}, "far")
    assert not {"again", "one"} & {one.name for one in most + least}
    assert not {one.name for one in most} & {one.name for one in least}
    twins = quick(PATH, [[0, 0, 0, 9], [0, 9], [3, 4]]).z_scores
    assert twins[0] == pytest.approx(twins[1])


def test_groups_are_ranked_by_their_wins():
    gaps = {"loose": 9, "tight": 1, "middling": 4}
    sets = {f"{name} {i}": [i, i + gap] for name, gap in gaps.items() for i in range(20)}
    groups = {name: name.split()[0] for name in sets} | {"stray": "lost"}
    study = quick(PATH, sets | {"stray": ["?"], "free": [0, 1]}, groups=groups)
    assert [(name, one.wins, one.median_variance) for name, one in study.groups.items()] == [
        ("tight", 2, 0.25),
        ("middling", 1, 4),
        ("loose", 0, 20.25),
    ]
    assert study.group_tests["tight", "loose"].u_normalised == 1
    # Each end is the pair's middle, of variance 399/12, plus or minus a half.
    assert study.groups["tight"].correlation == pytest.approx((399 - 3) / (399 + 3))
    assert "'lost'" in study.notes[0]


def test_only_the_largest_of_many_groups_are_ranked():
    study = quick(PATH, [[0, 1]] * 3001, groups=[*range(3000), 2999])
    assert (len(study.groups), study.groups["2999"].count) == (MAX_GROUPS, 2)
    assert "of 3,000 groups" in study.notes[0]


def test_sets_may_come_in_any_form():
    lists = [[0, 1, 1], [3, 9, 20]]
    forms = [dict(enumerate(lists)), map(iter, lists), np.array(lists), map(Counter, lists)]
    expected = study_tables(quick(PATH, lists))
    assert all(study_tables(quick(PATH, form)) == expected for form in forms)


def test_the_seed_decides_all_that_is_random():
    sets = generate_corpus(PATH, 0.5, 100)
    first, again, other = (
        study_tables(quick(PATH, sets, draws=2, seed=seed)) for seed in (1, 1, 2)
    )
    assert first == again
    assert all(first[name] != other[name] for name in ("sizes", "null_draws"))


@pytest.mark.parametrize(
    ("graph", "sets", "words"),
    [
        (nx.star_graph(3), [[1, 2], [0, 3]], "cannot be rewired"),
        (PATH, [[0], [1, 1]], "nothing co-occurs"),
        (PATH, [[0, 1, "?"]], "No set lies wholly inside"),
        (nx.empty_graph(1), [[0]], "nothing co-occurs"),
    ],
)
def test_what_does_not_apply_becomes_a_note(graph, sets, words):
    assert words in " ".join(quick(graph, sets, draws=1).notes)


def test_an_enormous_set_is_measured_but_its_pairs_are_not_listed():
    size = 30_000
    study = quick(nx.path_graph(size), [range(size)], "resistance", draws=1)
    assert study.variances[0] == pytest.approx((size**2 - 1) / (6 * size))
    assert study.covariance is None
    assert "sets of up to 30,000 nodes would take more" in study.notes[-1]


def test_a_listener_can_cancel_every_stage():
    sets, stages = generate_corpus(PATH, 0.5, 50), set()
    with reporting_to(lambda stage, _: stages.add(stage)):
        quick(PATH, sets, draws=1)
    assert len(stages) >= 10
    for last in stages:

        def cancel(stage, _, last=last):
            if stage == last:
                raise gv.InputError("cancelled")

        with reporting_to(cancel), pytest.raises(gv.InputError, match="cancelled"):
            quick(PATH, sets, draws=1)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"sets": "sets.csv"}, "use read_sets"),
        ({"sets": ["ab", "cd"]}, "must be a list of nodes"),
        ({"sets": [1, 2]}, "must be a list of nodes"),
        ({"sets": [[["a"]]]}, "cannot be a node"),
        ({"sets": [{"a": 0.5}]}, "whole numbers"),
        ({"sets": []}, "no sets"),
        ({"sets": [[]]}, "are empty"),
        ({"sets": [[1, 2]]}, "mention no node"),
        ({"sets": [["x", "y"]]}, "outside this component"),
        ({"groups": ["one"]}, "list of 7 groups"),
        ({"groups": {"nothing": 1}}, "'nothing'"),
        ({"min_frequency": 99}, "99 times"),
        ({"min_frequency": 0}, "minimum frequency"),
        ({"virtual": 0}, "virtual sets"),
        ({"draws": -1}, "draws"),
        ({"seed": None}, "seed"),
        ({"distance": "far"}, "no distance"),
    ],
)
def test_bad_arguments_get_a_sentence(change, words):
    with pytest.raises(gv.InputError, match=words):
        quick(**{"graph": PARTS, "sets": MIXED, **change})


def test_too_many_virtual_sets_are_refused():
    with pytest.raises(gv.TooLargeError):
        quick(PATH, [[0, 1]], virtual=10**12)


def test_a_component_can_be_chosen():
    assert build_corpus(PARTS, MIXED, component=2).members(4) == {"x": 1, "y": 1}
