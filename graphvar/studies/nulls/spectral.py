"""Test the correlation of two columns against maps that are as smooth, but unrelated.

Spectral randomisation keeps the length of a column's part in each eigenspace of the Laplacian, and
gives that part a random direction. For a simple eigenvalue this is a random sign. The directions
are those of white noise on the nodes, so they do not depend on which eigenvectors LAPACK picks.

References
----------
Wagner and Dray, Generating spatially constrained null models for irregularly spaced data using
Moran spectral randomization methods, Methods in Ecology and Evolution 6(10), 2015.
"""

from collections.abc import Iterator

import numpy as np
from scipy import linalg
from scipy.sparse import csgraph

from graphvar.distances.base import in_batches
from graphvar.graph.network import GraphLike, Network, as_network, once
from graphvar.graph.values import NodeValues, as_values
from graphvar.measures.values.columns import standardised
from graphvar.measures.values.pearson import kernel_of, pearson_of
from graphvar.studies.nulls.permutation import name_order, require_draws
from graphvar.studies.nulls.result import NullTest, summary
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report

MODEL = "spectral"
# Eigenvalues that differ by less than this fraction of the largest are one repeated eigenvalue.
REPEATED = 1e-11
TIE = 1e-9


class Spectrum:
    """The Laplacian's eigenvectors on the nodes with a value, and a kernel in that basis."""

    def __init__(self, network: Network, kernel: str, held: Mask) -> None:
        full_kernel, by_name = kernel_of(network, kernel), name_order(network)
        self.nodes = nodes = by_name[held[by_name]]
        Budget("Spectral randomisation").require(6 * 8 * len(network) ** 2)
        report("Finding the eigenvectors")
        laplacian = _reduced_laplacian(network, nodes)
        # This moves the constant vector, of which a centred column has no part, to the end.
        scale = laplacian.diagonal().max() or 1
        laplacian = laplacian / scale + 3 / len(nodes)
        values, vectors = linalg.eigh(laplacian, driver="evd", overwrite_a=True)
        self.values, self.vectors = values[:-1], vectors[:, :-1]
        is_new = np.diff(self.values, prepend=-np.inf) > REPEATED
        self._starts, self._space = np.flatnonzero(is_new), np.cumsum(is_new) - 1
        self.kernel = self.vectors.T @ (full_kernel[np.ix_(nodes, nodes)] @ self.vectors)

    def coefficients(self, columns: Floats) -> Floats:
        return self.vectors.T @ standardised(columns[self.nodes])

    def smoothest_first(self, coefficients: Floats) -> Indices:
        """Randomising a column does not change its place in this order."""
        return np.argsort((self.values @ coefficients**2).round(12), kind="stable")

    def lengths(self, coefficients: Floats) -> Floats:
        """Return, for each coefficient, the length of the column's part in its eigenspace."""
        return np.sqrt(np.add.reduceat(coefficients**2, self._starts))[self._space]

    def directions(self, draws: int, seed: int) -> Iterator[Floats]:
        """Yield columns that have a random unit vector in each eigenspace."""
        rng = np.random.default_rng([seed, *MODEL.encode()])
        for batch in in_batches(np.arange(draws), len(self.nodes)):
            noise = (rng.standard_normal((len(batch), len(self.nodes))) @ self.vectors).T
            yield noise / self.lengths(noise)

    def weighted(self, coefficients: Floats) -> Floats:
        """Return ``Wx / √(xᵀWx)`` for each column x, or NaN where the root fails."""
        products = self.kernel @ coefficients
        return products / _roots(coefficients, products)

    def correlations(self, weighted: Floats, surrogates: Floats) -> Floats:
        """Return the correlation of each weighted column, in a row, with each surrogate."""
        return weighted.T @ surrogates / _roots(surrogates, self.kernel @ surrogates)


