"""``exp(−t(I − M))`` for a sparse symmetric M whose eigenvalues lie between −1 and 1.

It is a Chebyshev series in M with about 9√t terms, each one sparse product, and the same terms
serve every t. SciPy's ``expm_multiply`` needs a number of products that grows like t itself.
"""

from collections.abc import Iterator

import numpy as np

from graphvar.arrays import Floats, Sparse
from graphvar.progress import report


def term_count(time: float) -> int:
    """Return a number of terms after which the rest of the series is below rounding."""
    return int(9 * np.sqrt(time)) + 20


def coefficients(times: Floats) -> Floats:
    """Return one row for each time, and one column for each term."""
    from scipy.special import ive

    found = 2 * ive(np.arange(term_count(times.max(initial=0))), times[:, None])
    found[:, 0] /= 2
    return found


def terms(step: Sparse, start: Floats, count: int) -> Iterator[Floats]:
    """Yield ``T_k(M) @ start`` for k from 0."""
    before, now = step @ start, start
    for done in range(count):
        yield now
        report("Following the flow", done / count)
        before, now = now, 2 * (step @ now) - before


def flowed(step: Sparse, start: Floats, time: float) -> Floats:
    """Return ``exp(−t(I − M)) @ start``."""
    weights, total = coefficients(np.array([time]))[0], np.zeros(start.shape)
    for weight, term in zip(weights, terms(step, start, len(weights)), strict=False):
        total += weight * term
    return total
