"""The weighted star and its twin, the configuration graph, whose maxima have closed forms."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats

_ROUNDING = 1e-12


def weighted_star(weights: ArrayLike) -> Network:
    """Return a star with hub 0, in which leaf ``i`` hangs on the ``i``-th weight.

    Its maximum-variance distribution has a closed form, and lies on the lightest leaves.

    Parameters
    ----------
    weights
        One conductance for each leaf.

    Returns
    -------
    Network
        The star, whose leaves are numbered from 1.

    Raises
    ------
    InputError
        If there is no weight, or one is not a positive, finite number.

    References
    ----------
    Devriendt, Martin-Gutierrez and Lambiotte, "Variance and covariance of distributions on graphs",
    SIAM Review 64(2), 2022.

    Examples
    --------
    >>> weighted_star([1, 1, 2]).degrees.tolist()
    [4.0, 1.0, 1.0, 2.0]
    """
    spokes = _positive(weights, "weight")
    size = len(spokes) + 1
    hub, leaves = np.zeros(size - 1, dtype=int), np.arange(1, size)
    one_way = sparse.csr_array((spokes, (hub, leaves)), shape=(size, size))
    return Network(one_way + one_way.T)


def configuration_graph(degrees: ArrayLike) -> Network:
    """Return the mean graph of the configuration model.

    Every two nodes are linked with the weight ``k_i k_j / (2m − 1)``, where ``2m = Σ k_i``. That
    is the expected number of links between them in a random multigraph with the degrees ``k``.
    Self-loops are dropped, so the graph's own degrees are somewhat smaller than ``k``.

    Parameters
    ----------
    degrees
        One degree ``k_i`` for each node. They need not be whole numbers.

    Returns
    -------
    Network
        A complete, weighted graph whose nodes are numbered from 0.

    Raises
    ------
    InputError
        If a degree is not a positive, finite number, or their sum is not above 1.

    References
    ----------
    Newman, "Networks", second edition, Oxford University Press, 2018.

    Devriendt, Martin-Gutierrez and Lambiotte, "Variance and covariance of distributions on graphs",
    SIAM Review 64(2), 2022.

    Examples
    --------
    >>> configuration_graph([1, 2, 3]).weights.toarray()[0].tolist()
    [0.0, 0.4, 0.6]
    """
    k = _positive(degrees, "degree")
    if k.sum() <= 1:
        raise InputError("The degrees must add up to more than 1.")
    return Network(np.outer(k, k) / (k.sum() - 1))


def star_maximum(weights: ArrayLike) -> tuple[Floats, float]:
    """Return the masses of a weighted star's leaves at its maximum variance, and that variance.

    The ``ℓ`` lightest leaves, of total weight ``K``, get ``p_i = ½ − (ℓ−2) k_i / 2K``, with
    ``ℓ`` as large as keeps them all positive. Leaves of equal weight are in or out together.
    The configuration graph has the same masses, and ``(2m−1)/2m`` times the variance.

    >>> masses, variance = star_maximum([1, 1, 1, 3])
    >>> masses.round(4).tolist(), round(variance, 4)
    ([0.3333, 0.3333, 0.3333, 0.0], 0.6667)
    """
    k = _positive(weights, "weight")
    if len(k) < 2:
        raise InputError("The formula needs a star with two leaves or more.")
    levels, counts = np.unique(k, return_counts=True)
    sizes, totals = np.cumsum(counts), np.cumsum(levels * counts)
    # A tie (zero mass, zero slack) is outside the support.
    last = np.flatnonzero((sizes - 2) * levels < totals * (1 - _ROUNDING))[-1]
    size, total, inside = sizes[last], totals[last], k <= levels[last]
    masses = np.where(inside, 0.5 - (size - 2) * k / (2 * total), 0.0)
    return masses, float(np.sum(1 / k[inside]) - (size - 2) ** 2 / total) / 4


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
