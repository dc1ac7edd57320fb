"""The q-values of Benjamini and Hochberg (Journal of the Royal Statistical Society B 57, 1995)."""

import numpy as np

from graphvar.utils.arrays import Floats


def q_values(p_values: Floats) -> Floats:
    """Return the least false discovery rate at which each test is a discovery. NaN is no test.

    >>> q_values(np.array([0.01, np.nan, 0.5])).tolist()
    [0.02, nan, 0.5]
    """
    # scipy.stats has this too, but takes longer to import than most studies take to run.
    result, count = np.full(len(p_values), np.nan), np.count_nonzero(~np.isnan(p_values))
    falling = np.argsort(p_values)[:count][::-1]
    result[falling] = np.minimum.accumulate(p_values[falling] * count / np.arange(count, 0, -1))
    return result
