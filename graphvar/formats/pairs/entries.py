"""The numbers that a file gives to pairs of nodes, and their places on the graph."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_columns import in_node_order
from graphvar.formats.tables.node_names import best_lookup, match_names, nodes_by_name
from graphvar.formats.tables.rows import as_indices
from graphvar.formats.tables.weights import WEIGHT_NAMES
from graphvar.graph.listed import LENGTH_NAMES
from graphvar.graph.network import Network, component_sizes
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.wording import counted, listed, quoted

#: What the numbers may stand for, each with the usual titles of its column, best first.
TITLES = {
    "mass": ["mass", "probability", "prob", "p", *WEIGHT_NAMES, "n", "flow", "trips"],
    "distance": ["distance", *LENGTH_NAMES, "dissimilarity", "d"],
}


class Written(NamedTuple):
    """The entries as a file has them."""

    #: The kind of matrix, or nothing for a list of pairs, and the rest of the summary.
    matrix: str
    details: str
    #: The names of the nodes or, for a matrix without labels, how many there are.
    names: list[str] | int
    #: Each entry's two nodes, as indices in ``names``.
    rows: Indices
    columns: Indices
    #: Read the numbers of some entries, tell where one is, such as "Line 3", and how it is written.
    numbers: Callable[[Indices], Floats]
    locate: Callable[[int], str]
    cell: Callable[[int], str]


class Entries(NamedTuple):
    """The entries whose nodes are in the graph. ``kept`` has their indices in ``written``."""

    written: Written
    kept: Indices
    #: The graph's nodes that the file covers, in the graph's order, and the names that it lacks.
    nodes: tuple[Hashable, ...]
    unknown: list[str]
    rows: Indices
    columns: Indices
    values: Floats

    def cell(self, entry: int) -> str:
        return self.written.cell(self.kept[entry])

    def locate(self, entry: int) -> str:
        return self.written.locate(self.kept[entry])

    def pair(self, entry: int) -> str:
        return " and ".join(quoted(self.nodes[side[entry]]) for side in (self.rows, self.columns))

    def refuse_negatives(self, noun: str, judged: Mask | bool = True) -> None:
        for entry in np.flatnonzero((self.values < 0) & judged)[:1].tolist():
            raise FormatError(
                f"{self.locate(entry)}: the {noun} of {self.pair(entry)} is negative. "
                "It must be zero or more."
            )


def on_graph(
    written: Written, network: Network, context: ParseContext, skip_unknown: bool
) -> Entries:
    """Return the entries on the graph's nodes, and put a summary first among the notes."""
    names = written.names
    if isinstance(names, int):
        named, unknown = _by_position(names, network, context), []
    else:
        lookup = best_lookup(names, nodes_by_name(network), network, context)
        lookup = match_names(names, lookup, context)
        named, unknown = (
            list(map(lookup.get, names)),
            [n for n in dict.fromkeys(names) if n not in lookup],
        )
    nodes = tuple(sorted(set(named) - {None}, key=network.index))
    index_of = {node: i for i, node in enumerate(nodes)}
    indices = as_indices([index_of.get(node, -1) for node in named])
    rows, columns = indices[written.rows], indices[written.columns]
    known = (rows >= 0) & (columns >= 0)
    if unknown:
        context.offer("skip_unknown", [])
        if not skip_unknown:
            where = (
                "" if known.all() else f" (first in {written.locate(int(known.argmin())).lower()})"
            )
            raise FormatError(
                f"These nodes are not in the graph: {listed(unknown)}{where}. Correct or skip them."
            )
        context.notes.append(f"Skipped nodes that are not in the graph: {listed(unknown)}.")
    kept = np.flatnonzero(known)
    matrix = written.matrix and f"{written.matrix} on {counted(len(nodes), 'node')}"
    context.notes.insert(0, f"Read {matrix or counted(len(kept), 'pair')}{written.details}.")
    return Entries(written, kept, nodes, unknown, rows[kept], columns[kept], written.numbers(kept))


def fitting_sizes(network: Network) -> set[int]:
    """A matrix without labels is on the whole graph, or on its largest component."""
    return {len(network), int(component_sizes(network).max())}


def _by_position(size: int, network: Network, context: ParseContext) -> list[Hashable]:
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
    return of_rows
