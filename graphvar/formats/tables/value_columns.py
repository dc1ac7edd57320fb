"""Give roles to the columns of a table of values: which node each row is, and where numbers are."""

from collections.abc import Collection
from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_columns import (
    find_node_column,
    in_node_order,
    match_column,
    renumbered,
)
from graphvar.formats.tables.node_names import BY_ID, NodeLookup, nodes_by_id, nodes_by_name
from graphvar.formats.tables.profile import Column
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.titles import NODE_TITLES, names_an_id
from graphvar.graph.network import Network
from graphvar.utils.wording import counted, listed, normal_name

VALUE_TITLES = ["value", "mass", "probability", "p", "weight", "count"]
_NOT_VALUES = {"", "id", "index", "unnamed0", "time", "timestamp", "date", "year"}


class RowNodes(NamedTuple):
    #: The column that names the nodes, or None if the rows are in node order.
    column: int | None
    #: Each row's name, and the nodes by those names. A name that is not there is not a node.
    names: list[str]
    lookup: NodeLookup


def nodes_of_rows(
    table: Table,
    network: Network,
    context: ParseContext,
    wanted: str | None = None,
    aside: Collection[int | None] = (),
) -> RowNodes:
    """Return each row's node. ``wanted`` names their column, and those ``aside`` hold values."""
    lookups = nodes_by_name(network), nodes_by_id(network)
    context.offer("node_column", table.column_names[: len(table.columns)])
    column, numeric = table.find(wanted), value_columns(table, None)
    # The only numbers are the values, even if they could be nodes too.
    aside = [*aside, *numeric[: len(numeric) == 1 and not any(aside) and numeric != [0]]]
    if column is None and table.width > 1:
        if _could_be_bare(table, network):
            aside += [c.index for c in table.columns if _holds_amounts(c)]
        found = find_node_column(table, lookups, context, aside)
        column = found.column if found else _unmatched_names(table, network, aside)
        doubtful = found and table.column(found.column).repeats and found.share < 1
        if column is not None and doubtful and _could_be_bare(table, network):
            sentence = (
                f"The rows could be in node order, or {table.called(column)} could name their "
                "nodes. Add a column of nodes, or say that this is one."
            )
            raise table.question(context, sentence, "node_column")
    if column is None:
        if len(table.rows) != len(network):
            held = "one column" if table.width == 1 else "no column of nodes"
            raise FormatError(
                f"The table has {held} and {counted(len(table.rows), 'row')}, but the graph has "
                f"{counted(len(network), 'node')}. Each line needs a node and a number, such as "
                "'Ann,2', or each node a number in their order."
            )
        nodes = in_node_order(network.nodes)
        context.notes.append(f"No column names the nodes, so the values follow {listed(nodes, 3)}.")
        return RowNodes(None, list(map(str, nodes)), {str(node): node for node in nodes})
    context.used["node_column"] = table.column_names[column]
    match = match_column(table, column, lookups)
    if match.which:
        context.notes.append(BY_ID)
    if shifted := renumbered(table, column, match.lookup):
        first = next(iter(shifted))
        context.notes.append(f"The table counts from {first}, so that is node {shifted[first]}.")
    return RowNodes(column, table.rows.spelled(table.rows.column(column)), shifted or match.lookup)


def value_columns(table: Table, nodes: int | None) -> list[int]:
    """Return the columns that are called values or hold numbers, apart from ids and times."""
    titles = [normal_name(title) for title in table.header or table.column_names]
    return [
        c.index
        for c in table.columns
        if c.index != nodes
        and (titles[c.index] in VALUE_TITLES or c.is_numeric)
        and (titles[c.index] not in _NOT_VALUES or (not titles[c.index] and c.index > 0))
    ]


def _unmatched_names(table: Table, network: Network, aside: Collection[int | None]) -> int | None:
    """Return a column that names nodes which the graph lacks, so the table is not a bare one."""
    for column in table.columns:
        title = table.header[column.index] if table.header else "?"
        if column.index in aside or (not title and column.counts_rows):
            continue
        called = normal_name(title) in NODE_TITLES or names_an_id(title)
        leads = not column.index and column.kind == "whole"
        if called or column.kind == "text" or (leads and len(table.rows) != len(network)):
            return column.index
        codes = column.holds_codes and str(network.nodes[0]) not in ("0", "1")
        if leads and not column.repeats and (table.width == 2 or codes):
            return 0
    return None


def _could_be_bare(table: Table, network: Network) -> bool:
    """Return whether there is a row for each node, and nothing but numbers."""
    titled = any(normal_name(title) in NODE_TITLES for title in table.header or ())
    numbers = all(column.is_numeric for column in table.columns)
    return len(table.rows) == len(network) and numbers and not titled


def _holds_amounts(column: Column) -> bool:
    """With a row for each node, their column would hardly repeat. A few rows prove little."""
    judged = column.index > 0 or column.filled >= 10
    return (
        judged
        and column.variety < 0.9 * column.filled
        and not column.rises
        and not column.holds_codes
    )
