"""Dialect sniffing for a table of sets, by where the graph's nodes turn up in it."""

import re

import numpy as np

from graphvar.formats.input.documents import Document
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.sets import titles
from graphvar.formats.sets.lists import are_printed_lists, likeliest_mark, names_in
from graphvar.formats.tables.dialect import declares_separator, read_table, sample_of, sniff_header
from graphvar.formats.tables.node_names import NodeLookup, numbered, with_decimal_commas
from graphvar.formats.tables.rows import Rows, cells_of
from graphvar.formats.tables.table import SAMPLE, Table
from graphvar.graph.sets import Sets
from graphvar.utils.wording import counted, listed

_MAX_TITLES = 20


def split_table(document: Document, lookup: NodeLookup, context: ParseContext) -> Table:
    """Return the table, with a header only if its words are the usual ones."""

    def is_header(cells: list[str]) -> bool:
        return titles.is_header(cells) and not all(cell in lookup for cell in cells)

    separator = "\t" if document.is_sheet else None
    if not (separator or context.options.separator or declares_separator(document.text)):
        opening = sample_of(document.text)
        if not sniff_header(opening, list(SEPARATORS), is_header):
            separator = _sniff_separator([text for _, text in opening], lookup)
            context.use("separator", separator)
    return read_table(document.text, is_header, context, separator, lookup)


def settle_header(table: Table, lookup: NodeLookup, context: ParseContext) -> None:
    """Move a header with words of its own, and the titles above it, out of the rows."""
    wanted, rows = context.options.header, table.rows
    if table.header is None and wanted is not False and len(rows):
        top = 0
        while top < min(_MAX_TITLES, len(rows) - 1) and _is_title(table, top, lookup):
            top += 1
        found = _is_heading(rows[top:], lookup) or (
            table.separator != " " and _numbers_the_columns(rows[top:], lookup)
        )
        if wanted and not found:
            top, found = max(top - 1, 0), True
        if top:
            context.notes.append(
                f"Skipped {counted(top, 'line')} at the top, such as {listed(rows.cells(0), 3)}. "
                "If that is data, say that the file has no header."
            )
        table.rows = rows[top:]
        if found:
            table.take_header()
        if found and not wanted:
            context.notes.append(
                f"Took line {rows.lines[top]} ({listed(rows.cells(top), 3)}) as the header. "
                "If that is data, say that the file has no header."
            )
    context.use("header", table.header is not None)
    rows = table.rows
    # R writes no header above its row names.
    if table.header and len(rows) > 1 and (rows.widths == len(table.header) + 1).all():
        first = table.sample(0)
        if len(set(first)) == len(first) and all(map(str.isdigit, first)):
            table.header = ["", *table.header]


def note_a_set_like_a_header(
    table: Table, sets: Sets, lookup: NodeLookup, context: ParseContext
) -> None:
    """A title such as "Table 1" names a node, and among many its words go unseen in a study."""
    if table.header or context.options.header is not None or len(sets) < 2:
        return
    nodes, opening = set(lookup.values()), sets.mentions[:SAMPLE]
    outside = np.array([member not in nodes for member in sets.members], dtype=float)
    shares = opening @ outside / np.maximum(opening.sum(axis=1), 1)
    if shares[0] >= 0.5 and shares[0] > shares[1:].max():
        context.notes.append(
            f"Line {table.rows.lines[0]} ({listed(table.rows.cells(0), 3)}) is a set, though half "
            "or more of its names are not nodes. If it is a header, say that the file has one."
        )


def _sniff_separator(lines: list[str], lookup: NodeLookup) -> str | None:
    """Return the separator that finds the most nodes, or None if the graph does not tell."""
    if are_printed_lists(lines):
        return "\t"
    lines = [line[:2000] for line in lines]

    def merit(separator: str) -> tuple[int, bool, int]:
        rows = [cells_of(line, separator) for line in lines]
        cells = [cell for row in rows for cell in row]
        floats = with_decimal_commas(cells, lookup)
        whole = sum(cell in lookup or cell in floats for cell in cells)
        # "p1,a;b;c" has as many nodes either way, but only its commas make columns.
        regular = len({len(row) for row in rows}) == 1 and len(rows[0]) > 1
        if not regular or separator == " ":
            return whole, False, whole
        mark, _ = likeliest_mark(cells, lookup)
        in_lists = sum(name in lookup for cell in cells for name in names_in(cell, mark, lookup))
        return max(whole, in_lists), True, whole

    merits = {separator: merit(separator) for separator in SEPARATORS}
    # Spaces also find "York" in "New York", so they must do far better than a mark that is there.
    marked = [s for s in merits if s != " " and any(s in line for line in lines)]
    if any(merits[" "][0] < 2 * merits[s][0] for s in marked):
        del merits[" "]
    best = max(merits, key=merits.__getitem__)
    return best if merits[best][0] else None


def _is_title(table: Table, row: int, lookup: NodeLookup) -> bool:
    rows = table.rows[row:]
    if titles.is_header(rows.cells(0)):
        return False
    if table.separator != " ":
        return rows.widths[0] == 1 and _is_heading(rows, lookup)
    below = rows[2 : SAMPLE + 2].widths
    regular = len(below) > 1 and (below == below[0]).all() and rows.widths[0] != below[0]
    return bool(regular) and _is_heading(rows, lookup)


def _is_heading(rows: Rows, lookup: NodeLookup) -> bool:
    """Return whether the first row names no node, and is unlike the rows below it."""
    first, below = rows.cells(0)[: titles.MAX_COLUMNS], rows[1 : SAMPLE + 1]
    if not len(below):
        return False
    if likeliest_mark(first, lookup)[1]:
        return False
    if np.isin(rows[:1].filled()[2], np.setdiff1d(below.filled()[2], [0])).any():
        return False
    for column, cell in enumerate(first):
        shape = _shape(cell)
        if shape != cell and shape in map(_shape, below.spelled(below.column(column))):
            return False
    return True


def _numbers_the_columns(rows: Rows, lookup: NodeLookup) -> bool:
    """pandas does so where they have no names, and leaves the one of its index blank."""
    first = rows.cells(0)
    blank = not first[0]
    if first[blank:] != numbered(len(first) - blank, 0) or len(first) < rows.widths.max():
        return False
    # In a narrow table of numbered nodes, "0,1" is more often a row like any other.
    wide = len(first) > 3 or (len(first) == 3 and bool(np.ptp(rows.widths)))
    return len(rows) > 1 and (blank or wide or not any(cell in lookup for cell in first))


def _shape(cell: str) -> str:
    """The names "p1" and "p20" have one shape, and so are of one kind."""
    return re.sub(r"\d+", "\0", cell)
