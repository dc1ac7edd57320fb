import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import graphvar as gv
from graphvar.measures.cores import k_core_numbers, peel_with_masses
from tests.cases import connected_graphs, tie_prone_weights


def layers_by_definition(graph):
    graph, layers, layer = graph.copy(), {}, 0
    while graph:
        layer += 1
        for nodes in list(nx.connected_components(graph)):
            support = gv.max_variance(graph.subgraph(nodes)).support
            layers |= dict.fromkeys(support, layer)
            graph.remove_nodes_from(support)
    return layers


@given(connected_graphs(tie_prone_weights, most_nodes=16))
def test_layers_are_the_supports_of_what_remains(graph):
    assert gv.core_layers(graph) == layers_by_definition(graph)


@pytest.mark.parametrize("name", ["rgg", "scale-free", "grid"])
def test_one_elimination_order_serves_every_layer(name):
    graph = gv.generate(name).to_networkx()
    assert gv.core_layers(graph) == layers_by_definition(graph)


def test_components_are_peeled_alone_and_a_lone_node_is_its_own_support():
    graph = nx.disjoint_union_all([nx.path_graph(3), nx.empty_graph(1), nx.cycle_graph(3)])
    assert list(gv.core_layers(graph).values()) == [1, 2, 1, 1, 1, 1, 1]


def test_a_balanced_tree_peels_level_by_level():
    tree = nx.balanced_tree(3, 5)
    depths = nx.shortest_path_length(tree, 0)
    assert gv.core_layers(tree) == {node: 6 - depth for node, depth in depths.items()}


@pytest.mark.parametrize("name", ["rgg", "scale-free", "karate", "blocks", "tree"])
def test_classical_cores_match_networkx(name):
    network = gv.generate(name)
    assert k_core_numbers(network).tolist() == list(nx.core_number(network.to_networkx()).values())


@pytest.mark.parametrize(
    "graph",
    [nx.karate_club_graph(), nx.path_graph(5), nx.path_graph(6), nx.balanced_tree(2, 3)],
    ids=["karate", "odd path", "even path", "tree"],
)
def test_a_layer_has_the_masses_that_equalise_the_mean_resistance_in_each_piece(graph):
    left = graph.copy()
    for members, masses in peel_with_masses(gv.Network(graph)):
        mass = dict(zip(members.tolist(), masses, strict=True))
        for piece in nx.connected_components(left):
            support = sorted(piece & mass.keys())
            p = np.array([mass[node] for node in support])
            assert p.sum() == pytest.approx(1)
            if len(piece) > 1:
                omega = nx.resistance_distance(
                    left.subgraph(piece), weight="weight", invert_weight=False
                )
                means = np.array([[omega[u][v] for v in support] for u in support]) @ p
                assert means == pytest.approx(means[0])
        left.remove_nodes_from(mass)
