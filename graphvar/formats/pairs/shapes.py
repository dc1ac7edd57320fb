"""Tell a matrix on a graph's nodes from a table of pairs, and find its labels."""

from collections.abc import Sequence

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.pairs.matrices import INFINITE
from graphvar.formats.tables.dialect import HEADER_MARKS
from graphvar.formats.tables.matrix_layout import Layout, fully_labelled
from graphvar.formats.tables.node_names import NodeLookup, numbered, respelled
from graphvar.formats.tables.numbers import MISSING, is_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.formats.tables.table import SAMPLE, Table

WIDEST_PAIR_TABLE = 4
_MAX_TITLES = 20
_WORDS_FOR_NUMBERS = MISSING | INFINITE | {"-inf", "-Inf"}


def find_square(table: Table, lookup: NodeLookup, sizes: set[int], surely: bool) -> Layout | None:
    """Return the layout of a matrix. ``sizes`` are those that one without labels may have."""
    if table.header:
        layout = fully_labelled(table.header, table.rows, 0)
        return layout if layout and _mostly_nodes(layout.column_labels or [], lookup) else None
    rows = table.rows
    if table.width <= WIDEST_PAIR_TABLE:
        lookup = respelled(rows.texts, lookup) | lookup
    _refuse_labels_on_the_right(rows, lookup)
    # PHYLIP's files open with the number of nodes.
    counts = len(rows) > 2 and rows.cells(0) == [str(len(rows) - 1)]
    skipped = counts and (rows.widths[1] == len(rows) or not is_number(rows.cells(1)[0] or "0"))
    for top in range(int(skipped), min(_MAX_TITLES, len(rows))):
        if layout := _layout(rows[top:], top, lookup, sizes, surely):
            return _headed_by(table.last_comment, layout, lookup)
        if not _is_title(rows[top:], lookup):
            break
    return None


def _headed_by(comment: list[str], layout: Layout, lookup: NodeLookup) -> Layout:
    """NumPy writes a header as a comment."""
    heads = comment[-len(layout.entries) :]
    fits = len(set(heads)) == len(layout.entries) >= len(comment) - 1 and _mostly_nodes(
        heads, lookup
    )
    return layout._replace(column_labels=heads) if fits and not layout.column_labels else layout


def _refuse_labels_on_the_right(rows: Rows, lookup: NodeLookup) -> None:
    heads = rows.cells(0) if len(rows) > 2 else []
    if heads and len(heads) == len(rows) - 1 and not any(map(is_number, heads)):
        labels = rows.spelled(rows[1:].column(len(heads)))
        if set(labels) == set(heads) and not _mostly_nodes(rows.cells(1)[:1], lookup):
            raise FormatError("The labels are in the last column. Move them to the first.")


def _is_title(rows: Rows, lookup: NodeLookup) -> bool:
    first = rows.cells(0)
    return first[0] not in lookup and not all(is_number(cell) for cell in first[1:] or first)


def _layout(
    rows: Rows, top: int, lookup: NodeLookup, sizes: set[int], surely: bool
) -> Layout | None:
    first, body = rows.cells(0), rows[1:]
    if first[0] not in lookup:
        first[0] = first[0].lstrip(HEADER_MARKS)
    # NaN or Inf on the diagonal is no corner.
    corner = (
        first[0] in lookup
        or first[0] not in _WORDS_FOR_NUMBERS - {"", "-"}
        or not all(map(is_number, first[1:]))
    )
    if len(body) and corner and (layout := _with_both_labels(first, body, top, lookup, sizes)):
        return layout
    layout = _with_fewer_labels(first, rows, top, lookup, sizes)
    if surely or not layout or not _could_be_pairs(rows, lookup):
        return layout
    labels = layout.row_labels or layout.column_labels
    if labels and not all(map(is_number, labels)):
        return layout
    if len(layout.entries) in sizes and (not labels or sorted(labels) == labels):
        sentence = "So small a table could be a matrix ('matrix') or a list of pairs ('edgelist')."
        raise AmbiguityError(sentence, "format")
    return None


