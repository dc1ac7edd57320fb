"""The variances of virtual sets: what chance gives for each size."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from graphvar.studies.corpus.measuring import Measured
from graphvar.studies.corpus.sampling import Sampler
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report
from graphvar.utils.wording import counted, listed

VIRTUAL = 20_000
# A set costs the square of its size, so there are fewer of those that are larger than this.
LARGEST_IN_FULL, FEWEST = 16, 200
# The most pairs of nodes in all virtual sets, if no more than the default are asked for.
MAX_PAIRS = 2_000_000_000
MENTIONS_AT_ONCE, BYTES_PER_MENTION = 500_000, 60


class Virtual(NamedTuple):
    #: By size. It lacks the sizes that the notes name.
    variances: dict[int, Floats]
    notes: list[str]


def virtual_sets(measured: Measured, virtual: int = VIRTUAL, seed: int = 0) -> Virtual:
    """Draw and measure the sets. Those of a size depend only on it, the seed and the corpus."""
    require_whole(virtual, "The number of virtual sets", 1)
    require_seed(seed)
    corpus = measured.corpus
    sampler = Sampler(corpus.frequencies)
    counts, notes = _plan(measured, virtual, len(sampler.nodes))
    if not counts:
        return Virtual({}, notes)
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
    variances = measured.ruler.variances(rows, "Measuring virtual sets")
    by_size = np.split(variances, np.cumsum(list(counts.values()))[:-1])
    return Virtual(dict(zip(counts, by_size, strict=True)), notes)


def _plan(measured: Measured, virtual: int, nodes: int) -> tuple[dict[int, int], list[str]]:
    """Return how many sets to draw of each size. Small and common sizes are served first."""
    sizes, uses = np.unique([measured.sizes, measured.node_counts], return_counts=True)
    counts, impossible, costly = {}, [], []
    pairs_left = MAX_PAIRS * max(1, virtual // VIRTUAL)
    for size in sizes[np.argsort(sizes.astype(float) ** 2 / uses, kind="stable")].tolist():
        if size < 2:
            continue
        count = min(virtual, max(FEWEST, virtual * LARGEST_IN_FULL**2 // size**2))
        if size > nodes:
            impossible.append(size)
        elif count * size**2 > pairs_left:
            costly.append(size)
        else:
            counts[size], pairs_left = count, pairs_left - count * size**2
    notes = []
    if (fewest := min(counts.values(), default=virtual)) < virtual:
        notes.append(f"Sizes above {LARGEST_IN_FULL} have fewer virtual sets, down to {fewest:,}.")
    for left_out, why in [
        (impossible, f"the sets mention only {counted(nodes, 'node')}"),
        (costly, "they would take too long"),
    ]:
        if left_out:
            notes.append(f"There are no virtual sets of size {listed(sorted(left_out))}: {why}.")
    return dict(sorted(counts.items())), notes
