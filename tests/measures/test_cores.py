import networkx as nx
import pytest
from hypothesis import given

import graphvar as gv
from graphvar.measures.cores import k_core_numbers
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
