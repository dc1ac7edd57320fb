"""Tell whether a table is a matrix, and where its labels are."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import numbered
from graphvar.formats.tables.numbers import is_number, plain_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.formats.tables.table import MAX_COLUMNS, MAX_TITLES, WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import end_names
from graphvar.utils.wording import counted, listed

NO_VALUE = {"na", "n/a", "nan", "-", "–", "—", ".", "false"}


class Layout(NamedTuple):
    """Where the entries are. Their rows leave out titles and labels."""

    entries: Rows
    row_labels: list[str] | None
    column_labels: list[str] | None
    titles: int


def find_matrix(table: Table, context: ParseContext, *, surely: bool) -> Layout | None:
    """Return the layout of a table that is a matrix. With ``surely``, it must be one."""
    if table.header:
        # Its nodes may be words such as "from", "to" and "weight".
        return fully_labelled(table.header, table.rows, 0)
    titles = min(table.rows.lone_cells_on_top, MAX_TITLES)
    if titles and _is_lower_triangle(table.rows):
        titles = 0
    rows, layout = table.rows[titles:], None
    if surely and context.options.bipartite and len(rows) and all(map(is_number, rows.cells(0))):
        return Layout(rows, None, None, titles)
    if len(rows) > 1:
        # A title may hold the separator, and so fill several cells.
        tops = range(max(1, min(MAX_TITLES, len(rows) - 3)))
        labelled = (fully_labelled(rows.cells(top), rows[top + 1 :], titles + top) for top in tops)
        layout = (
            next(filter(None, labelled), None)
            or _half_labelled(table, rows, titles, context, surely)
            or _unlike_labels(table, rows, titles, context, surely)
        )
    if surely and not layout:
        widest = int(rows.widths.max(initial=0))
        raise FormatError(
            f"This is not a square matrix: it has {counted(len(rows), 'row')} of up to "
            f"{counted(widest, 'cell')}. If its rows and columns are two kinds of nodes, read it "
            "as bipartite."
        )
    return layout


def fully_labelled(first: list[str], body: Rows, titles: int) -> Layout | None:
    """Return the layout if the first row names the nodes that the first column does."""
    if not 1 < len(body) <= len(first):
        return None
    # The corner may be missing, but is no number: a symmetric matrix without labels has the same
    # numbers in its first row and column.
    corner = int(len(first) > len(body) and (len(first) >= body.widths.max() or not first[0]))
    if is_number(first[0]) if corner else not len(body) == len(first) < body.widths.max():
        return None
    labels, heads, entries = body.spelled(body.column(0)), first[corner:], body.without_first(1)
    # NaN, Inf or a blank in the corner may be just the first cell of the diagonal.
    diagonal = corner and first[0] == (*body.cells(0), "")[1] and all(map(is_number, heads))
    if diagonal and (first[0] or any(re.search(r"[.,]\d*[1-9]|^0\.0", head) for head in heads[1:])):
        return None
    if not any(labels) or (len(set(labels)) < len(labels) and all(map(is_number, labels))):
        return None
    indices = {head.casefold(): i for i, head in enumerate(heads)}
    if all(label.casefold() in indices for label in labels):
        own = [indices[label.casefold()] for label in labels]
        if len(body) >= WIDEST_EDGE_LIST or _holds_numbers(entries, own):
            return Layout(entries, labels, _spelled_like(labels, heads), titles)
    if len(heads) != len(labels) or not _holds_numbers(entries):
        return None
    # R turns the column names "7609" and "B/M" into "X7609" and "B.M", and invents "V1".
    mangled = [re.sub(r"[^\w.]", ".", label) for label in labels]
    in_r = [name if re.match(r"[^\W\d_]", name) else f"X{name}" for name in mangled]
    invented = heads == [f"V{i + 1}" for i in range(len(body))]
    # It invents them for an edge list too, which may have as many links as columns.
    if invented and len(body) < WIDEST_EDGE_LIST and (entries.widths == len(body)).all():
        invented = labels != numbered(len(body), 1) or bool(_looks_like_a_matrix(entries))
    if invented or heads == in_r:
        return Layout(entries, labels, labels, titles)
    # pandas and R number the rows of a table whose columns alone have names.
    counting = labels in (numbered(len(body), 0), numbered(len(body), 1))
    if counting and not first[0] and len(body) > 2 and not all(map(is_number, heads)):
        return Layout(entries, heads, heads, titles)
    return None


def _is_lower_triangle(rows: Rows) -> bool:
    """Its first row is the lone zero of the diagonal, and no title."""
    growing = (rows.widths == np.arange(1, len(rows) + 1)).all()
    return bool(growing) and plain_number(rows.cells(0)[0]) == 0


def _spelled_like(labels: list[str], heads: list[str]) -> list[str]:
    """A header may be in capitals where the rows' labels are not."""
    exact, by_letters = set(labels), {label.casefold(): label for label in labels}
    return [head if head in exact else by_letters.get(head.casefold(), head) for head in heads]


