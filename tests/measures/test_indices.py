import networkx as nx
import pytest
from hypothesis import given

import graphvar as gv
from tests.cases import connected_graphs


@given(connected_graphs())
def test_kirchhoff_and_kemeny_equal_those_of_networkx(graph):
    total = nx.effective_graph_resistance(graph, weight="weight", invert_weight=False)
    assert gv.kirchhoff_index(graph) == pytest.approx(total)
    assert gv.kemeny_constant(graph) == pytest.approx(nx.kemeny_constant(graph, weight="weight"))
