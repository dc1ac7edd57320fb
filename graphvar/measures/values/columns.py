"""Steps that the measures share, on a matrix with a row for each node. NaN is a missing value."""

from collections.abc import Iterator

import numpy as np

from graphvar.distances.base import in_batches
from graphvar.utils.arrays import Floats, Indices, Mask


def centred(columns: Floats) -> Floats:
    """Return each column less its mean, with zero where a value is missing.

    >>> centred(np.array([[1, 0.1], [np.nan, 0.1], [3, 0.1]])).tolist()
    [[-1.0, 0.0], [0.0, 0.0], [1.0, 0.0]]
    """
    gaps = np.isnan(columns)
    # Taking off one of its own values first leaves a constant column exactly zero.
    if not gaps.any():
        result = np.subtract(columns, columns[0], order="C")
        result -= result.mean(axis=0)
        return result
    result = np.subtract(columns, np.fmin.reduce(columns), order="C")
    result[gaps] = 0
    result -= result.sum(axis=0) / np.maximum(len(columns) - gaps.sum(axis=0), 1)
    result[gaps] = 0
    return result


def standardised(columns: Floats) -> Floats:
    """Return the centred columns at length 1. A constant one is zero."""
    result = centred(columns)
    result /= np.maximum(largest(result), np.finfo(float).tiny)
    result /= np.maximum(np.linalg.norm(result, axis=0), 1)
    return result


def largest(columns: Floats) -> Floats:
    """Return the largest size of a value in each column."""
    return np.maximum(columns.max(axis=0), -columns.min(axis=0))


def normalised(masses: Floats) -> Floats:
    """Return each column as a distribution. It must have some mass."""
    result = np.fmax(masses, 0)
    result /= result.max(axis=0)
    result /= result.sum(axis=0)
    return result


def column_batches(columns: Floats) -> Iterator[slice]:
    """Yield slices of the columns that are small enough to be one step of the work."""
    for batch in in_batches(np.arange(columns.shape[1]), len(columns)):
        yield slice(batch[0], batch[-1] + 1)


def by_gaps(columns: Floats) -> list[tuple[Mask, Indices]]:
    """Group the columns by the nodes at which they have a value."""
    groups: dict[bytes, list[int]] = {}
    for i, column in enumerate(columns.T):
        groups.setdefault(np.packbits(np.isnan(column)).tobytes(), []).append(i)
    return [(~np.isnan(columns[:, members[0]]), np.array(members)) for members in groups.values()]
