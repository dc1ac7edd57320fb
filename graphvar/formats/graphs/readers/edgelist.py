"""Edge lists: one link per line, as two nodes and perhaps a weight."""

import re
from collections import Counter

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph, two_sides
from graphvar.formats.input import limits
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.tables.ends import find_ends
from graphvar.formats.tables.header import settle_header
from graphvar.formats.tables.numbers import as_whole, plain_number
from graphvar.formats.tables.profile import Column, shape
from graphvar.formats.tables.rows import EMPTY, distinct
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import ROW_NUMBER, TOTAL, Pair, end_names
from graphvar.formats.tables.weights import REMEDY, Weights, choose_weight
from graphvar.utils.arrays import Indices, Mask
from graphvar.utils.wording import counted, listed, normal_name, quoted

_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")
# A short run such as 1, 2, 3 is more often made-up weights than the numbers of the rows.
_LONGEST_RUN_OF_WEIGHTS = 12
_ONE_PER_LINE = "An edge list has one link per line, such as 'Ann,Bob'."


def read_edge_list(table: Table, context: ParseContext) -> ParsedGraph:
    settle_header(table, context)
    if not len(table.rows):
        raise FormatError("The file has no links: each line needs two nodes, such as 'Ann,Bob'.")
    limits.LINKS.admit(len(table.rows))
    optional_weights = _fit_ragged_rows(table, context)
    ends = find_ends(table, context)
    roles: dict[int | None, str] = {ends[0]: "source", ends[1]: "target"}
    table.show(context, roles)
    weight = _weight_column(table, ends, context)
    table.show(context, {weight: "weight"} | roles)
    names = [name.lower() for name in table.column_names]
    for i in ends if weight is None else (*ends, weight):
        if names.count(names[i]) > 1:
            raise FormatError(f"Two columns are called {table.called(i)}. Rename one.")
    konect = next((found[1] for text in table.comments[:5] if (found := _KONECT.match(text))), None)
    # KONECT gives a time to some links only.
    if not (konect and table.width > 2):
        table.require_no_spare_cells()
    _skip_totals(table, ends, context)
    lacking = _lacking_an_end(table, ends, context)
    if lacking.any():
        _restore_whole_numbers(table, ends)
    table.skip(lacking, "without two ends", context)
    weights = None if weight is None else _weights(table, weight, optional_weights, context)
    nodes, sources, targets = _nodes(table, ends, context, konect == "bip")
    weighted = "no weights" if weight is None else f"weights from {table.called(weight)}"
    separated = f" with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    between = " and ".join(map(table.called, ends))
    summary = f"Read an edge list{separated}: links between {between}, {weighted}."
    return ParsedGraph(summary, nodes, sources, targets, weights)


def _fit_ragged_rows(table: Table, context: ParseContext) -> bool:
    """Settle the width of a table without a header, and return whether it is NCOL.

    There a link may go without its weight. A rare third cell is more likely part of a name.
    """
    rows, named_ncol = table.rows, context.name.lower().endswith(".ncol")
    if table.header:
        return False
    third = table.column(2) if table.width < rows.widths.max() == 3 else None
    if third and third.is_numeric and (named_ncol or 4 * third.filled >= len(rows)):
        table.least_width = 3
    if table.width < 2:
        line = table.line(int(rows.widths.argmin()))
        raise FormatError(f"{line} does not name two nodes, nor do most others. {_ONE_PER_LINE}")
    return table.width == 3 and (named_ncol or table.separator == " ")


