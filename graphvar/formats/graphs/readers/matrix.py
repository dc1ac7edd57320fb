"""Adjacency matrices, with labels on the rows, on the columns, on both or on neither."""

from collections import Counter
from collections.abc import Container
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph, two_sides
from graphvar.formats.input import limits
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.tables.matrix_layout import TICKS, Layout, is_entry
from graphvar.formats.tables.node_names import numbered
from graphvar.formats.tables.numbers import is_missing, is_number
from graphvar.formats.tables.rows import Rows, as_indices, distinct
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.formats.tables.titles import TOTAL
from graphvar.formats.tables.weights import Weights, choose_weight
from graphvar.utils.arrays import Indices, Mask
from graphvar.utils.wording import counted, listed, quoted


class Cells(NamedTuple):
    """The cells of a matrix that hold anything, without its totals and remarks."""

    body: Table
    row_labels: list[str] | None
    column_labels: list[str] | None
    #: For each cell: its row in ``body``, its place among the columns that are kept, and its code.
    row: Indices
    column: Indices
    codes: Indices


def matrix_cells(
    table: Table,
    layout: Layout,
    context: ParseContext,
    nodes: Container[str] = (),
    *,
    zeros: bool = False,
) -> Cells:
    """Return the cells. ``nodes`` are those of the graph, unless the matrix is the graph."""
    entries, row_labels, column_labels, titles = layout
    shown = replace(table, rows=table.rows[titles:])
    if column_labels and not table.header:
        shown.take_header()
    if shown.header and row_labels and len(shown.header) == len(column_labels or ()):
        shown.header = ["", *shown.header]
    roles: dict[int | None, str] = dict.fromkeys(range(MAX_COLUMNS), "entries")
    shown.show(context, roles | {0: "labels"} if row_labels else roles)
    if titles:
        context.notes.append(f"Skipped {counted(titles, 'line')} above the matrix.")
    for side, labels in ("row", row_labels), ("column", column_labels):
        _require_labels(side, labels or [])
    width = len(column_labels) if column_labels else int(entries.widths.max())
    body = Table(table.separator, [""] * max(width, 1), entries)
    body.require_no_spare_cells()
    row, column, codes = _filled(entries, zeros, limits.CELLS if nodes else limits.LINKS)
    if row_labels and column_labels:
        rows, columns = _of_nodes(body, row_labels, column_labels, nodes, context)
        kept = rows[row] & columns[column]
        row, column = (np.cumsum(rows) - 1)[row[kept]], (np.cumsum(columns) - 1)[column[kept]]
        row_labels, column_labels = (
            list(compress(row_labels, rows)),
            list(compress(column_labels, columns)),
        )
        body.rows, codes = entries[rows], codes[kept]
    return Cells(body, row_labels, column_labels, row, column, codes)


def read_matrix(table: Table, layout: Layout, context: ParseContext) -> ParsedGraph:
    body, row_labels, column_labels, row, column, codes = matrix_cells(table, layout, context)
    entries = body.rows
    width = int(entries.widths.max()) if column_labels is None else len(column_labels)
    shared = set(row_labels or ()) & set(column_labels or ())
    two_kinds = bool(row_labels and column_labels and not shared)
    if context.use("bipartite", two_kinds or (len(entries) != width and not shared)):
        left, right = row_labels or numbered(len(entries), 0), column_labels or numbered(width, 0)
        names, column = two_sides(left, right, context), column + len(left)
        kind = f"a bipartite matrix of {counted(len(left), 'row')} and {counted(width, 'column')}"
    else:
        names = row_labels or column_labels or numbered(len(entries), 0)
        if row_labels and column_labels:
            names = _all_labels(row_labels, column_labels, context)
            index_of = {name: i for i, name in enumerate(names)}
            column = as_indices([index_of[label] for label in column_labels])[column]
        elif width > len(names):
            raise FormatError("The matrix has more columns than rows. Read it as bipartite.")
        kind = f"an adjacency matrix of {counted(len(names), 'node')}"

    # The diagonal often holds a dash or a cross, and would be dropped anyway.
    kept = _holding_a_value(entries, codes, row == column, context)
    row, column, codes = row[kept], column[kept], codes[kept]
    true = [i for i, text in enumerate(entries.texts) if text.lower() == "true"]
    values, counted_in = np.ones(len(codes)), ~np.isin(codes, true)
    remedy = "Mend it, or leave the cell empty."
    values[counted_in] = body.numbers(codes[counted_in], row[counted_in], "entry", remedy, context)
    kept = values != 0
    row, column, values = row[kept], column[kept], values[kept]
    weights = None
    if choose_weight(["value"], [], context):
        weights = Weights(values, lambda link: body.line(int(row[link])))
    separated = f" with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    labelled = "" if row_labels or column_labels else ", numbered from 0"
    weighted = "its entries as weights" if weights else "no weights"
    return ParsedGraph(
        f"Read {kind}{separated}{labelled}: {weighted}.", names, row, column, weights
    )


