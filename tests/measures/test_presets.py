import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.measures.presets import PRESETS, preset_masses
from tests.cases import EXACT


@pytest.mark.parametrize("size", [1, 2, 30])
@pytest.mark.parametrize("name", PRESETS)
def test_every_preset_is_a_painting_on_any_graph(name, size):
    masses = preset_masses(gv.Network(nx.path_graph(size)), name, seed=3)
    assert masses.shape == (size,)
    assert masses.min() >= 0
    assert masses.max() == 1


def test_presets_are_what_they_say():
    club = gv.generate("karate")
    variances = {name: gv.variance(club, preset_masses(club, name)) for name in PRESETS}
    assert variances["uniform"] == pytest.approx(EXACT["karate"]["uniform_variance"])
    assert variances["maximum"] == pytest.approx(EXACT["karate"]["max_variance"])
    assert variances["stationary"] * 156 == pytest.approx(nx.kemeny_constant(club.to_networkx()))
    assert variances["node"] == 0


def test_a_blob_falls_off_evenly_around_its_node():
    masses = preset_masses(gv.Network(nx.path_graph(101)), "blob", index=50)
    assert np.array_equal(masses, masses[::-1])
    assert (np.diff(masses[50:57]) < 0).all()
    assert np.count_nonzero(masses) == 11
