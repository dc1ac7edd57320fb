"""The parameters that name the graph of a request."""

from functools import cached_property
from typing import Any

from graphvar.graph.network import Network
from graphvar.web.parameters import Parameters
from graphvar.web.shared.scene import QUICK_NODES
from graphvar.web.shared.sources.addresses import graph_at, source_at, split_address
from graphvar.web.store import is_key


class GraphParameters(Parameters):
    #: The id of the component that is shown, and the address that can make it again.
    graph: str
    address: str = ""
    #: Whether the visitor has asked for a factorisation, however slow.
    exact: bool = False

    @cached_property
    def network(self) -> Network:
        return graph_at(self.graph, self.address)

    def whole_graph(self) -> tuple[Network, int]:
        """Return all components of the graph, and the rank of the one that is shown."""
        if not is_key(split_address(self.address)[0]):
            return self.network, 1
        source = source_at(self.address)
        return source.network, source.component


def on_a_large_graph(fields: Any) -> bool:
    return len(GraphParameters.parse(fields).network) > QUICK_NODES
