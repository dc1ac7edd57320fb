import math

import numpy as np
import pytest
from scipy import stats

from graphvar.studies.stats.mann_whitney import rank_test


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
