import networkx as nx
import numpy as np
import pytest

import graphvar as gv


@pytest.fixture
def path():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 2, "c": 2}, "people")
    nx.set_node_attributes(graph, {"a": True, "b": np.nan, "c": np.True_}, "coastal")
    nx.set_node_attributes(graph, {"a": "red", "b": 1}, "colour")
    nx.set_node_attributes(graph, {"a": 1, "b": -1}, "change")
    return graph


@pytest.mark.parametrize(
    "ends", [{"a", "c"}, frozenset("ac"), {"a": 0, "c": 9}.keys(), "people", "coastal"]
)
def test_a_set_or_an_attribute_is_a_distribution_everywhere(path, ends):
    assert gv.variance(path, ends) == pytest.approx(0.5)
    assert gv.centre(path, ends, "geodesic") == ["b"]
    assert gv.variances(path, [ends, {"a", "b"}, {"b": 1}]) == pytest.approx([0.5, 0.25, 0])
    assert gv.distribution_distance(path, ends, [1, 0, 1]) == 0
    assert gv.diffuse(path, ends, [0])[0] == pytest.approx([0.5, 0, 0.5])
    assert gv.covariance(path, gv.joint(path, "same", p=ends)) == pytest.approx(0.5)


def test_a_set_of_numbers_holds_nodes_and_a_list_holds_masses():
    path = nx.path_graph(3)
    assert gv.variance(path, {0, 1, 2}) == gv.variance(path, path.nodes) == pytest.approx(4 / 9)
    assert gv.variance(path, [0, 1, 2]) == pytest.approx(2 / 9)


@pytest.mark.parametrize(
    ("p", "cause"),
    [
        (set(), "empty"),
        ({"a", "z"}, "not in the graph: 'z'"),
        ("age", "no node attribute 'age'. Choose 'people'"),
        ("a", r"give \{'a'\}"),
        ("colour", "at 'a' it is 'red'"),
        ("change", "zero or more"),
    ],
)
def test_a_bad_set_or_attribute_is_refused(path, p, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.variance(path, p)
    with pytest.raises(gv.InputError, match=f"Distribution 1.*{cause}"):
        gv.variances(path, [{"a"}, p])


@pytest.mark.parametrize("one", ["people", {"a", "c"}])
def test_one_distribution_is_not_many(path, one):
    with pytest.raises(gv.InputError, match="list of distributions"):
        gv.variances(path, one)
