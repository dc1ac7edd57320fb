"""Edge lists: one link per line, as two nodes and perhaps a weight."""

import re

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph, two_sides
from graphvar.formats.input import limits
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.tables.columns import Columns, choose_columns
from graphvar.formats.tables.neighbours import (
    ADJACENCY_LIST,
    SAVE_AS_LINKS,
    could_list_neighbours,
    lists_neighbours_both_ways,
)
from graphvar.formats.tables.row_names import ROW_NAMES, could_have_row_names
from graphvar.formats.tables.rows import EMPTY, distinct
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.weights import REMEDY, Weights
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import quoted

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")


def read_edge_list(table: Table, context: ParseContext) -> ParsedGraph:
    """Return the links. Where the table is of another kind, an error or a note names it."""
    try:
        parsed = _read_links(table, context)
    except FormatError as error:
        if could_have_row_names(table):
            raise FormatError(f"{ROW_NAMES} Otherwise: {error}") from None
        if could_list_neighbours(table):
            raise FormatError(
                f"This may be {ADJACENCY_LIST}. {SAVE_AS_LINKS} As an edge list: {error}"
            ) from None
        raise
    if context.options.format is None and lists_neighbours_both_ways(table):
        context.notes.append(
            f"This could also be {ADJACENCY_LIST}. If so, links are missing. {SAVE_AS_LINKS}"
        )
    return parsed


def _read_links(table: Table, context: ParseContext) -> ParsedGraph:
    if len(table.rows):
        columns = choose_columns(table, context)
    if not len(table.rows):
        raise FormatError("The file has no links: each line needs two nodes, such as 'Ann,Bob'.")
    rows = table.rows
    limits.LINKS.check(len(rows))
    ends = np.column_stack([rows.column(columns.source), rows.column(columns.target)])
    for row in np.flatnonzero((ends == EMPTY).any(axis=1))[:1]:
        line = quoted(table.separator.join(rows.cells(row)))
        raise FormatError(
            f"{table.line(row)} does not name two nodes: {line}. "
            "An edge list has one link per line, such as 'Ann,Bob'."
        )
    konect = next((found[1] for text in table.comments[:5] if (found := _KONECT.match(text))), None)
    # KONECT gives a time to some links only.
    if not (konect and table.width > 2):
        table.require_no_spare_cells()
    names, sources, targets = _nodes(table, ends, context, konect == "bip")
    weights = None
    if columns.weight is not None:
        weights = Weights(table.numbers_in(columns.weight, "weight", REMEDY, context), table.line)
    return ParsedGraph(_describe(table, columns, context), names, sources, targets, weights)


def _nodes(
    table: Table, ends: Indices, context: ParseContext, marked_bipartite: bool
) -> tuple[list[str], Indices, Indices]:
    if not context.use("bipartite", marked_bipartite):
        codes, _, indices = distinct(ends.ravel())
        return table.rows.spelled(codes), indices[::2], indices[1::2]
    (left, _, sources), (right, _, targets) = map(distinct, ends.T)
    names = two_sides(table.rows.spelled(left), table.rows.spelled(right), context)
    return names, sources, targets + len(left)


def _describe(table: Table, columns: Columns, context: ParseContext) -> str:
    def name(i: int) -> str:
        return quoted(table.column_names[i]) if table.header else f"column {i + 1}"

    weights = "no weights" if columns.weight is None else f"weights from {name(columns.weight)}"
    separated = f" with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    return (
        f"Read an edge list{separated}: links between "
        f"{name(columns.source)} and {name(columns.target)}, {weights}."
    )