def _half_labelled(
    table: Table, rows: Rows, titles: int, context: ParseContext, surely: bool
) -> Layout | None:
    """Return the layout of a square of numbers with labels on one side, or on none."""
    first, size, width = rows.cells(0), len(rows), int(rows.widths.max())
    if width == size:
        layout = Layout(rows, None, None, titles)
    elif width == size - 1 == len(first):
        layout = Layout(rows[1:], None, first, titles)
    elif width == size + 1:
        layout = Layout(rows.without_first(1), rows.spelled(rows.column(0)), None, titles)
    else:
        return None
    labels = layout.row_labels or layout.column_labels or []
    if not _holds_numbers(layout.entries) or len(set(labels)) < len(labels) or "" in labels:
        return None
    if width > WIDEST_EDGE_LIST and not surely and _has_unlike_columns(table, layout.entries):
        sentence = (
            "This table is square, but its columns hold different kinds of numbers. It could be "
            "an adjacency 'matrix' or an 'edgelist'."
        )
        raise table.question(context, sentence, "format")
    if surely or width > WIDEST_EDGE_LIST:
        return layout
    if (layout.entries.widths < len(layout.entries)).any():
        return None
    is_matrix = _looks_like_a_matrix(layout.entries)
    if is_matrix is None and not labels:
        sentence = "So small a table could be an adjacency 'matrix' or an 'edgelist'."
        raise table.question(context, sentence, "format")
    if is_matrix or (not labels and size > 2):
        other = "an edge list" if is_matrix else "an adjacency matrix"
        context.notes.append(f"So small a table could also be {other}. If so, choose that format.")
    return layout if is_matrix else None


def _has_unlike_columns(table: Table, entries: Rows) -> bool:
    """A matrix's entries are all of one kind, where links come with times, ids and amounts."""
    if len(entries) > MAX_COLUMNS:
        return False
    cells = [[*entries.cells(row), *[""] * len(entries)] for row in range(len(entries))]
    symmetric = all(row[j] == cells[j][i] for i, row in enumerate(cells) for j in range(i))
    if symmetric or len({row[i] for i, row in enumerate(cells)}) == 1:
        return False
    body = replace(table, header=None, rows=entries)
    columns = [c for c in map(body.column, range(len(entries))) if c.variety > 1]
    kinds = {(c.kind, c.holds_stamps, c.holds_codes, c.counts_rows, c.ticks) for c in columns}
    return len(kinds) > 1


def _unlike_labels(
    table: Table, rows: Rows, titles: int, context: ParseContext, surely: bool
) -> Layout | None:
    """Return the layout of a matrix whose rows and columns do not name the same nodes."""
    first, body = rows.cells(0), rows[1:]
    corner = int(len(first) >= body.widths.max())
    heads = first[corner:]
    if not surely and len(first) <= WIDEST_EDGE_LIST:
        return None
    labels = body.spelled(body.column(0))
    if not _holds_numbers(body.without_first(1)) or (first[0] and all(map(is_number, first))):
        return None
    if len(set(labels)) < len(labels) and not surely:
        return None
    if set(labels).isdisjoint(heads) and not context.options.bipartite:
        # Links may have an id each, and then only numbers. A matrix has one kind of those.
        kinds = {column.kind for column in replace(table, rows=body).columns[1:]}
        if not surely and (end_names(first) or (first[0] and kinds >= {"whole", "fraction"})):
            return None
        sentence = (
            f"This looks like a matrix, but its rows ({listed(labels, 2)}) and columns "
            f"({listed(heads, 2)}) name different nodes. If it lists links, choose the source and "
            "target columns. Otherwise its nodes are of two kinds."
        )
        raise table.question(context, sentence, "bipartite")
    return Layout(body.without_first(1), labels, heads, titles)


def _holds_numbers(entries: Rows, columns: list[int] | None = None) -> bool:
    """Return whether the first rows hold mostly numbers. A stray word gets its own error later."""
    row, column, codes = entries[:5].filled()
    judged = (row != column) & (codes != EMPTY) & (columns is None or np.isin(column, columns))
    cells = entries.spelled(codes[judged][:1000])
    words = sum(not (is_number(c) or c.lower() in NO_VALUE | {"true"}) for c in cells)
    return bool(cells) and words <= len(cells) // 10


def _looks_like_a_matrix(entries: Rows) -> bool | None:
    """Judge a small square. As an edge list it would need self-loops or fractional nodes.

    One that is symmetric about a constant diagonal could be either, which gives None.
    """
    cells = [entries.cells(row) for row in range(len(entries))]
    square = np.array([[plain_number(c.replace(",", ".")) or 0 for c in row] for row in cells])
    no_loops, symmetric = not square.diagonal().any(), (square == square.T).all()
    if len(square) == 2:
        return bool(no_loops and symmetric)
    fractional = symmetric and any(re.search(r"[.,]\d*[1-9]", row[0]) for row in cells)
    if no_loops or fractional or np.isin(square, (0, 1)).all():
        return True
    return None if symmetric and not np.ptp(square.diagonal()) else False
