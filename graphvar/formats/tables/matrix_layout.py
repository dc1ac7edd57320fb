"""Tell whether a table is a matrix, and where its labels are."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import HEADER_MARKS
from graphvar.formats.tables.node_names import NodeLookup, numbered, respelled
from graphvar.formats.tables.numbers import is_infinite, is_missing, is_number, plain_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.formats.tables.table import MAX_COLUMNS, MAX_TITLES, SAMPLE, WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import end_names
from graphvar.utils.wording import counted, listed

TICKS = {"true", "false"}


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


def find_matrix_on(
    table: Table, nodes: NodeLookup, sizes: set[int], context: ParseContext, *, surely: bool
) -> Layout | None:
    """Return the layout of a matrix on known nodes. Without labels, it has one of these sizes.

    It has the same shapes as a graph's matrix, but the nodes tell labels from entries.
    """
    rows = table.rows
    if table.header:
        layout = fully_labelled(table.header, rows, 0)
        return layout if layout and mostly_nodes(layout.column_labels or [], nodes) else None
    first = rows.cells(0) if len(rows) > 2 else []
    if len(heads := first[: len(rows) - 1]) == len(rows) - 1 > 0 and not any(map(is_number, heads)):
        on_the_right = set(rows.spelled(rows[1:].column(len(heads)))) == set(heads)
        if on_the_right and rows.cells(1)[0] not in nodes:
            raise FormatError("The labels are in the last column. Move them to the first.")
    # PHYLIP's files open with the number of nodes.
    counts = first == [str(len(rows) - 1)]
    skipped = counts and (rows.widths[1] == len(rows) or not is_number(rows.cells(1)[0] or "0"))
    for top in range(int(skipped), min(MAX_TITLES, len(rows))):
        first = rows.cells(top)
        first[0] = first[0] if first[0] in nodes else first[0].lstrip(HEADER_MARKS)
        if not (surely or any(c in nodes or is_number(c) for c in first)) and end_names(first):
            break
        if layout := next(_layouts_on(first, rows[top:], top, nodes, sizes), None):
            sides = [None if _are_row_numbers(s, nodes, sizes) else s for s in layout[1:3]]
            sides[1] = sides[1] or _labels_in_comment(table, layout.entries, nodes)
            labels = sides[0] or sides[1] or []
            plain = surely or all(sides) or not first[0] or not all(map(is_number, labels))
            if plain or not _could_be_pairs(rows[top:], nodes):
                return Layout(layout.entries, sides[0], sides[1], top)
            fits, starts = len(layout.entries) in sizes, rows.spelled(rows[top:SAMPLE].column(0))
            in_order = sorted(labels) == labels and (fits or len(labels) > 2)
            usual_pairs = len(first) <= 3 and all(name in nodes for name in starts)
            if in_order or (fits and not usual_pairs):
                sentence = "So small a table of numbers could be a matrix or a list of pairs."
                remedy = "Choose the format 'matrix' or 'edgelist'."
                raise table.question(context, f"{sentence} {remedy}", "format")
        if first[0] in nodes or all(map(is_number, first[1:] or first)):
            break
    return None


def cross_table(first: list[str], body: Rows, titles: int) -> Layout:
    """Return the layout with labels on both sides, whatever they are. The corner may be missing."""
    corner = int(len(first) >= body.widths.max() or not first[0])
    return Layout(body.without_first(1), body.spelled(body.column(0)), first[corner:], titles)


def mostly_nodes(names: Sequence[str], nodes: Container[str]) -> bool:
    return bool(names) and 2 * sum(name in nodes for name in names) >= len(names)


def is_entry(cell: str) -> bool:
    return is_number(cell) or is_missing(cell) or is_infinite(cell)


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


def _squares(first: list[str], rows: Rows, titles: int) -> Iterator[Layout]:
    """Yield the ways in which these rows are a square with labels on one side, or on none."""
    size, width = len(rows), int(rows.widths.max())
    if width == size:
        yield Layout(rows, None, None, titles)
    if width == size - 1 == len(first):
        yield Layout(rows[1:], None, first, titles)
    # A lower triangle without its diagonal is one column short.
    if width - size in (0, 1):
        labels = [first[0], *rows.spelled(rows[1:].column(0))]
        yield Layout(rows.without_first(1), labels, None, titles)


def _half_labelled(
    table: Table, rows: Rows, titles: int, context: ParseContext, surely: bool
) -> Layout | None:
    """Return the layout of a square of numbers with labels on one side, or on none."""
    if not (layout := next(_squares(rows.cells(0), rows, titles), None)):
        return None
    labels = layout.row_labels or layout.column_labels or []
    if not _holds_numbers(layout.entries) or len(set(labels)) < len(labels) or "" in labels:
        return None
    width = rows.widths.max()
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
    if is_matrix or (not labels and len(rows) > 2):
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
    if not surely and len(first) <= WIDEST_EDGE_LIST:
        return None
    layout = cross_table(first, body, titles)
    labels, heads = layout.row_labels or [], layout.column_labels or []
    if not _holds_numbers(layout.entries) or (first[0] and all(map(is_number, first))):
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
    return layout


def _layouts_on(
    first: list[str], rows: Rows, top: int, nodes: NodeLookup, sizes: set[int]
) -> Iterator[Layout]:
    """Yield the layouts whose labels are nodes, those with most labels first."""

    def are_labels(names: list[str] | None) -> bool:
        return names is None or mostly_nodes(names, nodes) or _are_row_numbers(names, nodes, sizes)

    def fits(layout: Layout) -> bool:
        return all(map(are_labels, layout[1:3])) and _holds_entries(layout.entries)

    # NaN or Inf on the diagonal is no corner.
    is_a_row = first[0] not in ("", "-") and is_entry(first[0]) and all(map(is_number, first[1:]))
    if len(rows) > 1 and (first[0] in nodes or is_number(first[0]) or not is_a_row):
        if both := fully_labelled(first, rows[1:], top):
            own = both.column_labels or []
            if are_labels(own) or set(own) >= set(rows.spelled(rows[1:].column(0))):
                yield both
        cross = cross_table(first, rows[1:], top)
        if len(heads := cross.column_labels or []) < len(first):
            apart = first[0] not in nodes and not is_number(first[0])
        else:
            named = all(head in nodes or not is_number(head) for head in heads)
            apart = len(heads) == cross.entries.widths.max()
            apart &= named or _are_row_numbers(heads, nodes, sizes)
        # pandas heads a column without a name "0", which may be a node.
        if apart and heads[1:] != ["0"] and fits(cross):
            yield cross
    is_title = len(first) == 1 and first[0] not in nodes and rows.cells(-1)[-1] in ("0", "0.0")
    for layout in _squares(first, rows, top):
        labels = layout.row_labels or layout.column_labels
        begins = len(set(labels)) == len(labels) and not is_title if labels else is_entry(first[0])
        if begins and fits(layout):
            yield layout


def _labels_in_comment(table: Table, entries: Rows, nodes: NodeLookup) -> list[str] | None:
    """Return the labels in the comment above a matrix, where NumPy writes a header."""
    heads = table.last_comment[-len(entries) :]
    square = len(set(heads)) == len(entries) >= max(len(table.last_comment) - 1, *entries.widths)
    is_a_row = all(map(is_number, heads)) and np.ptp(entries.widths)
    return heads if square and mostly_nodes(heads, nodes) and not is_a_row else None


def _are_row_numbers(labels: list[str] | None, nodes: NodeLookup, sizes: set[int]) -> bool:
    """Return whether these are the numbers that pandas and R give to rows without names."""
    if not labels or (size := len(labels)) not in sizes:
        return False
    counting = numbered(size, 0), numbered(size, 1), [f"V{n}" for n in numbered(size, 1)]
    return labels in counting and not all(name in nodes for name in labels)


def _could_be_pairs(rows: Rows, nodes: NodeLookup) -> bool:
    if np.ptp(rows.widths) or not 2 <= rows.widths[0] <= WIDEST_EDGE_LIST:
        return False
    ends = [rows.spelled(rows[:SAMPLE].column(column)) for column in (0, 1)]
    nodes = respelled(ends[0] + ends[1], nodes) | nodes
    others = [name for names in ends for name in names if name not in nodes]
    entries = any(is_entry(name) and not name.isdigit() for name in others)
    return not entries and all(mostly_nodes(names, nodes) for names in ends)


def _holds_entries(entries: Rows) -> bool:
    """As `_holds_numbers`, where the diagonal counts."""
    codes = entries[:5].filled()[2]
    cells = entries.spelled(codes[codes != EMPTY][:1000])
    return bool(cells) and sum(not is_entry(cell) for cell in cells) <= (len(cells) + 1) // 5


def _holds_numbers(entries: Rows, columns: list[int] | None = None) -> bool:
    """Return whether the first rows hold mostly numbers. A stray word gets its own error later."""
    row, column, codes = entries[:5].filled()
    judged = (row != column) & (codes != EMPTY) & (columns is None or np.isin(column, columns))
    cells = entries.spelled(codes[judged][:1000])
    words = sum(not (is_number(c) or is_missing(c) or c.lower() in TICKS) for c in cells)
    return bool(cells) and words <= len(cells) // 10


def _looks_like_a_matrix(entries: Rows) -> bool | None:
    """Judge a small square. As an edge list it would need self-loops or fractional nodes.

    One with fractions for nodes, or symmetric about a constant diagonal, could be either: None.
    """
    cells = [entries.cells(row) for row in range(len(entries))]
    square = np.array([[plain_number(c.replace(",", ".")) or 0 for c in row] for row in cells])
    no_loops, symmetric = not square.diagonal().any(), (square == square.T).all()
    if len(square) == 2:
        return bool(no_loops and symmetric)
    fractional = any(re.search(r"[.,]\d*[1-9]", row[0]) for row in cells)
    if no_loops or (fractional and symmetric) or np.isin(square, (0, 1)).all():
        return True
    return None if fractional or (symmetric and not np.ptp(square.diagonal())) else False
