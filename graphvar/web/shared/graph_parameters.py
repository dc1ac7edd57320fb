"""The parameters that name the graph of a request."""

from typing import Any

from graphvar.graph.network import Network
from graphvar.utils.threads import cached_property
from graphvar.web.parameters import Parameters
from graphvar.web.shared.costs import MEASURES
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
        return MEASURES.reserve(graph_at(self.graph, self.address))

    def whole_graph(self) -> tuple[Network, int]:
        """Return all components of the graph, and the rank of the one that is shown."""
        if not is_key(split_address(self.address)[0]):
            return self.network, 1
        source = source_at(self.address)
        return source.network, source.component


def on_a_large_graph(fields: Any) -> bool:
    sent = GraphParameters.parse(fields)
    return len(graph_at(sent.graph, sent.address)) > QUICK_NODES
