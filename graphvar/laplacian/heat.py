"""``exp(−t(I − M))`` for a sparse symmetric M whose eigenvalues lie between −1 and 1.

It is a Chebyshev series in M with about 9√t terms, each one sparse product, and the same terms
serve every t. SciPy's ``expm_multiply`` needs a number of products that grows like t itself.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from graphvar.utils.arrays import Floats
from graphvar.utils.progress import report

NUMBERS_AT_ONCE = 2_000_000


def term_count(time: Any) -> Any:
    """Return a number of terms after which the rest of the series is below rounding."""
    return 9 * np.sqrt(time) + 20


def coefficients(times: Floats) -> Floats:
    """Return one row for each time, and one column for each term."""
    from scipy.special import ive

    found = 2 * ive(np.arange(int(term_count(times.max(initial=0)))), times[:, None])
    found[:, 0] /= 2
    return found


def terms(step: Callable[[Floats], Floats], start: Floats, count: int) -> Iterator[Floats]:
    """Yield ``T_k(M) @ start`` for k from 0, given the product with M."""
    before, now = step(start), start
    for done in range(count):
        yield now
        report("Following the flow", done / count)
        before, now = now, 2 * step(now) - before


def series(step: Callable[[Floats], Floats], start: Floats, weights: Floats) -> Floats:
    """Return the sum of the terms for each row of coefficients."""
    total, count = np.zeros((len(weights), *start.shape)), weights.shape[1]
    coming, batch = terms(step, start, count), max(1, NUMBERS_AT_ONCE // start.size)
    for first in range(0, count, batch):
        total += np.tensordot(weights[:, first : first + batch], list(islice(coming, batch)), 1)
    return total
