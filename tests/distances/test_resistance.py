import networkx as nx
import pytest

import graphvar as gv


def test_tight_distributions_far_from_the_ground_keep_their_digits():
    weights = [1e9, 1e-9, 1e10, 1e-9, 1e11]
    path = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    found = gv.variances(path, [{i: 1, i + 1: 1} for i in range(5)] * 2)
    assert found == pytest.approx([1 / (4 * weight) for weight in weights] * 2, rel=1e-10, abs=0)
