import networkx as nx
import pytest
from hypothesis import given

import graphvar as gv
from tests.cases import connected_graphs


@given(connected_graphs())
def test_the_curvature_sums_to_one_by_fosters_theorem(graph):
    assert sum(gv.curvature(graph).values()) == pytest.approx(1)


@given(connected_graphs(extra_links=False))
def test_on_a_tree_the_curvature_counts_neighbours_whatever_the_weights(tree):
    expected = {node: 1 - neighbours / 2 for node, neighbours in nx.degree(tree)}
    assert gv.curvature(tree) == pytest.approx(expected, abs=1e-14)
