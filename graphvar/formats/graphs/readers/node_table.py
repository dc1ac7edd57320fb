"""A table of nodes that comes with a graph: its labels, positions, attributes and lone nodes."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.graphs.nodes import Attributes, node_names, node_positions
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.spellings import clean_value
from graphvar.formats.input import limits
from graphvar.formats.input.documents import File, Unpacked, decoded, unpack
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import read_table
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.node_columns import (
    Match,
    find_node_column,
    in_node_order,
    match_column,
    renumbered,
)
from graphvar.formats.tables.node_names import NodeLookup, numbered
from graphvar.formats.tables.numbers import plain_number
from graphvar.formats.tables.rows import as_indices
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.titles import NODE_TITLES, is_header, names_an_id
from graphvar.utils.wording import counted, listed, normal_name, quoted

_NO_NODE = re.compile(r"|(grand )?totals?", re.IGNORECASE)
# Formats whose nodes stand in an order that a table can follow, and those that list only links.
_ORDERED = ("matrix", "mtx", "numpy", "matlab", "gal", "gwt", "pajek")
_ONLY_LINKS = ("edgelist", "adjlist", "networkx", "sif")


def add_node_table(parsed: ParsedGraph, file: File, context: ParseContext) -> None:
    """Describe the graph's nodes. A table that was only found beside it may be left unused."""
    (name, _), aside, kind = file, ParseContext(), context.used.get("format")
    # A matrix and the table that is packed with it list the nodes together.
    packed_matrix = kind == "matrix" and file is not context.node_table
    open_ended = kind in _ONLY_LINKS or packed_matrix or (kind == "json" and not parsed.attributes)
    try:
        table, key, nodes = _keyed(file, parsed.names, parsed.attributes, kind, aside)
        _describe(parsed, table, key, _rows_by_node(table, nodes), open_ended, aside.notes)
    except FormatError as error:
        cause = error.sentence if isinstance(error, AmbiguityError) else error
        if file is context.node_table:
            raise FormatError(
                f"The table of nodes {quoted(name)} cannot be used. {cause}"
            ) from None
        context.notes.append(f"Did not use {quoted(name)}. {cause}")
    else:
        context.notes += [f"Took the nodes' attributes from {quoted(name)}.", *aside.notes]


def share_described(
    file: File, names: Sequence[str], attributes: Attributes, kind: str | None
) -> float:
    """Return the share of these nodes that a file would describe, as a table of nodes."""
    try:
        table, _, nodes = _keyed(file, names, attributes, kind, ParseContext())
        return len(_rows_by_node(table, nodes).keys() & names) / len(names)
    except FormatError:
        return 0


def _keyed(
    file: File,
    names: Sequence[str],
    attributes: Attributes,
    kind: str | None,
    context: ParseContext,
) -> tuple[Table, int | None, list[str]]:
    """Return the table, its key column if it has one, and each row's node."""
    lookups: list[NodeLookup] = [{name: name for name in names}]
    if len(ids := set(map(str, attributes.get("id", ())))) == len(names):
        lookups.append(dict(zip(map(str, attributes["id"]), names, strict=True)))
    known, context.name = ids.union(names), file[0]
    unpacked = unpack(file[1], context, lambda sheet: False, lambda _, main, nodes: (main, nodes))
    unpacked = Unpacked(unpacked.node_table[1]) if unpacked.node_table else unpacked
    text = decoded(unpacked, context, known).text
    table = read_table(text, _has_key_title, context, "\t" if unpacked.is_sheet else None, known)
    if table.separator == " " and not table.header and len(set(table.rows.widths.tolist())) > 1:
        table = read_table(text, _has_key_title, context, "\t", known)
    bare, notes = replace(table), len(context.notes)
    settle_header(table, context, known)
    # In a list of labels, nothing but the count tells the first from a header.
    is_list = not bare.header and not any(column.is_numeric for column in table.columns)
    table.require_no_spare_cells()
    is_numbered = set(names) in (set(numbered(len(names), first)) for first in (0, 1))
    is_ordered = kind in _ORDERED
    match = _key(table, lookups, is_ordered and is_numbered, text.startswith("# index,"), context)
    if match:
        cells = table.rows.spelled(table.rows.column(match.column))
        return table, match.column, [str(match.lookup.get(cell, cell)) for cell in cells]
    if is_list and len(bare.rows) == len(names):
        table, context.notes[notes:] = bare, []
    # Where the graph has names of its own, other names in the table are a mismatch.
    has_names = _has_key_title(table.header or []) or any(
        column.kind == "text" and not column.repeats for column in table.columns
    )
    is_bare = (is_ordered and is_numbered) or ((is_ordered or is_numbered) and not has_names)
    if len(table.rows) != len(names) or not is_bare:
        raise FormatError(
            f"No column of it names the nodes ({listed(names, 3)}), of which there are "
            f"{len(names):,} for its {counted(len(table.rows), 'row')}. Add one that does."
        )
    context.notes.append("No column names the nodes, so its rows were taken in node order.")
    return table, None, list(names if is_ordered else map(str, in_node_order(names)))


