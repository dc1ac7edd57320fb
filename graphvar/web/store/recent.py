"""The graphs that a process used last, which keep their factorisations."""

import threading
from collections import OrderedDict
from collections.abc import Callable

from graphvar.graph.network import Network

# A class in which everybody has a graph of their own must fit, and so must a few large graphs.
MAX_LARGE, MAX_SMALL = 8, 64
# From either size a graph is large. Some results take memory as the square of the nodes.
LARGE_NODES, LARGE_LINKS = 2_000, 100_000


class Recent:
    def __init__(self, load: Callable[[str], Network]) -> None:
        self._load, self._lock = load, threading.Lock()
        self._kept: OrderedDict[str, Network] = OrderedDict()

    def __call__(self, graph_id: str) -> Network:
        network = self._kept.get(graph_id) or self._load(graph_id)
        with self._lock:
            network = self._kept.setdefault(graph_id, network)
            self._kept.move_to_end(graph_id)
            while sum(map(_share_of_the_room, self._kept.values())) > 1:
                self._kept.popitem(last=False)
        return network


def _share_of_the_room(network: Network) -> float:
    size = max((len(network) / LARGE_NODES) ** 2, network.edge_count / LARGE_LINKS)
    return max(min(size, 1) / MAX_LARGE, 1 / MAX_SMALL)
