import networkx as nx
import numpy as np
import pytest

import graphvar as gv
from graphvar.joints import walk
from tests.cases import with_weights
from tests.measures.oracles import by_definition, every_distance, walker_matrix

TREE = with_weights(nx.balanced_tree(2, 3), 2)
LEAVES = np.array([degree == 1 for _, degree in TREE.degree])
RAMP = np.arange(15.0)
NAMED = [
    ("link", {}, nx.to_numpy_array(TREE)),
    ("same", {}, np.eye(15)),
    ("same", {"p": RAMP}, np.diag(RAMP)),
    ("independent", {"p": RAMP}, np.outer(RAMP, RAMP)),
    ("independent", {"q": RAMP}, np.outer(np.ones(15), RAMP)),
    ("leaves", {}, np.outer(LEAVES, LEAVES) - np.diag(LEAVES * 1.0)),
    (
        "swap",
        {"nodes": [9, 2]},
        nx.to_numpy_array(nx.compose(nx.empty_graph(15), nx.Graph([(2, 9)]))),
    ),
    *(("walk", {"time": time}, walker_matrix(TREE, time)) for time in (0, 0.3, 40, 5000)),
]


@pytest.mark.parametrize("by_spectrum", [True, False])
@pytest.mark.parametrize(("kind", "parameters", "P"), NAMED)
def test_a_named_joint_is_its_matrix(kind, parameters, P, by_spectrum, monkeypatch):
    monkeypatch.setattr(walk.Walk, "_spectrum_pays", lambda *_: by_spectrum)
    network, distances = every_distance(TREE)
    joint = gv.joint(network, kind, **parameters)
    assert joint.to_matrix().toarray() == pytest.approx(P / P.sum(), abs=1e-12)
    assert joint.marginals[1] == pytest.approx(P.sum(axis=0) / P.sum())
    for distance, squared in distances:
        expected = pytest.approx(by_definition(squared, P), abs=1e-10 * squared.max())
        assert gv.covariance(network, joint, distance) == expected


def test_large_joints_stay_factored():
    size = 30_000
    star = gv.weighted_star(np.ones(size))
    assert gv.correlation(star, gv.joint(star, "leaves")) == pytest.approx(-1 / (size - 1))
    assert gv.covariance(star, gv.joint(star, "independent")) == 0
    with pytest.raises(gv.TooLargeError, match="all pairs"):
        gv.joint(star, "leaves").to_matrix()
    with pytest.raises(gv.TooLargeError, match="every eigenvector"):
        gv.covariance(star, gv.joint(star, "walk"))


@pytest.mark.parametrize(
    ("kind", "parameters", "cause"),
    [
        ("twins", {}, "no joint distribution 'twins'"),
        ("walk", {"tau": 1}, "takes 'time', not 'tau'"),
        ("walk", {"time": -1}, "from 0"),
        ("walk", {"time": "soon"}, "from 0"),
        ("leaves", {}, "has none"),
        ("swap", {"nodes": [1, 1]}, "two different"),
    ],
)
def test_a_bad_name_or_parameter_is_refused(kind, parameters, cause):
    with pytest.raises(gv.InputError, match=cause):
        gv.joint(nx.cycle_graph(4), kind, **parameters)
