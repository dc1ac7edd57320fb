"""The one rule for listed links, through files and through graphs in memory."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphvar as gv
from graphvar.formats import Options, ParseContext
from graphvar.formats.graphs.parsed import ParsedGraph, assemble
from graphvar.formats.tables.weights import Weights
from tests.formats.helpers import links, parse

CORRELATIONS = np.array(
    [[1, 0.8, -0.5, 0.1], [0.8, 1, 0.3, -0.1], [-0.5, 0.3, 1, 0.6], [0.1, -0.1, 0.6, 1]]
)
AS_CSV = ",a,b,c,d\n" + "".join(
    f"{name},{','.join(map(str, row))}\n" for name, row in zip("abcd", CORRELATIONS, strict=True)
)


def assembled(rows, undirected=False, shortest=None, **options):
    sources, targets, values = map(np.array, zip(*rows, strict=True))
    names = [str(node) for node in range(max(*sources, *targets) + 1)]
    weights = Weights(values.astype(float), lambda link: f"Line {link + 1}")
    parsed = ParsedGraph("Read.", names, sources, targets, weights, undirected=undirected)
    parsed.shortest = shortest
    return assemble(parsed, ParseContext(Options(**options), used={"weight": "weight"}))


def weights_of(network):
    return {(int(a), int(b)): w for a, b, w in network.to_networkx().edges(data="weight")}


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(1, 99)), max_size=15))
def test_parallel_lengths_give_the_paths_and_the_resistances_of_networkx(extra):
    rows = [(i, i + 1, 49) for i in range(4)] + extra
    multi, conducting = nx.MultiGraph(), nx.MultiGraph()
    multi.add_weighted_edges_from(rows, "length")
    conducting.add_weighted_edges_from((a, b, 1 / length) for a, b, length in rows if a != b)
    paths = nx.floyd_warshall_numpy(multi, range(5), "length")
    inverse = np.linalg.pinv(nx.laplacian_matrix(conducting, range(5)).toarray(), 1e-12)
    resistances = inverse.diagonal() + inverse.diagonal()[:, None] - 2 * inverse
    for network in (
        assembled(rows, undirected=True, lengths=True),
        gv.Network(multi, lengths=True),
        gv.Network(rows, lengths=True, add_directions=True),
    ):
        assert gv.squared_distances(network, "geodesic") == pytest.approx(paths**2)
        assert gv.squared_distances(network) == pytest.approx(resistances)


def test_the_shortest_link_may_run_in_the_lighter_direction():
    network = assembled([(0, 1, 10), (0, 1, 10), (1, 0, 8)], lengths=True)
    assert gv.squared_distances(network)[0, 1] == pytest.approx(5)
    assert gv.squared_distances(network, "geodesic")[0, 1] == 64


def test_parallel_weights_make_one_link_of_their_sum_for_paths_too():
    assert gv.squared_distances(assembled([(0, 1, 1), (0, 1, 3)]), "geodesic")[0, 1] == 1 / 16


@pytest.mark.parametrize(
    ("rows", "weights"),
    [
        ([(0, 1, 2), (1, 0, 3)], [5]),
        ([(0, 1, 2), (1, 0, 2), (1, 2, 1)], [4, 1]),
        ([(0, 1, 2), (1, 0, 2), (1, 2, 1), (2, 1, 4)], [4, 5]),
        ([(0, 1, 1), (0, 1, 2), (1, 0, 3)], [6]),
        ([(0, 1, 2), (0, 1, 2), (1, 0, 2)], [6]),
        ([(0, 1, 2), (2, 1, 2)], [2, 2]),
        # Each of these lists every link both ways.
        ([(0, 1, 2), (1, 2, 1), (2, 1, 1), (1, 0, 2), (2, 2, 9), (0, 2, 0)], [2, 1]),
        ([(0, 1, 1), (0, 1, 2), (1, 0, 2), (1, 0, 1)], [3]),
        ([(0, 1, 0.3), (1, 0, 0.1 + 0.2)], [0.3]),
    ],
)
def test_undirected_links_are_parallel_unless_each_has_its_twin(rows, weights):
    assert list(weights_of(assembled(rows, undirected=True)).values()) == pytest.approx(weights)


def test_twins_add_up_on_request():
    assert assembled([(0, 1, 2), (1, 0, 2)], True, add_directions=True).total_weight == 4


@pytest.mark.parametrize(
    ("options", "weights", "note"),
    [
        ({"negative": "drop"}, [0.1, 0.3, 0.6, 0.8], "Dropped 2 links of negative weight."),
        ({"negative": "absolute"}, [0.1, 0.1, 0.3, 0.5, 0.6, 0.8], "for 2 links of negative"),
        ({"negative": "drop", "min_weight": 0.3}, [0.3, 0.6, 0.8], "1 link of weight below 0.3."),
        ({"negative": "absolute", "min_weight": 0.4}, [0.5, 0.6, 0.8], "3 links of weight below"),
    ],
)
def test_a_correlation_matrix_makes_a_graph(options, weights, note):
    for network in parse(AS_CSV, **options), gv.Network(CORRELATIONS, **options):
        assert sorted(network.weights.data)[::2] == weights
        assert len(network) == 4
        assert note in " ".join(network.notes)


def test_the_least_weight_applies_to_the_merged_link():
    assert weights_of(assembled([(0, 1, 1), (0, 1, 1), (1, 2, 1)], min_weight=2)) == {(0, 1): 2}
    rows = [(0, 1, 4), (0, 1, 4), (1, 2, 9), (1, 2, 9)]
    near = assembled(rows, lengths=True, min_weight=0.5).to_networkx()
    assert list(near.edges(data="shortest_parallel_length")) == [("0", "1", 4)]


def test_a_negative_weight_is_a_question_that_the_dialog_can_ask():
    context = ParseContext()
    with pytest.raises(gv.FormatError, match=r"Line 2.*'drop'.*'absolute'.*negative=") as asked:
        gv.formats.parse_graph(AS_CSV.encode(), context)
    assert asked.value.options == ("negative",)
    assert "ignore" not in str(asked.value)
    assert {"negative", "min_weight"} <= context.used.keys()


@pytest.mark.parametrize("least", [-1, float("nan"), float("inf"), True, "0.2"])
def test_a_least_weight_that_is_none_is_refused(least):
    for read in lambda **o: parse("a,b,1", **o), lambda **o: gv.Network([("a", "b", 1)], **o):
        with pytest.raises(gv.InputError, match=r"least weight|min_weight"):
            read(min_weight=least)


@pytest.mark.parametrize("option", [{"negative": "drop"}, {"min_weight": 0.2}])
def test_links_that_were_meant_to_go_never_stay_for_want_of_weights(option):
    with pytest.raises(gv.FormatError, match="they are ignored"):
        parse(AS_CSV, weight=False, **option)
    with pytest.raises(gv.InputError, match="they are ignored"):
        gv.Network(CORRELATIONS, weight=False, **option)
    with pytest.raises(gv.InputError, match=r"none were found.*'rho'"):
        gv.Network([("a", "b", {"rho": -0.1})], **option)


def test_links_without_any_number_have_no_negative_weight():
    assert links("source,target\na,b", negative="drop") == {("a", "b"): 1}


@pytest.mark.parametrize("cell", ["0.4", "-1", "inf", "long"])
def test_a_stated_length_must_fit_its_weight(cell):
    assert gv.squared_distances(assembled([(0, 1, 2)], shortest=["3"]), "geodesic")[0, 1] == 9
    with pytest.raises(gv.FormatError, match="Line 1: the shortest_parallel_length"):
        assembled([(0, 1, 2)], shortest=[cell])
