"""Plan an elimination: which nodes each run of removals touches, and the memory it needs."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from graphvar.arrays import Indices, Sparse
from graphvar.errors import TooLargeError

MEMORY_LIMIT = 8 * 2**30


@dataclass
class Front:
    """The nodes ``start`` to ``stop``, and the later nodes that their removal links up."""

    start: int
    stop: int
    nodes: Indices
    # The earlier fronts whose new links are first needed here.
    children: list[int]

    @property
    def width(self) -> int:
        return self.stop - self.start

    @property
    def rest(self) -> Indices:
        """The later nodes. The last of them is always the ground."""
        return self.nodes[self.width :]


def plan_fronts(links: Sparse, bounds: list[int]) -> list[Front]:
    """Return the front of each run. ``links`` go to later nodes only, the ground last."""
    ground = links.shape[0]
    fronts: list[Front] = []
    children: list[list[int]] = [[] for _ in bounds]
    numbers_held = 0
    for number, (start, stop) in enumerate(pairwise(bounds)):
        inherited = [fronts[child].rest for child in children[number]]
        linked = links.indices[links.indptr[start] : links.indptr[stop]]
        nodes = np.unique(np.concatenate([np.arange(start, stop), linked, [ground], *inherited]))
        front = Front(start, stop, nodes, children[number])
        fronts.append(front)
        if front.rest[0] < ground:
            children[bisect_right(bounds, front.rest[0]) - 1].append(number)

        if 8 * (numbers_held + 3 * len(nodes) ** 2) > MEMORY_LIMIT:
            raise TooLargeError(
                f"This graph is too large and too well connected: factorising it would take "
                f"more than {MEMORY_LIMIT / 2**30:g} GB of memory."
            )
        numbers_held += front.width * len(nodes) + len(front.rest) ** 2
        numbers_held -= sum(len(rest) ** 2 for rest in inherited)
    return fronts
