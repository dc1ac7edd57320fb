"""The memory that work takes in proportion to its graph, as measured at its peak.

The solvers, the layout and the readers reserve what they need beyond this for themselves.
"""

from typing import NamedTuple

from graphvar.graph.network import Network
from graphvar.utils.memory import reserve


class Cost(NamedTuple):
    #: The subject of the sentence that refuses it.
    fault: str
    bytes_per_node: int
    bytes_per_link: int

    def of(self, nodes: float, links: float) -> float:
        return self.bytes_per_node * nodes + self.bytes_per_link * links

    def reserve(self, network: Network) -> Network:
        """Return the graph, once there is memory for this work on it."""
        reserve(self.fault, self.of(len(network), network.edge_count))
        return network


GENERATING = Cost("Generating this graph", 850, 280)
SCENE = Cost("Drawing this graph", 700, 130)
STROKE = Cost("Measuring this painting", 128, 0)
STORED_RESULT = Cost("Sending this result", 128, 0)
MEASURES = Cost("Working on this graph", 600, 8)
WORKSPACE = Cost("Saving this graph", 700, 300)
NODE_TABLE = Cost("Exporting this table", 1700, 60)
EXPORT = Cost("Exporting this graph", 1700, 950)
