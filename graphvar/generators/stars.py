"""The weighted star and its twin, the configuration graph, whose maxima have closed forms."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.arrays import Floats
from graphvar.errors import InputError
from graphvar.network import Network


def weighted_star(weights: ArrayLike) -> Network:
    """Return a star with hub 0, in which leaf ``i`` hangs on the ``i``-th weight.

    >>> weighted_star([1, 1, 2]).degrees.tolist()
    [4.0, 1.0, 1.0, 2.0]
    """
    spokes = _positive(weights, "weight")
    size = len(spokes) + 1
    hub, leaves = np.zeros(size - 1, dtype=int), np.arange(1, size)
    one_way = sparse.csr_array((spokes, (hub, leaves)), shape=(size, size))
    return Network(one_way + one_way.T)


def configuration_graph(degrees: ArrayLike) -> Network:
    """Return the mean graph of the configuration model: ``c_ij = k_i k_j / (2m − 1)``.

    >>> configuration_graph([1, 2, 3]).weights.toarray()[0].tolist()
    [0.0, 0.4, 0.6]
    """
    k = _positive(degrees, "degree")
    if k.sum() <= 1:
        raise InputError("The degrees must add up to more than 1.")
    return Network(np.outer(k, k) / (k.sum() - 1))


def _positive(values: ArrayLike, noun: str) -> Floats:
    try:
        numbers = np.array(values, dtype=float)
    except (TypeError, ValueError):
        numbers = np.empty(0)
    if numbers.ndim != 1 or not len(numbers):
        raise InputError(f"Give a list of one or more numbers, one {noun} each.")
    for wrong in numbers[~((numbers > 0) & np.isfinite(numbers))]:
        raise InputError(f"Each {noun} must be a positive number, but one is {wrong:g}.")
    return numbers