def _weight_column(table: Table, ends: Pair, context: ParseContext) -> int | None:
    names, header = table.column_names, table.header
    others = [column for column in table.columns if column.index not in ends]
    numeric = [column for column in others if column.is_numeric]
    usual = None
    if header and not table.loosely_titled:
        numeric = [c for c in numeric if not ROW_NUMBER.fullmatch(normal_name(header[c.index]))]
    elif context.options.weight is True:
        numeric = [column for column in numeric if not _not_weights(column)]
        context.offer("weight", [names[column.index] for column in others])
        if later := [column for column in others if column.index > min(ends)]:
            usual = _weight_by_position(table, later[0], numeric, context)
        if usual and not header and later[1:]:
            unused = [names[column.index] for column in later[1:6]]
            context.notes.append(f"Did not use {', '.join(unused)}.")
    name = choose_weight(
        [names[c.index] for c in others], [names[c.index] for c in numeric], context, usual
    )
    if name is None:
        return None
    column = table.column(names.index(name))
    guessed = context.options.weight is True and "weight" not in name.lower()
    if header and guessed and len(numeric) > 2 and _is_a_setting(column):
        sentence = (
            f"{quoted(name)} is named like weights, but nearly all links have the same number "
            f"there. The weights could be in {listed([names[c.index] for c in numeric], 8)}, or "
            "in none."
        )
        raise table.question(context, sentence, "weight")
    return column.index


def _is_a_setting(column: Column) -> bool:
    """Counts are mostly 1 where they are mostly alike. A power line's frequency is mostly 50."""
    if len(column.cells) <= _LONGEST_RUN_OF_WEIGHTS:
        return False
    ((commonest, count),) = Counter(column.cells).most_common(1)
    return count > 0.8 * len(column.cells) and plain_number(commonest) != 1


def _weight_by_position(
    table: Table, column: Column, numeric: list[Column], context: ParseContext
) -> str | None:
    """Without titles, convention puts the weights in the column after the ends."""
    called = table.called(column.index).capitalize()
    if kind := _not_weights(column):
        context.notes.append(
            f"{called} looks like {kind}, and was not used. "
            "If it holds weights, choose it as the weight column."
        )
        return None
    if _keeps_rising(column):
        sentence = f"{called} only ever rises, so it could hold weights or times."
        raise table.question(context, sentence, "weight")
    wide = table.width > WIDEST_EDGE_LIST
    rivals = [c for c in numeric if c is not column and not c.ticks]
    if wide and not table.header and rivals:
        held = listed([table.column_names[c.index] for c in numeric])
        raise table.question(context, f"The weights could be in {held}, or in none.", "weight")
    return None if wide and not column.is_numeric else table.column_names[column.index]


def _not_weights(column: Column) -> str | None:
    """Return what a column holds, if it is evidently not weights."""
    if not column.cells:
        return "gaps"
    from_zero = column.cells[0] == "0"
    if column.counts_rows and column.filled > (2 if from_zero else _LONGEST_RUN_OF_WEIGHTS):
        return "ids"
    # Seconds since the first link start at 0. Weights in order of size seldom do.
    if column.holds_stamps or (from_zero and _keeps_rising(column)):
        return "timestamps"
    if column.holds_years:
        return "years"
    # Words that differ from row to row may be nodes, so those are left to raise an error.
    words = all(cell[0].isalpha() for cell in column.cells)
    return "kinds of links" if words and 2 * column.variety <= column.filled else None


def _keeps_rising(column: Column) -> bool:
    varied = 2 * len(set(column.cells)) > len(column.cells) > _LONGEST_RUN_OF_WEIGHTS
    return varied and column.rises


def _skip_totals(table: Table, ends: Pair, context: ParseContext) -> None:
    """A spreadsheet sums columns of numbered nodes too, and the sums would pass for a link."""
    rows = table.rows
    label = next(filter(None, rows.cells(len(rows) - 1)), "")
    if len(rows) > 2 and TOTAL.fullmatch(label):
        codes = np.stack([rows.column(end) for end in ends])
        if not np.isin(codes[:, -1], codes[:, :-1]).any():
            table.skip(np.arange(len(rows)) == len(rows) - 1, "of totals", context)


