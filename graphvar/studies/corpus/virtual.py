"""The variances of virtual sets: the null distribution for each size."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.studies.corpus.variances import SetVariances
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report
from graphvar.utils.wording import counted, listed

DEFAULT_VIRTUAL = 20_000
# A set costs the square of its size, so there are fewer of those that are larger than this.
MAX_SIZE_IN_FULL, MIN_VIRTUAL = 16, 200
# The most pairs of nodes in all virtual sets, if no more than the default are asked for.
MAX_PAIRS = 2_000_000_000
MENTIONS_AT_ONCE, BYTES_PER_MENTION = 500_000, 60


class VirtualVariances(NamedTuple):
    #: By size. It lacks the sizes that the notes name.
    variances: dict[int, Floats]
    notes: list[str]


class Sampler:
    """Draws many sets of distinct nodes: weighted sampling without replacement, by frequency.

    That is an exponential race (Efraimidis and Spirakis, Information Processing Letters 97(5),
    2006): each node arrives after an exponential time whose rate is its frequency, and the first to
    arrive make up the set. The most frequent nodes get a clock each. The others arrive as one
    Poisson stream, in which none is frequent enough to repeat much. So a set costs about its size,
    however many nodes there are and however uneven they are.
    """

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


def virtual_sets(
    measured: SetVariances, virtual: int = DEFAULT_VIRTUAL, seed: int = 0
) -> VirtualVariances:
    """Draw and measure the sets. Those of a size depend only on it, the seed and the corpus."""
    require_whole(virtual, "The number of virtual sets", 1)
    require_seed(seed)
    corpus = measured.corpus
    sampler = Sampler(corpus.frequencies)
    counts, notes = _plan(measured, virtual, len(sampler.nodes))
    if not counts:
        return VirtualVariances({}, notes)
    total = sum(size * count for size, count in counts.items())
    Budget("So many virtual sets").require(BYTES_PER_MENTION * total)
    nodes, done = np.empty(total, dtype=np.int32), 0
    for size, count in counts.items():
        rng, step = np.random.default_rng([seed, size]), max(1, MENTIONS_AT_ONCE // size)
        for start in range(0, count, step):
            report("Drawing virtual sets", done / total)
            drawn = np.sort(sampler.sets(size, min(step, count - start), rng)).ravel()
            nodes[done : done + len(drawn)], done = drawn, done + len(drawn)
    starts = np.append(0, np.repeat(list(counts), list(counts.values())).cumsum())
    rows = sparse.csr_array(
        (np.ones(total, dtype=np.int8), nodes, starts), shape=(len(starts) - 1, len(corpus.network))
    )
    variances = measured.distance_table.variances(rows, "Measuring virtual sets")
    by_size = np.split(variances, np.cumsum(list(counts.values()))[:-1])
    return VirtualVariances(dict(zip(counts, by_size, strict=True)), notes)


def _plan(measured: SetVariances, virtual: int, nodes: int) -> tuple[dict[int, int], list[str]]:
    """Return how many sets to draw of each size. Small and common sizes are served first."""
    sizes, uses = np.unique([measured.sizes, measured.node_counts], return_counts=True)
    counts, impossible, costly = {}, [], []
    pairs_left = MAX_PAIRS * max(1, virtual // DEFAULT_VIRTUAL)
    for size in sizes[np.argsort(sizes.astype(float) ** 2 / uses, kind="stable")].tolist():
        if size < 2:
            continue
        count = min(virtual, max(MIN_VIRTUAL, virtual * MAX_SIZE_IN_FULL**2 // size**2))
        if size > nodes:
            impossible.append(size)
        elif count * size**2 > pairs_left:
            costly.append(size)
        else:
            counts[size], pairs_left = count, pairs_left - count * size**2
    notes = []
    if (fewest := min(counts.values(), default=virtual)) < virtual:
        notes.append(f"Sizes above {MAX_SIZE_IN_FULL} have fewer virtual sets, down to {fewest:,}.")
    for left_out, why in [
        (impossible, f"the sets mention only {counted(nodes, 'node')}"),
        (costly, "they would take too long"),
    ]:
        if left_out:
            notes.append(f"There are no virtual sets of size {listed(sorted(left_out))}: {why}.")
    return dict(sorted(counts.items())), notes
