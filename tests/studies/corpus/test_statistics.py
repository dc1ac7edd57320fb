import itertools
import math
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from graphvar.studies.corpus import densities
from graphvar.studies.corpus.ranking import rank_test
from graphvar.studies.corpus.sampling import Sampler


def chance_of(nodes, frequencies):
    """Add up the chances of all orders of drawing these nodes one at a time."""
    return sum(
        math.prod(
            frequencies[node] / np.delete(frequencies, order[:i]).sum()
            for i, node in enumerate(order)
        )
        for order in map(list, itertools.permutations(nodes))
    )


@pytest.mark.parametrize(
    ("frequencies", "size"),
    [([1, 2, 3, 4, 5, 6, 7], 2), ([1] * 9, 3), ([1, 1e12, 2, 2, 1, 3, 1, 2], 3), ([5, 1, 2, 2], 3)],
)
def test_virtual_sets_are_drawn_without_replacement_by_frequency(frequencies, size):
    frequencies, count = np.array(frequencies, dtype=float), 40_000
    drawn = Sampler(frequencies).sets(size, count, np.random.default_rng(0))
    seen = Counter(map(tuple, np.sort(drawn).tolist()))
    subsets = itertools.combinations(range(len(frequencies)), size)
    chances = {nodes: p for nodes in subsets if (p := chance_of(nodes, frequencies)) > 1e-9}
    assert seen.keys() == chances.keys()
    expected = count * np.array(list(chances.values()))
    assert stats.chisquare([seen[nodes] for nodes in chances], expected).pvalue > 0.001


def test_a_node_that_is_never_mentioned_is_never_drawn():
    drawn = Sampler(np.array([0.0, 9, 0, 1])).sets(2, 50, np.random.default_rng(0))
    assert (np.sort(drawn) == [1, 3]).all()


def test_variances_that_differ_by_rounding_tie():
    rng = np.random.default_rng(0)
    exact = rng.integers(1, 6, 80) / 9, rng.integers(2, 7, 50) / 9
    test = rank_test(*(sample * (1 + 1e-14 * rng.normal(size=len(sample))) for sample in exact))
    expected = stats.mannwhitneyu(exact[1], exact[0], alternative="greater")
    assert (test.u, test.u_normalised) == (expected.statistic, expected.statistic / 4000)
    assert (test.p_value, 10**test.log10_p) == pytest.approx([expected.pvalue] * 2)


def test_a_p_value_that_underflows_keeps_its_logarithm():
    n = 3000
    test = rank_test(np.arange(n) + 1.0, np.arange(n) + 1.0 + n)
    z = (n * n / 2 - 0.5) / math.sqrt(n * n * (2 * n + 1) / 12)
    assert (test.u_normalised, test.p_value) == (1, 0)
    assert test.log10_p == pytest.approx(stats.norm.logsf(z) / math.log(10))


def test_equal_samples_are_no_evidence():
    assert rank_test(np.zeros(3), np.zeros(4)) == (6, 0.5, 1, 0)


def test_densities_share_a_grid_and_follow_their_samples():
    normal = np.random.default_rng(0).normal(5, 1, 50_000)
    grid, curves = densities([normal, np.zeros(3), np.array([2.0]), np.empty(0)])
    assert curves[0] == pytest.approx(stats.norm.pdf(grid, 5), abs=0.015)
    assert np.sum(curves, axis=1) * (grid[1] - grid[0]) == pytest.approx([1, 1, 1, 0], abs=0.005)
    assert np.isfinite(densities([np.zeros(2)])[1]).all()
