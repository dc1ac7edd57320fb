"""Check the times at which a flow or a walk is looked at."""

import contextlib
from typing import Any

import numpy as np

from graphvar.errors import InputError
from graphvar.utils.arrays import Floats


def as_times(times: Any, longest: float) -> Floats:
    """Return one time, or a list of them, as an array of the same shape."""
    with contextlib.suppress(TypeError, ValueError, OverflowError):
        given = np.asarray(times)
        if given.dtype.kind in "iufO" and given.ndim < 2:
            found = given.astype(float)
            if ((found >= 0) & (found <= longest)).all():
                return found
    raise InputError(f"A time must be a number from 0 to {longest:g}.")
