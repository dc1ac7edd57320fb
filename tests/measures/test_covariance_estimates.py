"""Covariance without a factorisation, against the formula on a dense pseudoinverse."""

import numpy as np
import pytest

import graphvar as gv
from graphvar.errors import InputError, TooLargeError
from tests.cases import dense_resistances, iterate, social_graph

GRAPH = social_graph(200)
OMEGA, SIZE = dense_resistances(GRAPH), len(GRAPH)


def trips(network):
    """Return pairs whose two marginals differ."""
    rng = np.random.default_rng(1)
    starts = rng.integers(0, SIZE // 2, 300)
    return dict.fromkeys(
        zip(starts.tolist(), (starts + rng.integers(0, 99, 300)).tolist(), strict=True), 1
    )


JOINTS = {
    "link": lambda network: gv.joint(network, "link"),
    "walk": lambda network: gv.joint(network, "walk", time=2),
    "leaves": lambda network: gv.joint(network, "leaves"),
    "trips": lambda network: gv.joints.as_joint(network, trips(network)),
}


def by_the_formula(joint):
    pairs = joint.to_matrix().toarray()
    p, q = pairs.sum(axis=1), pairs.sum(axis=0)
    covariance = (p @ OMEGA @ q - (pairs * OMEGA).sum()) / 2
    return covariance, 2 * covariance / np.sqrt((p @ OMEGA @ p) * (q @ OMEGA @ q))


@pytest.fixture
def network(monkeypatch):
    iterate(monkeypatch)
    return gv.Network(GRAPH)


def test_the_errors_cover_the_exact_values_as_often_as_they_claim(network):
    joints = {name: make(network) for name, make in JOINTS.items()}
    exact = {name: by_the_formula(joint) for name, joint in joints.items()}
    scores = {}
    for seed, name in ((seed, name) for seed in range(60) for name in joints):
        for estimate, value in zip(
            [gv.estimate_covariance, gv.estimate_correlation], exact[name], strict=True
        ):
            found = estimate(network, joints[name], seed=seed)
            # Two distinct leaves have the same correlation on any graph with so many of them.
            if (name, estimate) == ("leaves", gv.estimate_correlation):
                assert (found.value, found.error) == (pytest.approx(value), 0)
            else:
                scores.setdefault((name, estimate), []).append((found.value - value) / found.error)
    for z in map(np.array, scores.values()):
        # Each limit is over three standard deviations of that statistic, for 60 normal scores.
        assert abs(z.mean()) < 0.45
        assert 0.7 < z.std() < 1.35
        assert np.mean(abs(z) < 2) > 0.85


def test_what_is_known_without_sampling_has_no_error(network):
    assert gv.estimate_covariance(network, gv.joint(network, "independent")) == gv.Estimate(0, 0)
    same = gv.estimate_correlation(network, gv.joint(network, "same"))
    assert (same.value, same.error) == (pytest.approx(1), 0)
    one_start = {(0, node): 1 for node in range(50)}
    assert gv.estimate_covariance(network, one_start) == gv.Estimate(0, 0)
    with pytest.raises(InputError, match="does not vary"):
        gv.estimate_correlation(network, one_start)


@pytest.mark.parametrize("name", ["leaves", "trips"])
def test_pairs_on_few_nodes_are_exact_without_a_factorisation(network, name):
    joint = JOINTS[name](network)
    found = gv.covariance(network, joint), gv.correlation(network, joint)
    assert found == pytest.approx(by_the_formula(joint), rel=1e-8)


def test_a_handful_of_nodes_is_solved_for_and_not_sampled(network):
    found = gv.estimate_covariance(network, {(3, 90): 1, (90, 3): 1})
    assert (found.value, found.error) == (pytest.approx(-OMEGA[3, 90] / 4), 0)


def test_on_a_graph_that_factorises_the_estimate_is_exact():
    joint = gv.joint(network := gv.Network(GRAPH), "link")
    found = gv.estimate_covariance(network, joint)
    assert (found.value, found.error) == (pytest.approx(by_the_formula(joint)[0]), 0)


def test_a_walk_too_long_to_sample_is_refused(network):
    with pytest.raises(TooLargeError, match="shorter"):
        gv.estimate_covariance(network, gv.joint(network, "walk", time=1e9))
