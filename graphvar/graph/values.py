"""Check values on the nodes, and make a `NodeTable` of whatever a caller holds them in."""

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.errors import InputError
from graphvar.graph.distributions import Distribution, numbers_on
from graphvar.graph.frames import as_frame, node_values_of
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable, empty_table, given_away
from graphvar.utils.arrays import Floats
from graphvar.utils.memory import Budget
from graphvar.utils.wording import counted, listed, quoted

if TYPE_CHECKING:
    from narwhals.typing import IntoFrame

#: Real numbers on the nodes, which are given as a distribution is.
NodeValues: TypeAlias = Distribution
TableLike: TypeAlias = (
    "NodeTable | Mapping[Any, NodeValues] | Sequence[str] | IntoFrame | ArrayLike"
)


def as_values(network: Network, x: NodeValues) -> Floats:
    """Return real numbers in node order. A node that a mapping leaves out has zero.

    >>> as_values(Network(np.ones((3, 3)), nodes="abc"), {"c": -3, "a": 1}).tolist()
    [1.0, 0.0, -3.0]
    """
    values = NodeTable(network.nodes, ["the value"], _column(network, x)[:, None]).matrix[:, 0]
    if gaps := np.flatnonzero(np.isnan(values)).tolist():
        nodes = network.nodes
        raise InputError(
            f"Every node needs a value, but it is missing at {listed([nodes[i] for i in gaps])}. "
            "Give them one, or use study_values, which leaves such nodes out."
        )
    return values


def as_node_table(network: Network, given: TableLike) -> NodeTable:
    """Return a table with a row for each node of the network, in its order.

    >>> as_node_table(Network(np.ones((2, 2)), nodes="ab"), {"x": [1, 2], "y": {"b": 5}})["y"]
    {'a': 0.0, 'b': 5.0}
    """
    if isinstance(given, NodeTable):
        return _in_node_order(network, given)
    if (frame := as_frame(given)) is not None:
        return node_values_of(frame, network)
    if isinstance(given, Sequence) and all(isinstance(name, str) for name in given):
        given = {name: name for name in ([given] if isinstance(given, str) else given)}
    if not hasattr(given, "items"):
        return from_matrix(network.nodes, given)
    columns = dict(given.items())
    if columns and all(isinstance(value, int | float | np.number) for value in columns.values()):
        columns = {getattr(given, "name", None) or "value": given}
    matrix = empty_table(len(network), len(columns))
    for i, (name, column) in enumerate(columns.items()):
        try:
            matrix[:, i] = _column(network, column)
        except InputError as error:
            raise InputError(f"Column {quoted(name)}: {error}") from None
    return NodeTable(network.nodes, columns, given_away(matrix))


def with_new_notes(network: Network, given: TableLike) -> tuple[NodeTable, list[str]]:
    """Return the table, and the notes on reading it that the caller cannot have seen."""
    table, seen = as_node_table(network, given), given.notes if isinstance(given, NodeTable) else []
    return table, table.notes[len(seen) :]


def from_matrix(nodes: Sequence[Hashable], given: Any) -> NodeTable:
    """Take a row for each node, or else a column for each."""
    if sparse.issparse(given):
        Budget("The table").require(2 * 8 * np.prod(given.shape, dtype=float))
        given = given.toarray()
    try:
        matrix = np.asanyarray(given)
    except ValueError:
        raise InputError("A matrix of values needs as many numbers in each row.") from None
    if not matrix.ndim:
        raise InputError(
            f"A table must be a data frame, a matrix, a mapping from name to column or a list of "
            f"node attributes, not {quoted(given)}. Read a file with read_node_table."
        )
    if matrix.ndim > 2 or len(nodes) not in matrix.shape:
        raise InputError(
            f"The graph has {counted(len(nodes), 'node')}, so a matrix of values needs a row for "
            f"each, but its shape is {matrix.shape}."
        )
    notes = []
    if len(matrix) != len(nodes):
        matrix = matrix.T
        notes.append("The matrix has a column for each node, so its rows were taken as columns.")
    matrix = matrix.reshape(len(nodes), -1)
    return NodeTable(nodes, (f"column {i + 1}" for i in range(matrix.shape[1])), matrix, notes)


def _column(network: Network, x: NodeValues) -> Floats:
    values = numbers_on(network, x, "Values")
    if values.shape != (len(network),):
        raise InputError(
            f"The graph has {counted(len(network), 'node')}, so it needs one value for each, but "
            f"their shape is {values.shape}."
        )
    return values


def _in_node_order(network: Network, table: NodeTable) -> NodeTable:
    if table.nodes == network.nodes:
        return table
    known = np.array([node in network for node in table.nodes], dtype=bool)
    if not known.any():
        raise InputError(f"The table's nodes are not in the graph: {listed(table.nodes)}.")
    notes = list(table.notes)
    if unknown := [node for node in table.nodes if node not in network]:
        notes.append(f"Skipped nodes that are not in the graph: {listed(unknown)}.")
    matrix = empty_table(len(network), len(table))
    matrix[[network.index(node) for node in table.nodes if node in network]] = table.matrix[known]
    return NodeTable(network.nodes, table.columns, given_away(matrix), notes)
