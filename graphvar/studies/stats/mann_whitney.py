"""The one-sided Mann-Whitney test, for numbers that carry rounding."""

import math
from typing import NamedTuple

import numpy as np

from graphvar.utils.arrays import Floats, Indices

# Variances that agree to this fraction are equal.
TIE = 1e-9


class RankTest(NamedTuple):
    """A one-sided Mann-Whitney test of whether one sample tends to lie below a second.

    Attributes
    ----------
    u
        The number of pairs in which the second sample has the larger value. A tie counts half.
    u_normalised
        ``u`` over the number of pairs. It is 0.5 if neither sample tends to be larger.
    p_value
        By the normal approximation, with a correction for ties.
    log10_p
        Its logarithm, which keeps its digits where ``p_value`` underflows to zero.

    References
    ----------
    Mann and Whitney, Annals of Mathematical Statistics 18(1), 1947.
    """

    u: float
    u_normalised: float
    p_value: float
    log10_p: float


def rank_test(smaller: Floats, larger: Floats) -> RankTest:
    """Test whether one sample tends to be below another, by the normal approximation.

    U counts the pairs in which ``larger`` has the larger value, and a tie as half.

    >>> rank_test(np.array([0.1 + 0.2, 1.0]), np.array([0.3, 2.0])).u
    2.5
    """
    from scipy import special, stats

    levels, pairs = _dense_ranks(np.concatenate([larger, smaller])), len(smaller) * len(larger)
    if not levels.any():
        return RankTest(pairs / 2, 0.5, 1.0, 0.0)
    samples = np.split(levels, [len(larger)])
    u, p = map(float, stats.mannwhitneyu(*samples, alternative="greater", method="asymptotic"))
    if p > 1e-300:
        return RankTest(u, u / pairs, p, math.log10(p))
    deviation = math.sqrt(stats.tiecorrect(levels) * pairs * (len(levels) + 1) / 12)
    log_p = float(special.log_ndtr(-(u - pairs / 2 - 0.5) / deviation))
    return RankTest(u, u / pairs, p, log_p / math.log(10))


def _dense_ranks(values: Floats) -> Indices:
    """Return whole numbers from 0 in the same order, which are equal where the values tie."""
    distinct, indices = np.unique(values, return_inverse=True)
    return np.append(0, np.cumsum(np.diff(distinct) > TIE * abs(distinct[1:])))[indices]
