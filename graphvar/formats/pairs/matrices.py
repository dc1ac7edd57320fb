"""The entries of a matrix, as a table or in a format that a graph's matrix may have."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.graphs.readers.arrays import read_square
from graphvar.formats.graphs.readers.market import is_symmetric, read_market
from graphvar.formats.graphs.readers.matrix import Cells
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Written
from graphvar.formats.tables.numbers import is_infinite, is_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import counted


def tabled_matrix(cells: Cells, sizes: set[int], noun: str, context: ParseContext) -> Written:
    """``sizes`` are those that a matrix without labels may have."""
    table, row_labels, column_labels, lines, column, codes = cells
    body, given = table.rows, ~table.is_missing[codes]
    row, size = lines, len(column_labels or body)
    if noun == "distance" and _is_flush_upper_triangle(body):
        column = column + row + (size - int(body.widths[0]))
    names: list[str] | int = size
    if labels := row_labels or column_labels:
        names, column = [*labels, *(column_labels or labels)], len(labels) + column
    elif (
        noun == "distance"
        and size + 1 in sizes
        and _lacks_its_diagonal(body, column[given] - row[given])
    ):
        below = bool(body.widths[0] == 1)
        names, row, column = size + 1, row + below, column + (not below)
    same = np.unique(names, return_inverse=True)[1] if labels else np.arange(size + 1)
    diagonal = np.flatnonzero(same[row] == same[column])
    given[[i for i in diagonal if is_infinite(body.texts[codes[i]])]] = False
    # A missing distance is named later, with its pair, unless the other triangle has it.
    if noun == "mass" and not given.all():
        context.notes.append(f"Skipped {counted(int((~given).sum()), 'cell')} without a mass.")
    lines, codes = lines[given], codes[given]
    return Written(
        "a matrix",
        table.separated(context),
        names,
        row[given],
        column[given],
        lambda kept: table.numbers(codes[kept], lines[kept], noun, "Mend it.", context),
        lambda entry: table.line(int(lines[entry])),
        lambda entry: body.texts[codes[entry]],
    )


def market_matrix(text: str) -> Written:
    own = ParseContext()
    parsed = read_market(text, own)
    if own.used["bipartite"]:
        raise FormatError("The matrix is not square. It needs a row and a column for each node.")
    if "skew-symmetric" in text[:200].lower():
        raise FormatError("The matrix is skew-symmetric, so half of its entries are negative.")
    return _written(parsed, "Matrix Market", mirror=is_symmetric(text))


def array_matrix(data: bytes, kind: str, noun: str, context: ParseContext) -> Written:
    return _written(read_square(data, kind, context, noun == "distance"), "a matrix", mirror=False)


def _written(parsed: ParsedGraph, title: str, *, mirror: bool) -> Written:
    """With ``mirror``, each entry stands for its reverse too."""
    rows, columns = parsed.sources, parsed.targets
    mirrored = np.flatnonzero((rows != columns) & mirror)
    origins = np.append(np.arange(len(rows)), mirrored)
    values = parsed.weights.values[origins] if parsed.weights else np.ones(len(origins))
    return Written(
        title,
        "",
        list(parsed.names) if {"id", "label"} <= parsed.attributes.keys() else len(parsed.names),
        np.append(rows, columns[mirrored]),
        np.append(columns, rows[mirrored]),
        values.__getitem__,
        lambda entry: parsed.weights.locate(origins[entry]) if parsed.weights else "The file",
        lambda entry: repr(float(values[entry])),
    )


def _is_flush_upper_triangle(body: Rows) -> bool:
    """Return whether each row is one cell shorter than the last, with no gap to its left."""
    shrinks = len(body) > 1 and (np.diff(body.widths) == -1).all() and body.widths[-1] <= 1
    return bool(shrinks and body.column(0)[1] != EMPTY)


def _lacks_its_diagonal(body: Rows, offsets: Indices) -> bool:
    """Such a triangle loses its empty row and column, and so looks one node too small."""
    last = body.texts[body.column(len(body) - 1)[-1]] or body.texts[body.column(0)[-1]]
    is_distance = is_number(last) and last.strip("0.,eE+")
    return bool(is_distance and ((offsets <= 0).all() or (offsets >= 0).all()))