def _with_both_labels(
    first: list[str], body: Rows, top: int, lookup: NodeLookup, sizes: set[int]
) -> Layout | None:
    if layout := fully_labelled(first, body, top):
        labels = layout.column_labels or []
        if _are_row_numbers(labels, lookup, sizes):
            return Layout(layout.entries, None, None, top)
        if labels != first[-len(labels) :] or set(labels) >= set(body.spelled(body.column(0))):
            return layout
        if _mostly_nodes(labels, lookup):
            return layout
    # The rows and the columns may name different nodes, as in a cross table.
    corner = int(len(first) >= body.widths.max() or not first[0])
    if corner and (first[0] in lookup or is_number(first[0])):
        return None
    heads, labels, entries = first[corner:], body.spelled(body.column(0)), body.without_first(1)
    numbers = any(is_number(head) and head not in lookup for head in heads)
    if not corner and (numbers or len(heads) != entries.widths.max()):
        return None
    fits = _mostly_nodes(heads, lookup) and _mostly_nodes(labels, lookup) and _numeric(entries)
    # pandas heads a column without a name "0", which may be a node.
    return Layout(entries, labels, heads, top) if fits and heads[1:] != ["0"] else None


def _with_fewer_labels(
    first: list[str], rows: Rows, top: int, lookup: NodeLookup, sizes: set[int]
) -> Layout | None:
    size, width = len(rows), int(rows.widths.max())
    if len(first) == width == size - 1 and _numeric(rows[1:]) and len(set(first)) == width:
        if _are_row_numbers(first, lookup, sizes):
            return Layout(rows[1:], None, None, top)
        if _mostly_nodes(first, lookup):
            return Layout(rows[1:], None, first, top)
    if width == size and _numeric(rows):
        return Layout(rows, None, None, top)
    # A lower triangle without its diagonal is one column short.
    if width - size in (0, 1) and _numeric(entries := rows.without_first(1)):
        labels = rows.spelled(rows.column(0))
        if _are_row_numbers(labels, lookup, sizes):
            return Layout(entries, None, None, top)
        is_title = (
            labels[0] not in lookup
            and entries.widths[0] == 0
            and entries.cells(-1)[-1:] in (["0"], ["0.0"])
        )
        if _mostly_nodes(labels, lookup) and len(set(labels)) == size and not is_title:
            return Layout(entries, labels, None, top)
    return None


def _are_row_numbers(labels: list[str], lookup: NodeLookup, sizes: set[int]) -> bool:
    """Return whether these are the numbers that pandas and R give to rows without names."""
    size = len(labels)
    counting = numbered(size, 0), numbered(size, 1), [f"V{n}" for n in numbered(size, 1)]
    return size in sizes and labels in counting and not all(name in lookup for name in labels)


def _mostly_nodes(names: Sequence[str], lookup: NodeLookup) -> bool:
    return bool(names) and 2 * sum(name in lookup for name in names) >= len(names)


def _numeric(entries: Rows) -> bool:
    """Return whether the first rows hold mostly numbers. A stray word gets its own error later."""
    codes = entries[:5].filled()[2]
    cells = entries.spelled(codes[codes != EMPTY][:1000])
    words = sum(not is_number(c) and c not in _WORDS_FOR_NUMBERS for c in cells)
    return bool(cells) and words <= (len(cells) + 1) // 5


def _could_be_pairs(rows: Rows, lookup: NodeLookup) -> bool:
    if np.ptp(rows.widths) or not 2 <= rows.widths[0] <= WIDEST_PAIR_TABLE:
        return False
    ends = [rows.spelled(rows[:SAMPLE].column(column)) for column in (0, 1)]
    strangers = [name for names in ends for name in names if name not in lookup]
    fractions = any(is_number(name) and not name.isdigit() for name in strangers)
    return not fractions and all(_mostly_nodes(names, lookup) for names in ends)
