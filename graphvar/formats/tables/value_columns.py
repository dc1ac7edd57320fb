"""Give roles to the columns of a table of values: which node each row is, and where numbers are."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError, InputError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_columns import (
    find_node_column,
    in_node_order,
    match_column,
    renumbered,
)
from graphvar.formats.tables.node_names import (
    BY_ID,
    NodeLookup,
    nodes_by_id,
    nodes_by_name,
    numbered,
)
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.profile import Column
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.formats.tables.titles import NODE_TITLES, names_an_id, words
from graphvar.graph.network import Network
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import counted, listed, normal_name, quoted

VALUE_TITLES = ["value", "mass", "probability", "p", "weight", "count"]
LAYOUTS = ["wide", "long", "transposed"]
GAPS = ["omit", "zero"]
REPEATS = ["sum", "mean"]
_NOT_VALUES = {"", "id", "index", "unnamed0", "time", "timestamp", "date", "year"}
_STEPS = {"t", "time", "date", "year", "quarter", "month", "week", "day", "period", "step", "wave"}
_CODES = re.compile(
    r"(id|code|key|\w*fips\w*|geoid\d*|[fgou]id|objectid|polyid|zip(code)?|postcode)"
)
_ONE_EACH = "The nodes and the values need a column each, as in 'Ann,2'."


@dataclass(frozen=True)
class TableOptions:
    """The keywords of `read_node_table` that give the columns their roles."""

    columns: Sequence[str] | None = None
    node_column: str | None = None
    name_column: str | None = None
    layout: str | None = None
    missing: str | None = None
    repeats: str | None = None
    skip_unknown: bool = False

    def __post_init__(self) -> None:
        for name, known in ("layout", LAYOUTS), ("missing", GAPS), ("repeats", REPEATS):
            if (value := getattr(self, name)) not in (None, *known):
                raise InputError(f"The option {name} takes {listed(known)}, not {quoted(value)}.")


class RowNodes(NamedTuple):
    #: The column that names the nodes, or None if the rows are in node order.
    column: int | None
    #: Each row's name, and the nodes by those names. A name that is not there is not a node.
    names: list[str]
    lookup: NodeLookup


class Roles(NamedTuple):
    rows: RowNodes
    values: list[int]
    #: In a long table, the columns that say to which column of the result a row belongs.
    keys: list[int]


def heads_values(cells: list[str]) -> bool:
    names = set(map(normal_name, cells[:MAX_COLUMNS]))
    return bool(names.intersection(NODE_TITLES) and names.intersection(VALUE_TITLES))


def roles_of_masses(
    table: Table, network: Network, context: ParseContext, options: TableOptions
) -> Roles:
    """Find the nodes and the one column of values. Where several could be meant, ask."""
    chosen = table.find(next(iter(options.columns or ()), None))
    rows = nodes_of_rows(table, network, context, options.node_column, [chosen])
    table.show(context, {rows.column: "node"})
    titles, found = table.column_names, value_columns(table, rows.column)
    context.offer("column", [titles[i] for i in found])
    usual = [i for name in VALUE_TITLES for i in found if normal_name(titles[i]) == name]
    others = [column.index for column in table.columns if column.index != rows.column]
    candidates = (usual[:1] or found or others) if chosen is None else [chosen]
    if candidates in ([], [rows.column]):
        raise FormatError(_ONE_EACH)
    if len(candidates) > 1:
        sentence = f"The values could be in {listed([titles[i] for i in candidates], 12)}."
        raise table.question(context, sentence, "column")
    context.used["column"] = titles[candidates[0]]
    table.show(context, {rows.column: "node", candidates[0]: "value"})
    return Roles(rows, candidates, [])


def roles_of_values(
    table: Table, network: Network, context: ParseContext, options: TableOptions
) -> Roles:
    """Find the nodes, every column of values, and in a long table the names of the columns."""
    chosen = [i for name in options.columns or () if (i := table.find(name)) is not None]
    key, titles = table.find(options.name_column), table.column_names
    context.offer("layout", LAYOUTS)
    rows = nodes_of_rows(table, network, context, options.node_column, [*chosen, key], wary=True)
    table.show(context, {rows.column: "node"})
    keys = [key] if key is not None else _key_columns(table, rows, chosen, context, options.layout)
    free = [i for i in range(table.width) if i != rows.column and i not in keys]
    numeric = set(value_columns(table, rows.column))
    found = [
        i
        for i in free
        if (i in numeric or _is_mostly_numeric(table, i)) and not _holds_ids(table, i)
    ]
    values = list(dict.fromkeys(chosen)) or found or [i for i in free[-1:] if table.is_numeric(i)]
    if rows.column in keys or not {*values} <= {*free}:
        raise FormatError(_ONE_EACH)
    if not values:
        raise FormatError(
            "The table has no column of numbers: each line needs a node and a number."
        )
    context.used["layout"] = context.used["layout"] or ("long" if keys else "wide")
    if keys:
        context.offer("name_column", titles[:MAX_COLUMNS])
        context.used["name_column"] = titles[keys[0]]
        context.notes.append(
            f"The table is long: each {' and '.join(map(table.called, keys))} makes a column."
        )
    if not chosen and (unused := [titles[i] for i in sorted({*free} - {*values})]):
        context.notes.append(
            f"Left out the columns that hold text, ids or times: {listed(unused)}."
        )
    shown = {i: "labels" if i in keys else "value" for i in (*values, *keys)}
    table.show(context, dict([(rows.column, "node"), *shown.items()]))
    return Roles(rows, values, keys)


def nodes_of_rows(
    table: Table,
    network: Network,
    context: ParseContext,
    wanted: str | None = None,
    aside: Collection[int | None] = (),
    *,
    wary: bool = False,
) -> RowNodes:
    """Return each row's node. ``wanted`` names their column, and those ``aside`` hold values.

    If ``wary``, small numbers that repeat are in doubt even where all of them are nodes.
    """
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
        if column is not None and _labels_the_numbers(table, column, network, lookups):
            column = None
        doubtful = found and table.column(found.column).repeats and (wary or found.share < 1)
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
        for c in map(table.column, range(table.width))
        if c.index != nodes
        and (titles[c.index] in VALUE_TITLES or c.is_numeric)
        and (titles[c.index] not in _NOT_VALUES or (not titles[c.index] and c.index > 0))
    ]


def _key_columns(
    table: Table, rows: RowNodes, aside: Collection[int], context: ParseContext, layout: str | None
) -> list[int]:
    """Return the columns that tell the rows of one node apart, if the table is a long one."""
    if layout not in (None, "long") or (rows.column is None and layout is None):
        return []
    others = [c for c in table.columns if c.index != rows.column and c.index not in aside]
    others = [c for c in others if c.kind != "empty" and (c.repeats or layout)]
    sure = [
        c
        for c in others
        if not c.is_numeric or _holds_steps(table, c) or _holds_ids(table, c.index)
    ]
    named = np.array([name in rows.lookup for name in rows.names])
    cells: Indices = np.unique(np.array(rows.names, dtype=object)[named], return_inverse=True)[1]

    def split_by(column: Column) -> Indices:
        return np.unique(cells * len(table.rows.texts) + column.codes[named], return_inverse=True)[
            1
        ]

    keys: list[int] = []
    # The column that settles most goes first, so that one which follows from it is not needed.
    for column in sorted(sure, key=lambda c: (-split_by(c).max(initial=0), c.variety)):
        if (finer := split_by(column)).max(initial=0) > cells.max(initial=0):
            keys, cells = [*keys, column.index], finer
    is_open = (
        len(cells) >= 1.5 * (cells.max(initial=0) + 1)
        and len(value_columns(table, rows.column)) > 1
    )
    for column in (c for c in others if is_open and c not in sure and c.kind == "whole"):
        if split_by(column).max() + 1 == len(cells):
            sentence = (
                f"Nodes repeat, so {table.called(column.index)} could name the columns of a long "
                "table, or hold values in a wide one. Name it, or say that the layout is wide."
            )
            raise table.question(context, sentence, "name_column")
    if layout and not keys:
        if len(sure) != 1:
            raise table.question(context, "A long table needs a column of names.", "name_column")
        return [sure[0].index]
    return sorted(keys)


def _holds_steps(table: Table, column: Column) -> bool:
    return normal_name(table.column_names[column.index]) in _STEPS or column.holds_years


def _holds_ids(table: Table, index: int) -> bool:
    """Return whether a column's title calls its whole numbers codes, as "STATE_FIPS" does."""
    last = words(table.column_names[index])[-1:]
    return table.column(index).kind != "fraction" and any(map(_CODES.fullmatch, last))


def _is_mostly_numeric(table: Table, index: int) -> bool:
    """A stray word among numbers is a fault to report, and no reason to leave the column out."""
    column = table.column(index)
    return column.kind == "text" and 2 * sum(map(is_number, column.cells)) > len(column.cells)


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


def _labels_the_numbers(
    table: Table, column: int, network: Network, lookups: Sequence[NodeLookup]
) -> bool:
    """A graph of bare numbers, as from a GAL file or a matrix, numbers the rows of its table."""
    size, profile = len(network), table.column(column)
    if not profile.variety == len(table.rows) == size or match_column(table, column, lookups).known:
        return False
    names = set(map(str, network.nodes))
    is_label = profile.kind == "text" or (profile.holds_codes or _holds_ids(table, column))
    return is_label and any(names == {*numbered(size, first)} for first in (0, 1))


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
