"""Keep BLAS on one thread while it is fed many small matrices.

NumPy and SciPy each bring a thread pool. Used in turn on small matrices, the two spin against
each other and make an elimination slower than one thread would.
"""

import functools
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import scipy.linalg  # noqa: F401  (its BLAS must be loaded before the pools are listed)
from threadpoolctl import ThreadpoolController

from graphvar.utils.arrays import Floats

_controller = functools.cache(ThreadpoolController)
_lock = threading.Lock()
_users = 0
_limit: Any = None
# From this many multiplications on, a product gains from threads even on a busy machine.
LARGE_PRODUCT = 200_000_000


@contextmanager
def one_thread() -> Iterator[None]:
    """Limit BLAS until the last caller leaves: the setting belongs to the whole process."""
    global _users, _limit
    with _lock:
        if _users == 0:
            _limit = _controller().limit(limits=1, user_api="blas")
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                _limit.restore_original_limits()


def product(left: Floats, right: Floats) -> Floats:
    """Multiply within `one_thread`, with the caller's own threads if the matrices are large."""
    if left.size * right.shape[1] < LARGE_PRODUCT:
        return left @ right
    with _lock:
        _limit.restore_original_limits()
    try:
        return left @ right
    finally:
        with _lock:
            _controller().limit(limits=1, user_api="blas")