def _has_key_title(cells: list[str]) -> bool:
    return any(normal_name(cell) in NODE_TITLES for cell in cells[:100])


def _key(
    table: Table, lookups: list[NodeLookup], ordered: bool, by_index: bool, context: ParseContext
) -> Match | None:
    """Return the column that names the nodes. ``by_index`` is Netzschleuder's way."""
    size, titles = len(lookups[0]), table.header or [""] * table.width
    matches = [match_column(table, column.index, lookups) for column in table.columns]
    if by_index and matches[0].known:
        return matches[0]
    titled = [_has_key_title([title]) for title in titles]
    ends = [m for m in matches[:2] if m.share == 1 and 2 * m.known > size]
    if not any(titled) and (is_header(titles) or (len(ends) == 2 and not table.header)):
        raise FormatError("It lists links. Give a table with one row for each node.")
    has_a_row_each = len(table.rows) == size
    for match in matches * (has_a_row_each and all(match.known < size for match in matches)):
        is_id = match.column == 0 or titled[match.column] or names_an_id(titles[match.column])
        if is_id and (lookup := renumbered(table, match.column, lookups[-1])):
            context.notes.append("Its numbers are off by one from the graph's, and were shifted.")
            return match._replace(lookup=lookup, known=size)

    def by_chance(match: Match) -> bool:
        column = table.column(match.column)
        if column.is_numeric and ordered and has_a_row_each and match.known < size:
            return True
        few = 2 * match.known < min(size, column.filled)
        return not titled[match.column] and (few or (column.is_numeric and column.repeats))

    aside = [match.column for match in matches if by_chance(match)]
    try:
        return find_node_column(table, lookups, context, aside, first_prevails=False)
    except AmbiguityError as question:
        raise FormatError(f"{question.sentence} Give the right one the title 'id'.") from None


def _rows_by_node(table: Table, nodes: list[str]) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, node in enumerate(nodes):
        first = rows.setdefault(node, row)
        if node and first != row and table.rows.cells(first) != table.rows.cells(row):
            raise FormatError(
                f"{table.line(row)} repeats the id {quoted(node)} for another node. "
                "Give each its own."
            )
    return rows


def _describe(
    parsed: ParsedGraph,
    table: Table,
    key: int | None,
    rows: dict[str, int],
    open_ended: bool,
    notes: list[str],
) -> None:
    """An ``open_ended`` graph takes the table's order, and the nodes that only the table has."""
    own = dict.fromkeys(parsed.names)
    if not_nodes := [node for node in rows if node not in own and _NO_NODE.fullmatch(node)]:
        first = table.rows.lines[rows[not_nodes[0]]]
        notes.append(f"Skipped its totals or rows without a node, first on line {first}.")
        rows = {node: row for node, row in rows.items() if node not in not_nodes}
    ids = list(rows | own if open_ended else own)
    limits.NODES.admit(len(ids))
    limits.ATTRIBUTE_VALUES.admit((table.width + len(parsed.attributes)) * len(ids))
    if lacking := [node for node in own if node not in rows]:
        notes.append(f"It has no row for {counted(len(lacking), 'node')}: {listed(lacking)}.")
    if others := [node for node in rows if node not in own]:
        done = "Added {} without links" if open_ended else "Skipped {} outside the graph"
        notes.append(f"{done.format(counted(len(others), 'node'))}: {listed(others)}.")
    attributes: Attributes = {}
    for column, title in enumerate(table.column_names):
        values = [] if column == key else _values(table, column, normal_name(title) in NODE_TITLES)
        if any(value is not None for value in values):
            is_text = not table.header and table.column(column).kind == "text"
            is_label = is_text and not table.column(column).repeats and "label" not in attributes
            attributes["label" if is_label else title] = [
                values[rows[node]] if node in rows else None for node in ids
            ]
    # A graph that has ids beside its names has been named by its own labels.
    is_labelled = "id" in parsed.attributes
    names = ids if is_labelled else node_names(ids, attributes, notes)
    if is_labelled:
        attributes.pop("id", None)
    if open_ended:
        place = {node: i for i, node in enumerate(ids)}
        moved = as_indices([place[node] for node in own])
        parsed.sources, parsed.targets = moved[parsed.sources], moved[parsed.targets]
    positions = node_positions(attributes, notes)
    parsed.positions = parsed.positions if positions is None else positions
    parsed.names, parsed.attributes = names, parsed.attributes | attributes


def _values(table: Table, column: int, as_text: bool) -> list[Any]:
    has_numbers = table.column(column).is_numeric and not as_text
    mark = "," if has_numbers and table.separator == ";" else "."

    def value(code: int) -> Any:
        cell = table.rows.texts[code]
        if not cell or (has_numbers and table.is_missing[code]):
            return None
        number = None if as_text else plain_number(cell.replace(mark, "."))
        return clean_value(cell if number is None else number)

    codes, rank = np.unique(table.rows.column(column), return_inverse=True)
    values = list(map(value, codes.tolist()))
    return [values[i] for i in rank.tolist()]
