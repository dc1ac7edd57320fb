"""Decide which node each row of a matrix without labels stands for."""

import re
from collections.abc import Hashable

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.graph.network import Network, component_sizes
from graphvar.utils.wording import counted, listed

_WHOLE = re.compile(r"\d{1,18}", re.ASCII)
_REMEDY = "Put the nodes' names in its first row and column."


def fitting_sizes(network: Network) -> set[int]:
    """A matrix without labels is on the whole graph, or on its largest component."""
    return {len(network), int(component_sizes(network).max())}


def nodes_in_order(size: int, network: Network, context: ParseContext) -> list[Hashable]:
    if size not in fitting_sizes(network):
        raise FormatError(
            f"The matrix has {counted(size, 'row')} and no labels, but the graph has "
            f"{counted(len(network), 'node')}. {_REMEDY}"
        )
    whole = size == len(network)
    nodes = list((network if whole else network.largest_component()).nodes)
    order = "the graph's nodes" if whole else "the nodes of the largest component"
    # An edge list gives numbered nodes in the order in which it happens to mention them.
    if all(_WHOLE.fullmatch(str(node)) for node in nodes):
        rising = sorted(nodes, key=lambda node: int(str(node)))
        first, last = int(str(rising[0])), int(str(rising[-1]))
        if rising != nodes and (first > 1 or last - first != size - 1):
            raise FormatError(
                "The matrix has no labels, and its rows could follow the nodes by number or in "
                f"the graph's order ({listed(nodes, 3)}). {_REMEDY}"
            )
        if rising != nodes:
            nodes, order = rising, "the nodes by number, not in the graph's order"
    context.notes.append(
        f"The matrix has no labels, so its rows follow {order}: {listed(nodes, 3)}. "
        "If they do not, label them."
    )
    return nodes
