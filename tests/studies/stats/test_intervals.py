import numpy as np
import pytest
from scipy import stats

from graphvar.studies.stats.intervals import mean_of, ratio_of


def test_intervals_agree_with_scipy():
    rng = np.random.default_rng(0)
    below = rng.uniform(1, 2, 400)
    above = below * rng.uniform(0.2, 0.4, 400)
    assert mean_of(above[:9])[1:] == pytest.approx(
        stats.ttest_1samp(above[:9], 0).confidence_interval()
    )
    resampled = stats.bootstrap(
        (above, below), lambda a, b, axis: a.sum(axis) / b.sum(axis), paired=True, rng=rng
    )
    assert ratio_of(above, below)[1:] == pytest.approx(resampled.confidence_interval, abs=4e-4)
    assert np.isnan(mean_of([3])[1:]).all()
