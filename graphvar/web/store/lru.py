"""An LRU cache of graphs, which keep their factorisations while they are in it."""

from collections.abc import Callable

from graphvar.graph.network import Network
from graphvar.web.memory import LruCache

# A lecture hall in which everybody has a graph of their own must fit, or a few large graphs.
MAX_LARGE, MAX_SMALL = 8, 128
# From either size a graph is large. Some results take memory as the square of the nodes.
LARGE_NODES, LARGE_LINKS = 2_000, 128_000


def cached_networks(load: Callable[[str], Network]) -> Callable[[str], Network]:
    return LruCache(load, _share)


def _share(network: Network) -> float:
    largeness = max((len(network) / LARGE_NODES) ** 2, network.edge_count / LARGE_LINKS)
    return max(min(largeness, 1) / MAX_LARGE, 1 / MAX_SMALL)
