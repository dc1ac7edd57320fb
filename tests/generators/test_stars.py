import numpy as np
import pytest

import graphvar as gv
from graphvar.generators.stars import configuration_graph, star_maximum, weighted_star

WEIGHTS = [
    [2, 5],
    [1, 1, 1, 3],
    [0.1, 0.1, 0.1, 0.3, 0.3, 0.7],
    [1, 1, 1, 2.999],
    [4] * 7,
    [1, 50, 900],
    *np.random.default_rng(0).integers(3, 12, size=(6, 25)).tolist(),
]


def masses_of(best, nodes):
    return np.array([best.distribution.get(node, 0) for node in nodes])


@pytest.mark.parametrize("weights", WEIGHTS)
def test_formula_is_the_maximum_of_the_star(weights):
    masses, variance = star_maximum(weights)
    best = gv.max_variance(weighted_star(weights))
    assert set(np.flatnonzero(masses) + 1) == set(best.support)
    assert masses == pytest.approx(masses_of(best, range(1, len(weights) + 1)))
    assert variance == pytest.approx(best.variance)


@pytest.mark.parametrize("degrees", WEIGHTS)
def test_formula_is_the_maximum_of_the_configuration_graph(degrees):
    masses, variance = star_maximum(degrees)
    best = gv.max_variance(configuration_graph(degrees))
    assert set(np.flatnonzero(masses)) == set(best.support)
    assert masses == pytest.approx(masses_of(best, range(len(degrees))))
    assert variance * (1 - 1 / sum(degrees)) == pytest.approx(best.variance)


@pytest.mark.parametrize("weights", [[], [1], [1, 0], [1, np.inf], "ab"])
def test_formula_refuses_what_is_no_star(weights):
    with pytest.raises(gv.InputError):
        star_maximum(weights)
