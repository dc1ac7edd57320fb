"""Means and ratios of independent observations, with confidence intervals."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Estimate(NamedTuple):
    """A value with its 95% confidence interval.

    Attributes
    ----------
    value
        The estimate.
    low, high
        The ends of the interval, which are NaN after a single observation.
    """

    value: float
    low: float
    high: float


def mean_of(values: ArrayLike, maximum: float = math.inf) -> Estimate:
    """Return the mean of numbers from 0 to ``maximum``, with Student's interval."""
    return ratio_of(values, np.ones_like(values), maximum)


def ratio_of(numerators: ArrayLike, denominators: ArrayLike, maximum: float = math.inf) -> Estimate:
    """Return the ratio of the means of paired numbers, with an interval by the delta method."""
    from scipy.special import stdtrit

    top, bottom = np.asarray(numerators, dtype=float), np.asarray(denominators, dtype=float)
    ratio, runs = float(top.sum() / bottom.sum()), len(top)
    if runs < 2:
        return Estimate(ratio, math.nan, math.nan)
    error = np.std(top - ratio * bottom, ddof=1) / (math.sqrt(runs) * bottom.mean())
    half_width = float(stdtrit(runs - 1, 0.975) * error)
    return Estimate(ratio, max(ratio - half_width, 0.0), min(ratio + half_width, float(maximum)))
