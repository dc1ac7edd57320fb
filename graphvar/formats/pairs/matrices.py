"""The entries of a matrix, as a table or in Matrix Market."""

import re
from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.readers.market import is_symmetric, read_market
from graphvar.formats.graphs.readers.matrix import require_labels
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.pairs.entries import Entries, Quantity, by_name, by_position, fitting_sizes
from graphvar.formats.tables.matrix_layout import Layout
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.formats.tables.titles import TOTAL
from graphvar.graph.network import Network
from graphvar.utils.arrays import Indices, Mask
from graphvar.utils.wording import counted, listed

_TOTAL = re.compile(f"{TOTAL.pattern}|all", re.IGNORECASE)
_DASHES = {"", "-", "–", "—", "."}
INFINITE = {"inf", "Inf", "INF", "Infinity", "infinity", "∞"}


def matrix_entries(
    table: Table, layout: Layout, network: Network, quantity: Quantity, context: ParseContext
) -> Entries:
    body, row_labels, column_labels, titles = layout
    _show(table, layout, context)
    if titles:
        context.notes.append(f"Skipped {counted(titles, 'line')} above the matrix.")
    for side, labels in ("row", row_labels), ("column", column_labels):
        require_labels(side, labels or [])
    size = len(column_labels or row_labels or body)
    table = replace(table, header=[""] * size, rows=body)
    table.require_no_spare_cells()
    gaps = _DASHES if quantity.is_metric else _DASHES | {"0", "0.0"}
    lines, column, codes = body.filled()
    kept = ~_among(gaps, body)[codes]
    lines, column, codes = lines[kept], column[kept], codes[kept]
    row = lines
    unknown: dict[str, str] = {}
    if quantity.is_metric and _is_flush_upper_triangle(body):
        column = column + row + (size - int(body.widths[0]))
    above = row < column
    if row_labels or column_labels:
        names = [*(row_labels or column_labels or ()), *(column_labels or row_labels or ())]
        nodes, indices = by_name(names, network, context)
        unknown = _unknown(names, indices, len(body), table, context)
        row, column = indices[row], indices[len(body) + column]
    else:
        given = ~table.is_missing[codes]
        if quantity.is_metric and _lacks_its_diagonal(body, row[given], column[given], network):
            below = bool(body.widths[0] == 1)
            row, column, size = row + below, column + (not below), size + 1
            above = row < column
        nodes, indices = by_position(size, network, context)
        row, column = indices[row], indices[column]
    kept = (row >= 0) & (column >= 0)
    missing = kept & (table.is_missing[codes] | (_among(INFINITE, body)[codes] & (row == column)))
    # A missing distance is named later, with its pair, unless the other triangle has it.
    if missing.any() and not quantity.is_metric:
        context.notes.append(f"Skipped {counted(int(missing.sum()), 'cell')} without a mass.")
    kept &= ~missing
    lines, codes = lines[kept], codes[kept]
    remedy = "Mend it, or leave its nodes out." if quantity.is_metric else "Mend it."
    values = table.numbers(codes, lines, quantity.noun, remedy, context)
    separated = f", with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    return Entries(
        f"Read a matrix on {counted(len(nodes), 'node')}{separated}.",
        nodes,
        row[kept],
        column[kept],
        values,
        lambda entry: table.line(int(lines[entry])),
        lambda entry: body.texts[codes[entry]],
        unknown,
        above[kept],
    )


def market_entries(text: str, network: Network, context: ParseContext) -> Entries:
    own = ParseContext()
    parsed = read_market(text, own)
    if own.used["bipartite"]:
        raise FormatError("The matrix is not square. It needs a row and a column for each node.")
    nodes, indices = by_position(len(parsed.names), network, context)
    rows, columns = indices[parsed.sources], indices[parsed.targets]
    values = parsed.weights.values if parsed.weights else np.ones(len(rows))
    origins = np.arange(len(rows))
    if is_symmetric(text):
        mirrored = np.flatnonzero(rows != columns)
        rows, columns = np.append(rows, columns[mirrored]), np.append(columns, rows[mirrored])
        origins = np.append(origins, mirrored)
    elif "skew-symmetric" in text[:200].lower():
        raise FormatError("The matrix is skew-symmetric, so half of its entries are negative.")
    return Entries(
        f"Read Matrix Market on {counted(len(nodes), 'node')}.",
        nodes,
        rows,
        columns,
        values[origins],
        lambda entry: parsed.weights.locate(origins[entry]) if parsed.weights else "The file",
        lambda entry: repr(float(values[origins[entry]])),
    )


def _unknown(
    names: list[str], indices: Indices, height: int, table: Table, context: ParseContext
) -> dict[str, str]:
    """``names`` are those of the rows and then of the columns. The last of each may be totals."""
    unknown: dict[str, str] = {}
    unused, of_rows = [], set(names[:height])

    def is_remark(column: int) -> bool:
        return column >= 0 and not any(map(is_number, table.column(column).cells))

    for i in np.flatnonzero(indices < 0).tolist():
        is_total = i in (height - 1, len(names) - 1) and _TOTAL.fullmatch(names[i])
        if is_total or (names[i] not in of_rows and is_remark(i - height)):
            unused.append(names[i])
        else:
            unknown.setdefault(names[i], table.line(i) if i < height else "The header")
    if unused:
        context.notes.append(f"Did not use the totals or remarks in {listed(sorted(set(unused)))}.")
    return unknown


def _show(table: Table, layout: Layout, context: ParseContext) -> None:
    rows, heads = table.rows[-len(layout.entries) :], layout.column_labels
    labels = int(layout.entries.starts[0] - rows.starts[0])
    shown = replace(table, header=heads and [""] * labels + heads, rows=rows)
    shown.show(context, {i: "labels" if i < labels else "entries" for i in range(MAX_COLUMNS)})


def _among(texts: set[str], body: Rows) -> Mask:
    return np.fromiter(map(texts.__contains__, body.texts), bool, len(body.texts))


def _is_flush_upper_triangle(body: Rows) -> bool:
    """Return whether each row is one cell shorter than the last, with no gap to its left."""
    shrinks = len(body) > 1 and (np.diff(body.widths) == -1).all() and body.widths[-1] <= 1
    return bool(shrinks and body.column(0)[1] != EMPTY)


def _lacks_its_diagonal(body: Rows, row: Indices, column: Indices, network: Network) -> bool:
    """Such a triangle loses its empty row and column, and so looks one node too small."""
    is_triangle = (row >= column).all() or (row <= column).all()
    last = body.texts[body.column(len(body) - 1)[-1]] or body.texts[body.column(0)[-1]]
    is_distance = is_number(last) and last.strip("0.,eE+")
    return bool(is_triangle and is_distance and len(body) + 1 in fitting_sizes(network))
