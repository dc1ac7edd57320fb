import numpy as np
import pytest
from scipy import stats

from graphvar.studies.stats.kde import densities


def test_densities_share_a_grid_and_follow_their_samples():
    normal = np.random.default_rng(0).normal(5, 1, 50_000)
    grid, curves = densities([normal, np.zeros(3), np.array([2.0]), np.empty(0)])
    assert curves[0] == pytest.approx(stats.norm.pdf(grid, 5), abs=0.015)
    assert np.sum(curves, axis=1) * (grid[1] - grid[0]) == pytest.approx([1, 1, 1, 0], abs=0.005)
    assert np.isfinite(densities([np.zeros(2)])[1]).all()
