"""Tell a matrix on a graph's nodes from a table of pairs, and find its labels."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.pairs.matrices import INFINITE
from graphvar.formats.tables.dialect import HEADER_MARKS
from graphvar.formats.tables.matrix_layout import Layout, fully_labelled
from graphvar.formats.tables.node_names import NodeLookup, numbered, respelled
from graphvar.formats.tables.numbers import MISSING, is_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.formats.tables.table import MAX_TITLES, SAMPLE, WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import end_names


def find_square(table: Table, lookup: NodeLookup, sizes: set[int], surely: bool) -> Layout | None:
    """Return the layout of a matrix. ``sizes`` are those that one without labels may have."""
    rows = table.rows
    if table.header:
        layout = fully_labelled(table.header, rows, 0)
        return layout if layout and _mostly_nodes(layout.column_labels or [], lookup) else None
    first = rows.cells(0) if len(rows) > 2 else []
    if len(first) == len(rows) - 1 > 0 and not any(map(is_number, first)):
        on_the_right = set(rows.spelled(rows[1:].column(len(first)))) == set(first)
        if on_the_right and rows.cells(1)[0] not in lookup:
            raise FormatError("The labels are in the last column. Move them to the first.")
    # PHYLIP's files open with the number of nodes.
    counts = first == [str(len(rows) - 1)]
    skipped = counts and (rows.widths[1] == len(rows) or not is_number(rows.cells(1)[0] or "0"))
    for top in range(int(skipped), min(MAX_TITLES, len(rows))):
        first = rows.cells(top)
        first[0] = first[0] if first[0] in lookup else first[0].lstrip(HEADER_MARKS)
        words = not any(cell in lookup or is_number(cell) for cell in first)
        if words and not surely and end_names(first):
            break
        for layout in _layouts(first, rows[top:], top, lookup, sizes):
            sides = [None if _are_row_numbers(s, lookup, sizes) else s for s in layout[1:3]]
            layout = Layout(
                layout.entries, sides[0], sides[1] or _comment(table, layout, lookup), top
            )
            labels = layout.row_labels or layout.column_labels or []
            small = not (surely or all(layout[1:3]) or not first[0]) and all(map(is_number, labels))
            if not (small and _could_be_pairs(rows[top:], lookup)):
                return layout
            if (len(layout.entries) in sizes or len(labels) > 2) and sorted(labels) == labels:
                raise AmbiguityError(
                    "So small a table of numbers could be a matrix or a list of pairs. Choose the "
                    "format 'matrix' or 'edgelist'.",
                    "format",
                )
            break
        if first[0] in lookup or all(map(is_number, first[1:] or first)):
            break
    return None


def _layouts(
    first: list[str], rows: Rows, top: int, lookup: NodeLookup, sizes: set[int]
) -> Iterator[Layout]:
    """Yield the ways in which these rows are a matrix, those with most labels first."""

    def labels(names: list[str]) -> bool:
        return _mostly_nodes(names, lookup) or _are_row_numbers(names, lookup, sizes)

    body, size, width = rows[1:], len(rows), int(rows.widths.max())
    names = [first[0], *body.spelled(body.column(0))]
    # NaN or Inf on the diagonal is no corner.
    is_word = first[0] not in ("", "-") and not is_number(first[0])
    is_entry = is_word and _is_entry(first[0]) and all(map(is_number, first[1:]))
    if len(body) and (first[0] in lookup or not is_entry):
        both = fully_labelled(first, body, top)
        if both and (labels(own := both.column_labels or []) or set(own) >= set(names[1:])):
            yield both
        # The rows and the columns may name different nodes, as in a cross table.
        corner = int(len(first) >= body.widths.max() or not first[0])
        heads, entries = first[corner:], body.without_first(1)
        if corner:
            fits = first[0] not in lookup and not is_number(first[0])
        else:
            fits = all(head in lookup or not is_number(head) for head in heads)
            fits |= _are_row_numbers(heads, lookup, sizes)
            fits &= bool(len(heads) == entries.widths.max())
        # pandas heads a column without a name "0", which may be a node.
        if (
            fits
            and heads[1:] != ["0"]
            and _numeric(entries)
            and labels(heads)
            and labels(names[1:])
        ):
            yield Layout(entries, names[1:], heads, top)
    if len(set(first)) == len(first) == width == size - 1 and labels(first) and _numeric(body):
        yield Layout(body, None, first, top)
    if width == size and _numeric(rows) and _is_entry(first[0]):
        yield Layout(rows, None, None, top)
    # A lower triangle without its diagonal is one column short.
    is_title = len(first) == 1 and first[0] not in lookup and rows.cells(-1)[-1] in ("0", "0.0")
    entries, fits = rows.without_first(1), width - size in (0, 1) and len(set(names)) == size
    if fits and labels(names) and not is_title and _numeric(entries):
        yield Layout(entries, names, None, top)


def _comment(table: Table, layout: Layout, lookup: NodeLookup) -> list[str] | None:
    """Return the labels in the comment above a matrix, where NumPy writes a header."""
    heads = table.last_comment[-len(layout.entries) :]
    square = len(set(heads)) == len(layout.entries) >= len(table.last_comment) - 1
    fits = square and layout.entries.widths.max() <= len(heads) and _mostly_nodes(heads, lookup)
    return (
        heads
        if fits and not (all(map(is_number, heads)) and np.ptp(layout.entries.widths))
        else None
    )


def _are_row_numbers(labels: list[str] | None, lookup: NodeLookup, sizes: set[int]) -> bool:
    """Return whether these are the numbers that pandas and R give to rows without names."""
    if not labels or (size := len(labels)) not in sizes:
        return False
    counting = numbered(size, 0), numbered(size, 1), [f"V{n}" for n in numbered(size, 1)]
    return labels in counting and not all(name in lookup for name in labels)


def _mostly_nodes(names: Sequence[str], lookup: NodeLookup) -> bool:
    return bool(names) and 2 * sum(name in lookup for name in names) >= len(names)


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell in MISSING or cell.lstrip("-") in INFINITE


def _numeric(entries: Rows) -> bool:
    """Return whether the first rows hold mostly numbers. A stray word gets its own error later."""
    codes = entries[:5].filled()[2]
    cells = entries.spelled(codes[codes != EMPTY][:1000])
    return bool(cells) and sum(not _is_entry(cell) for cell in cells) <= (len(cells) + 1) // 5


def _could_be_pairs(rows: Rows, lookup: NodeLookup) -> bool:
    if np.ptp(rows.widths) or not 2 <= rows.widths[0] <= WIDEST_EDGE_LIST:
        return False
    ends = [rows.spelled(rows[:SAMPLE].column(column)) for column in (0, 1)]
    lookup = respelled(ends[0] + ends[1], lookup) | lookup
    others = [name for names in ends for name in names if name not in lookup]
    entries = any(_is_entry(name) and not name.isdigit() for name in others)
    return not entries and all(_mostly_nodes(names, lookup) for names in ends)
