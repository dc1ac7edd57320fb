"""Random connected graphs with the same degrees, by double edge swaps.

Connectedness is checked once for a window of swaps, and the whole window is undone if it fails:
Gkantsidis, Mihail and Zegura, "The Markov chain simulation method for generating connected power
law random graphs" (2003).
"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from graphvar.graph.links import SimpleLinks, entries
from graphvar.graph.network import Network, link_list, simple_links
from graphvar.utils.arrays import Floats, Indices, Sparse
from graphvar.utils.progress import report

SWAPS_PER_LINK = 2
# Nearly complete graphs refuse most swaps, and trees need a check after almost every one.
TRIES_PER_SWAP, MAX_LINKS_CHECKED = 30, 200_000_000
TRIES_AT_ONCE = 2_000


class Rewired(NamedTuple):
    network: Network
    #: Fewer than `swaps_wanted` if the tries ran out.
    swaps: int


def swaps_wanted(network: Network) -> int:
    return SWAPS_PER_LINK * network.edge_count


def can_be_rewired(network: Network) -> bool:
    """Return whether another connected graph has the same degrees as this connected one.

    Only a threshold graph has none: it comes apart by removing, again and again, a node that is
    linked to all of the others or to none.

    >>> [can_be_rewired(Network(graph)) for graph in (nx.star_graph(4), nx.path_graph(4))]
    [False, True]
    """
    degrees = np.sort(np.diff(network.weights.indptr)).tolist()
    low, high, hubs_removed = 0, len(degrees) - 1, 0
    while low < high:
        if degrees[low] == hubs_removed:
            low += 1
        elif degrees[high] - hubs_removed == high - low:
            high, hubs_removed = high - 1, hubs_removed + 1
        else:
            return True
    return False


def rewired(network: Network, rng: np.random.Generator) -> Rewired:
    """Return a connected graph after two swaps for each link. Links keep weight and length."""
    starts, ends, weights = link_list(network)
    links = _Links(starts, ends, len(network))
    # On some small graphs, an even number of swaps can reach only half of the others.
    wanted = swaps_wanted(network) + int(rng.integers(2))
    swaps = links.swaps(_proposals(len(weights), TRIES_PER_SWAP * wanted, rng))
    done, window = 0, 8.0
    for _ in range(max(MAX_LINKS_CHECKED // len(weights), 200)):
        report("Rewiring", done / wanted)
        if not (made := list(islice(swaps, min(int(window), wanted - done)))):
            break
        if links.confirm(made):
            done, window = done + len(made), window * 1.4
        else:
            window = max(window / 2, 1)

    def moved(values: Floats) -> Sparse:
        one_way = sparse.csr_array((values, tuple(links.confirmed.reshape(-1, 2).T)), shape=shape)
        return one_way + one_way.T

    shape, shortest = (len(network),) * 2, simple_links(network).shortest
    lengths = None if shortest is None else moved(entries(shortest, starts, ends))
    return Rewired(Network(SimpleLinks(moved(weights), lengths), nodes=network.nodes), done)


def _proposals(links: int, tries: int, rng: np.random.Generator) -> Iterator[tuple[int, int]]:
    """Yield the slots of two link ends, which may trade their nodes."""
    for tried in range(0, tries, TRIES_AT_ONCE):
        if tried:
            report("Rewiring")
        slots = rng.integers(2 * links, size=(min(TRIES_AT_ONCE, tries - tried), 2))
        yield from zip(*slots.T.tolist(), strict=True)


class _Links:
    """Link k has its ends in the slots 2k and 2k + 1, so ``slot ^ 1`` is the other end."""

    def __init__(self, starts: Indices, ends: Indices, size: int) -> None:
        self.size = size
        #: The node in each slot, as it was when the graph was last found connected.
        self.confirmed = np.column_stack([starts, ends]).astype(np.int64).ravel()
        self._nodes: list[int] = self.confirmed.tolist()
        degrees = np.bincount(self.confirmed, minlength=size)
        self._is_leaf: list[bool] = (degrees == 1).tolist()
        self._neighbours: list[set[int]] = [set() for _ in range(size)]
        for slot, node in enumerate(self._nodes):
            self._neighbours[node].add(self._nodes[slot ^ 1])

    def swaps(self, proposals: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
        """Turn a-b and c-d into a-d and c-b where the graph stays simple, and yield the slots."""
        nodes, neighbours, is_leaf = self._nodes, self._neighbours, self._is_leaf
        for first, second in proposals:
            a, b, c, d = nodes[first ^ 1], nodes[first], nodes[second ^ 1], nodes[second]
            at_a, at_c = neighbours[a], neighbours[c]
            if a == d or c == b or d in at_a or b in at_c:
                continue
            # Two leaves linked to each other are the commonest way to come apart.
            if (is_leaf[a] and is_leaf[d]) or (is_leaf[c] and is_leaf[b]):
                continue
            # Written out, since this is most of a draw's time.
            at_b, at_d = neighbours[b], neighbours[d]
            at_a.remove(b)
            at_b.remove(a)
            at_c.remove(d)
            at_d.remove(c)
            at_a.add(d)
            at_d.add(a)
            at_c.add(b)
            at_b.add(c)
            nodes[first], nodes[second] = d, b
            yield first, second

    def confirm(self, made: list[tuple[int, int]]) -> bool:
        """Keep these swaps if the graph is still connected, and else undo them."""
        slots = list(chain.from_iterable(made))
        trial = self.confirmed.copy()
        trial[slots] = [self._nodes[slot] for slot in slots]
        if self._is_connected(trial):
            self.confirmed = trial
            return True
        # A swap is its own inverse.
        deque(self.swaps(reversed(made)), 0)
        return False

    def _is_connected(self, nodes: Indices) -> bool:
        """Each link is a vertex here, with its two slots as its row, so nothing needs sorting."""
        rows = np.append(np.zeros(self.size, int), np.arange(0, len(nodes) + 1, 2))
        graph = sparse.csr_array((np.ones(len(nodes)), nodes, rows), shape=(len(rows) - 1,) * 2)
        return csgraph.connected_components(graph, directed=False, return_labels=False) == 1
