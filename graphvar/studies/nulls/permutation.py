"""Test one column of values against chance, by permuting them over the nodes."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from graphvar.distances import DistanceLike, distance_on
from graphvar.distances.base import CELLS_AT_ONCE, in_batches
from graphvar.distances.given import Given
from graphvar.distances.row_wise import RowWise
from graphvar.errors import TooLargeError
from graphvar.graph.distributions import Distribution, as_distribution
from graphvar.graph.network import (
    GraphLike,
    Network,
    as_network,
    component_note,
    component_ranks,
    per_network,
)
from graphvar.measures.values.spread import Spread
from graphvar.measures.variance import component_holding
from graphvar.studies.nulls.result import NullTest, summary
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.threads import in_threads, thread_count

MODEL = "permutation"
# Statistics that agree to this fraction are a tie, as those of a graph's symmetries are.
TIE = 1e-9
MAX_NODES_FOR_ALL_DISTANCES = 5_000
MAX_DRAWS = 1_000_000
DRAWS_AT_ONCE, MIN_NODES_FOR_THREADS = 125, 1_000


class Permutations:
    """Seeded permutations, which serve every column."""

    def __init__(self, network: Network, draws: int, seed: int) -> None:
        require_draws(draws, seed)
        self._seed, self._by_name = seed, name_order(network)
        cells = min(CELLS_AT_ONCE, DRAWS_AT_ONCE * len(network))
        self._batches = in_batches(np.arange(draws), len(network), cells)

    def test(self, statistic: Callable[[Floats], Floats], values: Floats, held: Mask) -> NullTest:
        """Permute the values among the nodes that are ``held``, with zero on the others.

        The statistic takes a column for each draw.
        """
        observed, nodes = float(statistic(values[:, None])[0]), self._by_name[held[self._by_name]]

        def measure(batch: Indices) -> Floats:
            drawn = np.zeros((len(values), len(batch)))
            orders = _random_orders(len(nodes), self._seed, int(batch[0]), len(batch))
            drawn[nodes] = values[nodes].take(orders)
            return statistic(drawn)

        threads = thread_count() if len(values) >= MIN_NODES_FOR_THREADS else 1
        found = np.concatenate(in_threads("Permuting the values", measure, self._batches, threads))
        return summary(MODEL, observed, found, [], TIE * max(observed, float(np.median(found))))


# Shuffling takes half as long as the solves do, and every column of a table needs the same orders.
@lru_cache(maxsize=8)
def _random_orders(size: int, seed: int, first: int, count: int) -> NDArray[np.integer]:
    """Return a permutation in each column, for the draws from ``first`` on."""
    rng = np.random.default_rng([seed, first, *MODEL.encode()])
    orders = np.tile(np.arange(size), (count, 1))
    return rng.permuted(orders, axis=1, out=orders).T.astype(np.min_scalar_type(size), order="C")


def variance_test(
    graph: GraphLike,
    p: Distribution,
    distance: DistanceLike = "resistance",
    *,
    draws: int = 999,
    seed: int = 0,
    exact: bool = False,
) -> NullTest:
    """Test whether a distribution is more concentrated, or more spread out, than chance.

    Each draw permutes the masses over all nodes, the zeros included. The mean variance of such
    draws is ``½ (1 − Σp²)`` times the mean squared distance between two different nodes. The test
    means nothing if the graph was built from the same values.

    Parameters
    ----------
    graph
        A `Network`, or anything that makes one. If the distance follows links, the masses are
        permuted within the component that holds them.
    p
        A distribution, as for `variance`.
    distance
        As for `variance`.
    draws
        How many to make. With one seed, more draws extend the same sequence.
    seed
        A whole number from 0. The draws follow the nodes' names, and not their order.
    exact
        Whether to factorise even a large social network, which can take minutes. Otherwise its
        variances are estimates, as in `estimate_variance`, and a note says so. The data and the
        draws share one sample, so the p-values hold.

    Returns
    -------
    NullTest
        The variance, and that of each draw. A small ``p_value_below`` says that the distribution is
        more concentrated than chance, and a small ``p_value`` that it is more spread out.

    Raises
    ------
    DisconnectedError
        If the mass lies in several components, and the distance follows links.
    InputError
        If an argument is not valid.
    TooLargeError
        If the work would not fit in memory, or the distance is geodesic or the squared resistance
        and the graph has more than 5,000 nodes.

    Examples
    --------
    >>> test = variance_test(nx.path_graph(50), {20, 21, 22, 23, 24}, draws=99)
    >>> test.p_value_below, test.z_score < -2
    (0.01, True)
    """
    network = as_network(graph)
    mass = as_distribution(network, p)
    part, kept = component_holding(network, mass, distance)
    permutations = Permutations(part, draws, seed)
    spread = for_all_nodes(Spread(part, distance_on(part, distance), exact))
    test = permutations.test(spread.variances, mass[kept], np.ones(len(part), dtype=bool))
    if spread.sample:
        test.notes.append("This graph is slow to factorise, so the variances are estimates.")
    if part is not network:
        test.notes.extend(
            component_note(network, int(component_ranks(network)[kept][0]), "Permuted within")
        )
    return test


def for_all_nodes(spread: Spread) -> Spread:
    """Draws put mass anywhere, so a distance that searches from each node is found once in full."""
    network, distance = spread.network, spread.distance
    if not isinstance(distance, RowWise):
        return spread
    if len(network) > MAX_NODES_FOR_ALL_DISTANCES:
        raise TooLargeError(
            f"Under this distance, a test against chance needs a dense matrix, so it is limited to "
            f"{MAX_NODES_FOR_ALL_DISTANCES:,} nodes, and this graph has {len(network):,}."
        )
    return Spread(network, Given(distance.submatrix(np.arange(len(network)))), exact=True)


@per_network
def name_order(network: Network) -> Indices:
    """Return the nodes in the order of their names, which is the same however they were listed."""
    names = list(map(str, network.nodes))
    return np.array(sorted(range(len(names)), key=names.__getitem__))


def require_draws(draws: int, seed: int, least: int = 1) -> None:
    require_whole(draws, "The number of draws", least)
    require_seed(seed)
    if draws > MAX_DRAWS:
        raise TooLargeError(f"A test is limited to {MAX_DRAWS:,} draws, not {draws:,}.")