def _require_labels(side: str, labels: list[str]) -> None:
    if "" in labels:
        raise FormatError(f"The matrix's {side} {labels.index('') + 1} has no label. Give it one.")
    if repeated := [label for label, count in Counter(labels).items() if count > 1]:
        raise FormatError(f"Two {side}s are called {quoted(repeated[0])}. Rename one.")


def _of_nodes(
    body: Table,
    row_labels: list[str],
    column_labels: list[str],
    nodes: Container[str],
    context: ParseContext,
) -> tuple[Mask, Mask]:
    """Return which rows and columns belong to nodes, and are neither totals nor remarks."""
    labels = set(row_labels)

    def is_remark(column: int) -> bool:
        if column_labels[column] in labels or column_labels[column] in nodes:
            return False
        cells = body.column(column).cells
        return bool(cells or nodes) and not any(is_entry(c) or c.lower() in TICKS for c in cells)

    def ends_in_totals(names: list[str]) -> bool:
        # pandas calls them "All", which could be a node unless the nodes are known.
        is_total = TOTAL.fullmatch(names[-1]) or (nodes and names[-1].lower() == "all")
        return bool(is_total) and (names[-1] not in nodes if nodes else len(names) > 2)

    rows, columns = np.ones(len(row_labels), dtype=bool), np.ones(len(column_labels), dtype=bool)
    rows[-1], columns[-1] = not ends_in_totals(row_labels), not ends_in_totals(column_labels)
    columns &= [not is_remark(column) for column in range(len(columns))]
    unused = [*compress(row_labels, ~rows), *compress(column_labels, ~columns)]
    if unused:
        context.notes.append(f"Did not use the totals or remarks in {listed(sorted(set(unused)))}.")
    return rows, columns


def _all_labels(
    row_labels: list[str], column_labels: list[str], context: ParseContext
) -> list[str]:
    """Columns are matched to rows by label, in whatever order they come."""
    names = list(dict.fromkeys(row_labels + column_labels))
    lone = set(row_labels) ^ set(column_labels)
    if lone:
        context.notes.append(
            "These nodes have only a row or only a column, so check their spelling: "
            f"{listed([name for name in names if name in lone])}."
        )
    return names


def _filled(entries: Rows, zeros: bool, limit: limits.Limit) -> tuple[Indices, Indices, Indices]:
    """Most of a matrix is zeros or empty, so those are left out a few rows at a time."""
    is_zero = np.array(
        [
            not text or (text[0] == "0" and not (zeros or text.strip("0.,eE+")))
            for text in entries.texts
        ]
    )
    step, parts, found = max(1, 2**20 // max(1, int(entries.widths.max()))), [], 0
    for top in range(0, len(entries), step):
        row, column, codes = entries[top : top + step].filled()
        kept = ~is_zero[codes]
        parts.append((row[kept] + top, column[kept], codes[kept]))
        limit.admit(found := found + int(kept.sum()))
    row, column, codes = map(np.concatenate, zip(*parts, strict=True))
    return row, column, codes


def _holding_a_value(entries: Rows, codes: Indices, diagonal: Mask, context: ParseContext) -> Mask:
    unique, _, rank = distinct(codes)
    texts = entries.spelled(unique)
    blank = [is_missing(text) or text.lower() == "false" for text in texts]
    missing = np.array(blank, dtype=bool)[rank] & ~diagonal
    if words := [t for t in entries.spelled(np.unique(codes[missing])) if t.lower() != "false"]:
        context.notes.append(f"Took the cells that hold {listed(words)} as no link.")
    kept = ~missing
    kept[diagonal] = [is_number(text) for text in entries.spelled(codes[diagonal])]
    return kept