def _lacking_an_end(table: Table, ends: Pair, context: ParseContext) -> Mask:
    rows = table.rows
    codes = np.stack([rows.column(end) for end in ends])
    gaps = table.is_missing[codes]
    for code in np.unique(codes[gaps]).tolist():
        if code != EMPTY and _is_a_name(table, code, codes, gaps):
            gaps &= codes != code
            context.notes.append(f"Took {quoted(rows.texts[code])} for the name of a node.")
    lacking = gaps[0] | gaps[1]
    # A line that uses another separator has two ends all the same.
    marks = r"[,;|\t]" if table.header else r"[,;|\s]"
    lone = np.flatnonzero(rows.widths == 1).tolist()
    unsplit = (r for r in lone if re.search(marks, rows.cells(r)[0]))
    # Where neither titles nor shared names show the ends, only regularity tells a table from prose.
    is_linked = lacking.any() and np.isin(codes[0, ~lacking], codes[1, ~lacking]).any()
    is_evident = is_linked or context.options.source or end_names(table.header or [])
    mostly = lacking.mean() > (0.1 if not is_evident else 0.999 if table.header else 0.5)
    if (row := next(unsplit, int(lacking.argmax()) if mostly else None)) is not None:
        line = quoted(table.separator.join(rows.cells(row)))
        raise FormatError(f"{table.line(row)} does not name two nodes: {line}. {_ONE_PER_LINE}")
    return lacking


def _restore_whole_numbers(table: Table, ends: Pair) -> None:
    """pandas writes the node 7 as 7.0 in a column with gaps."""
    rows = table.rows
    for column in map(table.column, ends):
        if column.filled < len(rows) and all(as_whole(cell) != cell for cell in column.cells):
            code_of = {text: code for code, text in enumerate(rows.texts)}
            restored = np.arange(len(rows.texts))
            for code in column.distinct.tolist():
                name = as_whole(rows.texts[code])
                restored[code] = code_of.setdefault(name, code)
                rows.texts[restored[code]] = name
            rows.codes[:] = restored[rows.codes]


def _is_a_name(table: Table, code: int, ends: Indices, gaps: Mask) -> bool:
    """NA is Namibia among codes like it, and a node wherever it is linked as the others are."""
    word, names = table.rows.texts[code], table.rows.spelled(np.unique(ends[~gaps])[:5000])
    if names and all(map(str.isdigit, names)):
        return False
    alike = any(len(name) == len(word) and shape(name) == shape(word) for name in names)
    if alike or len(names) < 4 or word == ".":
        return True
    held = ends == code
    return bool(held.any(axis=1).all() and not (held.any(axis=0) & gaps.all(axis=0)).any())


def _weights(table: Table, column: int, optional: bool, context: ParseContext) -> Weights:
    codes = table.rows.column(column)
    unweighted = optional & (codes == EMPTY)
    lacking = table.is_missing[codes] & ~unweighted
    if lacking.all():
        raise FormatError(f"No link has a weight in {table.called(column)}. {REMEDY}")
    table.skip(lacking, "without a weight", context)
    codes, held = codes[~lacking], np.flatnonzero(~unweighted[~lacking])
    values = np.ones(len(codes))
    values[held] = table.numbers(codes[held], held, "weight", REMEDY, context)
    if unweighted.any():
        context.notes.append(f"Gave weight 1 to {counted(unweighted.sum(), 'link')} without one.")
    return Weights(values, table.line)


def _nodes(
    table: Table, columns: Pair, context: ParseContext, marked_bipartite: bool
) -> tuple[list[str], Indices, Indices]:
    ends = np.column_stack([table.rows.column(end) for end in columns])
    if not context.use("bipartite", marked_bipartite):
        codes, _, indices = distinct(ends.ravel())
        return table.rows.spelled(codes), indices[::2], indices[1::2]
    (left, _, sources), (right, _, targets) = map(distinct, ends.T)
    names = two_sides(table.rows.spelled(left), table.rows.spelled(right), context)
    return names, sources, targets + len(left)
