import numpy as np
import pytest

import graphvar as gv
from tests.cases import EXACT, exact_graph, shared_file


def support_of(name):
    return {node for node, mass in enumerate(EXACT[name]["distribution"]) if mass > 0}


@pytest.mark.parametrize("shuffle", [None, 1, 2])
@pytest.mark.parametrize("scale", [1, 1e-9, 1e9])
@pytest.mark.parametrize("name", EXACT)
def test_every_measure_matches_rational_arithmetic(name, scale, shuffle):
    case, graph = EXACT[name], exact_graph(name, scale, shuffle)
    best = gv.max_variance(graph)
    assert best.variance * scale == pytest.approx(case["max_variance"], rel=1e-12)
    assert best.distribution == pytest.approx(dict(enumerate(case["distribution"])), abs=1e-12)
    assert set(best.support) == support_of(name)
    assert {node for node, mass in best.distribution.items() if mass} == support_of(name)
    assert 0 <= best.gap <= 1e-12 * best.variance
    assert gv.core_layers(graph) == dict(enumerate(case["layers"]))
    assert gv.curvature(graph) == pytest.approx(dict(enumerate(case["curvature"])), abs=1e-12)
    uniform = gv.variance(graph, np.ones(len(graph)))
    assert uniform * scale == pytest.approx(case["uniform_variance"], rel=1e-12)


@pytest.mark.parametrize("scale", [1, 1e-9, 1e9])
@pytest.mark.parametrize("name", EXACT)
def test_cvxpy_agrees(name, scale):
    best = gv.max_variance(exact_graph(name, scale, shuffle=3), method="cvxpy")
    assert best.variance * scale == pytest.approx(EXACT[name]["max_variance"], rel=1e-9)
    assert set(best.support) == support_of(name)


def test_the_network_of_knowledge_has_its_published_maximum():
    network = gv.read_graph(shared_file("knowledge/links.csv"))
    assert (len(network), network.edge_count, network.component_count) == (1150, 2887, 39)
    best = gv.max_variance(network.largest_component())
    assert best.variance == pytest.approx(3.124226997142, abs=1e-11)
    assert (len(best.support), len(best.distribution)) == (15, 1060)
