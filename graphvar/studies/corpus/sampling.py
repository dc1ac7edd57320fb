"""Draw many sets of distinct nodes, without replacement and in proportion to frequency.

That is a race: each node arrives after an exponential time whose rate is its frequency, and the
first to arrive make up the set. The most frequent nodes get a clock each. The others arrive as one
Poisson stream, in which none is frequent enough to repeat much. So a set costs about its size,
however many nodes there are and however uneven they are.
"""

import numpy as np

from graphvar.utils.arrays import Floats, Indices


class Sampler:
    def __init__(self, frequencies: Floats) -> None:
        self.nodes = np.argsort(-frequencies, kind="stable")[: np.count_nonzero(frequencies)]
        self._rates = frequencies[self.nodes]

    def sets(self, size: int, count: int, rng: np.random.Generator) -> Indices:
        """Return one set in each row."""
        frequent, others = self._rates[: 2 * size], np.cumsum(self._rates[2 * size :])
        clocks = rng.standard_exponential((count, len(frequent))) / frequent
        ranks = np.argpartition(clocks, size - 1, axis=1)[:, :size]
        times, now = np.take_along_axis(clocks, ranks, axis=1), np.zeros(count)
        racing = np.arange(count if len(others) else 0)
        while len(racing):
            gaps = rng.standard_exponential((len(racing), size)) / others[-1]
            arrivals = now[racing, None] + gaps.cumsum(axis=1)
            arrived = len(frequent) + np.searchsorted(others, others[-1] * rng.random(gaps.shape))
            ranks[racing], times[racing] = _first_distinct(
                np.hstack([ranks[racing], arrived]), np.hstack([times[racing], arrivals]), size
            )
            now[racing] = arrivals[:, -1]
            racing = racing[times[racing].max(axis=1) > now[racing]]
        return self.nodes[ranks]


def _first_distinct(nodes: Indices, times: Floats, size: int) -> tuple[Indices, Floats]:
    """Return the earliest nodes of each row. A node that repeats is listed in order of time."""
    order = np.argsort(nodes, axis=1, kind="stable")
    nodes, times = np.take_along_axis(nodes, order, 1), np.take_along_axis(times, order, 1)
    times[:, 1:][nodes[:, 1:] == nodes[:, :-1]] = np.inf
    first = np.argpartition(times, size - 1, axis=1)[:, :size]
    return np.take_along_axis(nodes, first, 1), np.take_along_axis(times, first, 1)
