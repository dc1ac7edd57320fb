"""The numbers that a file gives to pairs of nodes, before they are checked."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import best_lookup, nodes_by_name, respelled
from graphvar.formats.tables.rows import as_indices
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.wording import listed, quoted


class Quantity(NamedTuple):
    """What the numbers stand for."""

    noun: str
    #: The usual names of their column, best first.
    titles: list[str]
    #: Whether every pair needs one, the same in both directions. Otherwise a gap is a zero.
    is_metric: bool


@dataclass(frozen=True)
class Entries:
    #: The sentence that says which format and columns were read.
    summary: str
    #: The graph's nodes that the file covers, in the graph's order.
    nodes: tuple[Hashable, ...]
    rows: Indices
    columns: Indices
    values: Floats
    #: Tell where an entry is, such as "Line 3", and how it is written.
    locate: Callable[[int], str]
    cell: Callable[[int], str]
    #: The names that the graph lacks, each with where it first is. Their entries are left out.
    unknown: dict[str, str] = field(default_factory=dict)
    #: For a matrix, which entries lie above its diagonal as it is written.
    above: Mask | None = None

    def pair(self, entry: int) -> str:
        first, second = self.nodes[self.rows[entry]], self.nodes[self.columns[entry]]
        return f"{quoted(first)} and {quoted(second)}"

    def negative(self, entry: int, noun: str) -> FormatError:
        return FormatError(
            f"{self.locate(entry)}: the {noun} of {self.pair(entry)} is negative. "
            "It must be zero or more."
        )


def covered(
    names: list[str], network: Network, context: ParseContext
) -> tuple[tuple[Hashable, ...], Indices]:
    """Return the nodes with these names, and each name's index among them, or else -1."""
    lookup = best_lookup(names, nodes_by_name(network), network, context)
    lookup = respelled(names, lookup) | lookup
    nodes = in_graph_order([lookup[name] for name in names if name in lookup], network)
    if not nodes:
        raise FormatError(
            f"None of the names in the file ({listed(list(dict.fromkeys(names)), 3)}) is a node of "
            f"the graph ({listed(network.nodes, 3)}). Check the graph and the format."
        )
    index_of = {node: i for i, node in enumerate(nodes)}
    return nodes, as_indices([index_of[lookup[name]] if name in lookup else -1 for name in names])


def in_graph_order(nodes: Sequence[Hashable], network: Network) -> tuple[Hashable, ...]:
    return tuple(sorted(set(nodes), key=network.index))
