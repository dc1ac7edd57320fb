"""The numbers that a file gives to pairs of nodes, before they are checked."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.names import match_names
from graphvar.formats.tables.node_columns import in_node_order
from graphvar.formats.tables.node_names import best_lookup, nodes_by_name
from graphvar.formats.tables.rows import as_indices
from graphvar.formats.tables.weights import WEIGHT_NAMES
from graphvar.graph.listed import LENGTH_NAMES
from graphvar.graph.network import Network, component_sizes
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.wording import counted, listed, quoted


class Quantity(NamedTuple):
    """What the numbers stand for."""

    noun: str
    #: The usual names of their column, best first.
    titles: list[str]
    #: Whether every pair needs one, the same in both directions. Otherwise a gap is a zero.
    is_metric: bool


MASS = Quantity(
    "mass", ["mass", "probability", "prob", "p", *WEIGHT_NAMES, "n", "flow", "trips"], False
)
DISTANCE = Quantity("distance", ["distance", *LENGTH_NAMES, "dissimilarity", "d"], True)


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

    def notes(self, context: ParseContext) -> list[str]:
        if self.unknown:
            context.notes.append(
                f"Skipped nodes that are not in the graph: {listed([*self.unknown])}."
            )
        context.note_unused_options()
        return [self.summary, *context.notes]


def by_name(
    names: list[str], network: Network, context: ParseContext
) -> tuple[tuple[Hashable, ...], Indices]:
    """Return the nodes with these names, and each name's index among them, or else -1."""
    lookup = best_lookup(names, nodes_by_name(network), network, context)
    return _indexed(list(map(match_names(names, lookup, context).get, names)), network)


def fitting_sizes(network: Network) -> set[int]:
    """A matrix without labels is on the whole graph, or on its largest component."""
    return {len(network), int(component_sizes(network).max())}


def by_position(
    size: int, network: Network, context: ParseContext
) -> tuple[tuple[Hashable, ...], Indices]:
    """Return the nodes of a matrix without labels, and each row's index among them."""
    if size not in fitting_sizes(network):
        raise FormatError(
            f"The matrix has {counted(size, 'row')} and no labels, but the graph has "
            f"{counted(len(network), 'node')}. Put the nodes' names in its first row and column."
        )
    whole = size == len(network)
    nodes = (network if whole else network.largest_component()).nodes
    order = "the graph's nodes" if whole else "the nodes of the largest component"
    if (of_rows := in_node_order(nodes)) != list(nodes):
        order = "the nodes by number, not in the graph's order"
    context.notes.append(
        f"The matrix has no labels, so its rows follow {order}: {listed(of_rows, 3)}. "
        "If they do not, label them."
    )
    return _indexed(of_rows, network)


def _indexed(named: Sequence[Hashable], network: Network) -> tuple[tuple[Hashable, ...], Indices]:
    nodes = tuple(sorted(set(named) - {None}, key=network.index))
    index_of = {node: i for i, node in enumerate(nodes)}
    return nodes, as_indices([index_of.get(node, -1) for node in named])
