"""An LRU cache of graphs, which keep their factorisations while they are in it."""

import math
import threading
from collections.abc import Callable

import cachetools

from graphvar.graph.network import Network

# A class in which everybody has a graph of their own must fit, and so must a few large graphs.
MAX_LARGE, MAX_SMALL = 8, 64
# From either size a graph is large. Some results take memory as the square of the nodes.
LARGE_NODES, LARGE_LINKS = 2_000, 100_000
# Whole numbers, since the cache keeps a running total.
_CAPACITY = 2**16


def cached_networks(load: Callable[[str], Network]) -> Callable[[str], Network]:
    cache: cachetools.LRUCache[object, Network] = cachetools.LRUCache(_CAPACITY, _size)
    return cachetools.cached(cache, lock=threading.Lock())(load)


def _size(network: Network) -> int:
    largeness = max((len(network) / LARGE_NODES) ** 2, network.edge_count / LARGE_LINKS)
    return math.ceil(_CAPACITY * max(min(largeness, 1) / MAX_LARGE, 1 / MAX_SMALL))
