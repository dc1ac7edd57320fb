import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.spatial.distance import cdist

import graphvar as gv
from graphvar.distances import resistance, row_wise
from tests.cases import dense_resistances, with_weights

GRAPH = with_weights(gv.random_geometric("A", 300, radius=0.08, seed=1).to_networkx(), 1)
nx.add_path(GRAPH, range(299, 500), weight=2)
nx.set_node_attributes(GRAPH, {node: (1, node / 500) for node in range(300, 500)}, "pos")


def squared(distance):
    if distance == "resistance":
        return dense_resistances(GRAPH)
    if distance == "euclidean":
        return cdist(*[[point for _, point in GRAPH.nodes(data="pos")]] * 2, "sqeuclidean")
    lengths = nx.Graph((u, v, {"weight": 1 / w}) for u, v, w in GRAPH.edges(data="weight"))
    return nx.floyd_warshall_numpy(lengths, list(GRAPH)) ** 2


@pytest.mark.parametrize("roomy", [True, False])
@pytest.mark.parametrize("distance", ["resistance", "geodesic", "euclidean"])
def test_a_batch_in_any_form_follows_the_definition(monkeypatch, distance, roomy):
    for module in [] if roomy else [row_wise, resistance]:
        monkeypatch.setattr(module, "MAX_CELLS", 50_000)
    rng, masses = np.random.default_rng(1), np.zeros((600, len(GRAPH)))
    for row, count in zip(masses, [1, 500, 200, *rng.integers(1, 9, 597)], strict=True):
        row[rng.choice(len(GRAPH), count, replace=False)] = rng.uniform(1, 5, count)
    p = masses / masses.sum(axis=1, keepdims=True)
    expected, network = ((p @ squared(distance)) * p).sum(axis=1) / 2, gv.Network(GRAPH)
    by_node = ({node: m for node, m in enumerate(row) if m} for row in masses)
    for form in masses, sparse.coo_array(masses), by_node, masses.tolist():
        assert gv.variances(network, form, distance) == pytest.approx(expected, rel=1e-8, abs=1e-11)


def test_each_distribution_may_lie_in_its_own_component():
    graph = nx.Graph(["ab", "bc", "xy"])
    assert gv.variances(graph, [{"x": 1, "y": 1}, {"a": 1, "c": 1}, {"b": 2}]).tolist() == [
        0.25, 0.5, 0
    ]  # fmt: skip
    assert gv.variances(graph, []).shape == (0,)
    with pytest.raises(gv.DisconnectedError, match="Distribution 1"):
        gv.variances(graph, [{"a": 1}, {"a": 1, "x": 1}])


@pytest.mark.parametrize(
    ("many", "cause"),
    [
        ([{0: 1}, {9: 1}], "Distribution 1 .*not in the graph: 9"),
        ([{0: 1}, {}], "Distribution 1 .*empty"),
        ([{0: "many"}], "Distribution 0 .*real numbers"),
        (np.array([[1, 0, 0], [1, -1, 0]]), "Distribution 1 .*zero or more"),
        (np.array([[1, np.nan, 0]]), "Distribution 0 .*finite"),
        (np.ones((3, 2)), "one column"),
        (np.ones(3), "one column"),
        ({0: 1, 1: 1}, "a list of distributions"),
    ],
)
def test_a_fault_names_its_distribution(many, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.variances(nx.path_graph(3), many)