def pearson_test(
    graph: GraphLike,
    x: NodeValues,
    y: NodeValues,
    kernel: str = "resistance",
    *,
    draws: int = 999,
    seed: int = 0,
) -> NullTest:
    """Test a network Pearson correlation against unrelated maps that are just as smooth.

    Two unrelated smooth maps correlate far more often than permuted ones do. So each draw keeps
    the smoother column's spectrum, and flips the signs of its coefficients in the Laplacian's
    eigenvectors at random. Where an eigenvalue is repeated, it turns them at random instead.

    Parameters
    ----------
    graph
        A graph of up to 5,000 nodes. Weights are conductances.
    x
        Real numbers on the nodes, as for `polarisation`.
    y
        The other values.
    kernel
        ``"resistance"`` or ``"hops"``, as for `network_pearson`.
    draws
        How many to make. With one seed, more draws extend the same sequence.
    seed
        A whole number from 0. The draws follow the nodes' names, and not their order.

    Returns
    -------
    NullTest
        The correlation, and that of each draw. A small ``p_value`` says that the two go together,
        and a small ``p_value_below`` that they are opposed. ``p_value_two_sided`` asks for either.

    Raises
    ------
    InputError
        If an argument is not valid, or the correlation is undefined.
    TooLargeError
        If the graph has more than 5,000 nodes, since the eigenvectors are a dense matrix.

    References
    ----------
    Wagner and Dray, Generating spatially constrained null models for irregularly spaced data using
    Moran spectral randomization methods, Methods in Ecology and Evolution 6(10), 2015.

    Examples
    --------
    Two waves along a path correlate, but so do many unrelated maps that are as smooth:

    >>> steps = np.arange(60)
    >>> test = pearson_test(nx.path_graph(60), np.sin(steps / 7), np.cos(steps / 9))
    >>> abs(test.observed) > 0.4, test.p_value_two_sided > 0.05
    (True, True)
    """
    network = as_network(graph)
    pair = np.column_stack([as_values(network, x), as_values(network, y)])
    return pair_test(network, pair, kernel, draws, seed)


def pair_test(network: Network, pair: Floats, kernel: str, draws: int, seed: int) -> NullTest:
    """Test two columns on the nodes at which both have a value."""
    require_draws(draws, seed)
    held = ~np.isnan(pair.sum(axis=1))
    observed = pearson_of(kernel_of(network, kernel), np.where(held[:, None], pair, np.nan))
    spectrum = spectrum_of(network, kernel, held)
    ((_, _, found),) = null_correlations(spectrum, pair, draws, seed)
    return spectral_summary(observed, found[0])


def null_correlations(
    spectrum: Spectrum, columns: Floats, draws: int, seed: int
) -> Iterator[tuple[int, Indices, Floats]]:
    """Yield each column, those that are less smooth, and their correlations with its surrogates."""
    coefficients = spectrum.coefficients(columns)
    order, lengths = spectrum.smoothest_first(coefficients), spectrum.lengths(coefficients)
    Budget("Spectral randomisation").require(8 * draws * (len(lengths) + 2 * len(order)))
    weighted, directions = spectrum.weighted(coefficients), list(spectrum.directions(draws, seed))
    for done, column in enumerate(order[:-1].tolist()):
        others, found = order[done + 1 :], []
        for number, batch in enumerate(directions):
            report("Testing the correlations", (done + number / len(directions)) / (len(order) - 1))
            found.append(spectrum.correlations(weighted[:, others], lengths[:, [column]] * batch))
        yield column, others, np.hstack(found)


def spectral_summary(observed: float, found: Floats) -> NullTest:
    """An indefinite kernel gives some draws no correlation. The rest are a test still."""
    defined = abs(found) <= 1 + TIE
    note = (
        f"Left out {(~defined).sum():,} of the draws, for which this kernel gives no correlation."
    )
    return summary(MODEL, observed, found[defined], [] if defined.all() else [note], TIE)


def spectrum_of(network: Network, kernel: str, held: Mask) -> Spectrum:
    if not held.all():
        return Spectrum(network, kernel, held)
    return once(network, f"spectrum {kernel}", lambda: Spectrum(network, kernel, held))


def _reduced_laplacian(network: Network, nodes: Indices) -> Floats:
    """Return the Schur complement on these nodes, which keeps the resistances between them."""
    laplacian = csgraph.laplacian(network.weights).toarray()
    ranks = csgraph.connected_components(network.weights)[1]
    others = np.setdiff1d(np.flatnonzero(np.isin(ranks, ranks[nodes])), nodes)
    across = laplacian[np.ix_(others, nodes)]
    through = np.linalg.solve(laplacian[np.ix_(others, others)], across)
    return laplacian[np.ix_(nodes, nodes)] - across.T @ through


def _roots(columns: Floats, products: Floats) -> Floats:
    squares = np.einsum("ij,ij->j", columns, products)
    return np.sqrt(np.where(squares > 0, squares, np.nan))
