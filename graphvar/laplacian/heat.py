"""The heat kernel ``exp(−t(I − M))``, for a symmetric M with eigenvalues between −1 and 1.

It is a Chebyshev series in M with about 9√t terms, each one sparse product, and the same terms
serve every t. SciPy's ``expm_multiply`` needs a number of products that grows like t itself.

References
----------
Tal-Ezer and Kosloff, An accurate and efficient scheme for propagating the time dependent
Schrödinger equation, Journal of Chemical Physics 81(9), 1984.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from graphvar.utils.arrays import Floats
from graphvar.utils.memory import reserve
from graphvar.utils.progress import report

CELLS_AT_ONCE = 2_000_000


def term_count(time: Any) -> Any:
    """Return a number of terms after which the rest of the series is below rounding."""
    return 9 * np.sqrt(time) + 20


def coefficients(times: Floats) -> Floats:
    """Return the series' coefficients, which are Bessel functions: a row for each time."""
    from scipy.special import ive

    found = 2 * ive(np.arange(int(term_count(times.max(initial=0)))), times[:, None])
    found[:, 0] /= 2
    return found


def terms(matvec: Callable[[Floats], Floats], start: Floats, count: int) -> Iterator[Floats]:
    """Yield ``T_k(M) @ start`` for the Chebyshev polynomials T_k, given the product with M."""
    previous, current = matvec(start), start
    for done in range(count):
        yield current
        report("Following the flow", done / count)
        previous, current = current, 2 * matvec(current) - previous


def series(matvec: Callable[[Floats], Floats], start: Floats, weights: Floats) -> Floats:
    """Return the sum of the terms for each row of coefficients."""
    total, count = np.zeros((len(weights), *start.shape)), weights.shape[1]
    remaining, batch = terms(matvec, start, count), max(1, CELLS_AT_ONCE // start.size)
    # A batch is held as a list and as an array, and the recurrence holds four more terms.
    reserve("Following the flow", 8 * (2 * total.size + (2 * min(batch, count) + 4) * start.size))
    for first in range(0, count, batch):
        total += np.tensordot(weights[:, first : first + batch], list(islice(remaining, batch)), 1)
    return total
