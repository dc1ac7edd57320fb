"""Decide whether a table has a header, by how its first row differs from those below."""

import re
from collections.abc import Container
from dataclasses import replace
from typing import Literal

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import HEADER_MARKS
from graphvar.formats.tables.node_names import numbered
from graphvar.formats.tables.numbers import MISSING, is_number
from graphvar.formats.tables.profile import TIME, shape
from graphvar.formats.tables.table import MAX_COLUMNS, MAX_TITLES, WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import NODE_TITLES, end_names, opposite_pairs
from graphvar.formats.tables.weights import WEIGHT_NAMES
from graphvar.utils.arrays import Indices, Mask
from graphvar.utils.wording import counted, listed, normal_name

#: What a row is: a header, in doubt, data for all that can be told, or evidently data.
Verdict = Literal["header", "doubt", "plausible", "data"]
_MIN_ROWS_TO_DOUBT = 5
_YEAR = re.compile(r"(1[89]|20)\d\d")


def settle_header(
    table: Table, context: ParseContext, nodes: Container[str] = (), *, any_length: bool = False
) -> None:
    """Move the header, and the titles above it, out of the rows. Ask if there may be one.

    ``nodes`` are the names in the graph that the table is about. Without them, it lists links.
    With ``any_length``, a row may list any number of them.
    """
    count, ragged = len(table.rows), any_length and _is_ragged(table, nodes)
    if table.header is None and context.options.header is not False and count:
        _find_header(table, context, nodes, ragged)
    if table.header and _has_row_names(table) and not (any_length and _runs_on(table, nodes)):
        _title_row_numbers(table, context, nodes)
    context.use("header", table.header is not None or (ragged and len(table.rows) < count))
    table.show(context)


def _find_header(table: Table, context: ParseContext, nodes: Container[str], ragged: bool) -> None:
    rows, wanted = table.rows, context.options.header
    top, verdict = (_likeliest_line if ragged else _likeliest_row)(table, nodes)
    first, body = rows.cells(top), rows[1:]
    mark, *marked = rows.cells(0)
    if mark == "~" and table.separator == " " and (ragged or len(marked) == body.usual_width):
        table.header, table.rows = marked or None, body
    elif verdict != "header" and not ragged and _heads_row_names(table):
        table.take_header()
    elif not nodes and verdict != "header" and (held := _odd_first_line(table, context)):
        table.rows = body
        context.notes.append(f"Skipped line {rows.lines[0]}, which holds {held}.")
    elif verdict not in ("header", "doubt") and _comment_fits(table, verdict, nodes, wanted):
        table.header, table.loosely_titled = table.last_comment, table.width <= WIDEST_EDGE_LIST
        context.notes.append(f"Took the comment {listed(table.header, 3)} as the header.")
    elif verdict == "doubt" and not wanted:
        sentence = f"Line {rows.lines[top]} ({listed(first, 3)}) could be a header or a link."
        raise table.question(context, sentence, "header")
    elif wanted and verdict != "header" and _is_data(table, top, verdict, nodes):
        raise FormatError(
            f"Line {rows.lines[top]} ({listed(first, 3)}) is no header: it "
            f"{'names' if nodes else 'links'} nodes as the other lines do. "
            "Read the file without one."
        )
    elif (verdict == "header" or wanted) and ragged and not _is_full(table)[top]:
        table.skip(np.arange(len(rows)) <= top, "above the table", context)
    elif verdict == "header" or wanted:
        if top:
            context.notes.append(f"Skipped {counted(top, 'line')} above the header.")
        if nodes and not wanted:
            context.notes.append(
                f"Took line {rows.lines[top]} ({listed(first, 3)}) as the header."
                + " If that is data, say that the file has no header."
                * ("header" in context.offers)
            )
        table.header, table.rows = [first[0].lstrip(HEADER_MARKS), *first[1:]], rows[top + 1 :]
        table.loosely_titled = first == numbered(len(first), 0)
    elif nodes:
        short = (rows.widths < table.width) | (np.arange(len(rows)) < top)
        titles = _count_titles(table, short, nodes)
        table.skip(np.arange(len(rows)) < titles, "above the table", context)
    elif verdict == "plausible" and len(first) > 1 and not any(map(is_number, first)):
        context.notes.append(
            f"No header was found, so line {rows.lines[top]} ({listed(first[:2])}) is a link. "
            "If it is a header, say that the file has one."
        )


def _is_ragged(table: Table, nodes: Container[str]) -> bool:
    """Return whether the rows differ in length, from the first that names a node."""
    rows = table.rows
    tops = range(min(len(rows), MAX_TITLES))
    start = next((i for i in tops if any(cell in nodes for cell in rows.cells(i))), len(tops))
    return len(np.unique(rows.widths[start:])) > 1


def _is_full(table: Table) -> Mask:
    """Return which rows could title every column. Any sentence splits at its spaces."""
    return (table.rows.widths == table.rows.widths.max()) & (table.separator != " ")


def _count_titles(table: Table, short: Mask, nodes: Container[str]) -> int:
    """Count the short rows on top that have no node, and nothing in common with the rest."""
    rows, uses = table.rows, np.bincount(table.rows.codes)
    last = shape(rows.cells(-1)[0][:100])
    for top in range(min(len(rows), MAX_TITLES)):
        cells, recurs = rows.cells(top), uses[rows[top : top + 1].filled()[2]].max() > 1
        # The names "p1" and "p20" are of one kind.
        numbered_alike = "0" in last and shape(cells[0][:100]) == last
        if not short[top] or numbered_alike or recurs or any(cell in nodes for cell in cells):
            return top
    return 0


def _likeliest_line(table: Table, nodes: Container[str]) -> tuple[int, Verdict]:
    """Among rows of many lengths, a length shows nothing. The last title counts as the header."""
    full = _is_full(table)
    top = _count_titles(table, ~full, nodes)
    verdict = _judge(replace(table, rows=table.rows[top:]), nodes) if full[top] else "plausible"
    return (top - 1, "header") if top and verdict != "header" else (top, verdict)


def _is_data(table: Table, top: int, verdict: Verdict, nodes: Container[str]) -> bool:
    """Return whether a row is so like those below that not even the option makes it a header."""
    if not nodes:
        return verdict == "data"
    first, below = table.rows.cells(top)[:MAX_COLUMNS], replace(table, rows=table.rows[top + 1 :])
    if end_names(first) or first[not first[0] :][:2] == ["0", "1"]:
        return False
    words = {i: cell for i, cell in enumerate(first) if cell[:1].isalpha()}
    return any(cell in nodes for cell in first) and not any(
        below.is_numeric(i) or (word not in nodes and _has_nodes(below, i, nodes))
        for i, word in words.items()
    )


def _has_nodes(table: Table, column: int, nodes: Container[str]) -> bool:
    return any(cell in nodes for cell in table.column(column).cells)


def _likeliest_row(table: Table, nodes: Container[str]) -> tuple[int, Verdict]:
    """Return the row that is most like a header, below any titles and metadata."""
    rows = table.rows
    widths, usual = rows.widths[:MAX_TITLES], rows[-1000:].usual_width
    # A title fills fewer cells than the rows, or with spaces as separators any other number.
    start = int((widths == usual if table.separator == " " else widths >= min(usual, 2)).argmax())
    full = max(start, int((widths >= usual).argmax()))
    verdict = _judge(replace(table, rows=rows[start:]), nodes)
    # Metadata may be as wide as the table, but a blank line sets it apart.
    apart = np.flatnonzero(np.diff(rows.lines[: min(MAX_TITLES, len(rows) // 2)]) > 1) + 1
    for top in [*apart[apart > full][:1].tolist(), *[full] * (full > start)]:
        above = rows[:top].column(0)
        if np.isin(above[above > 0], [rows[top:].column(i) for i in (0, 1)]).any():
            continue
        if not any(name in nodes for name in rows.spelled(rows[:top].filled()[2])):
            later = _judge(replace(table, rows=rows[top:]), nodes)
            if (
                later == "header"
                or (later == "doubt" and top == full)
                or (nodes and verdict == "header" and top > full + 1)
            ):
                return top, later
    # A title may have as many words as the header below it has cells, or span several of them.
    below = replace(table, rows=rows[start + 1 :])
    if (
        nodes
        and verdict == "header"
        and (table.separator == " " or "" in rows.cells(start)[1:])
        and _judge(below, nodes) == _judge(below, ()) == "header"
    ):
        return start + 1, verdict
    return start, verdict


def _judge(table: Table, nodes: Container[str]) -> Verdict:
    """Weigh the first row against the rest."""
    rows = table.rows
    first, below = rows.cells(0)[:MAX_COLUMNS], replace(table, rows=rows[1:])
    if not len(below.rows) or (len(first) < 2 and not nodes):
        return "plausible"
    uses = np.bincount(rows.codes[rows.starts[1] :], minlength=len(rows.texts))
    codes = rows[:1].filled()[2].tolist()
    cells = {i: c for i, c in enumerate(first) if c not in MISSING and any(map(str.isalnum, c))}
    numbers = {i for i, cell in cells.items() if is_number(cell) or TIME.fullmatch(cell)}
    known = {i for i, cell in cells.items() if cell in nodes or uses[codes[i]]}
    titles = cells.keys() - numbers - known
    above_numbers = [i for i in titles if below.column(i).kind not in ("text", "empty")]
    if numbers:
        if verdict := _judge_numbers(first, below, known, nodes):
            return verdict
        years = {first[i] for i in numbers if _YEAR.fullmatch(first[i])}
        named = len(years) > 1 or any(normal_name(first[i]) in NODE_TITLES for i in titles)
        if nodes and named and titles and len(years) == len(numbers) and known <= numbers:
            return "header"
    elif len(above_numbers) > len(known) or (
        not nodes and any(normal_name(cell) in WEIGHT_NAMES for cell in first[2:])
    ):
        return "header"
    if numbers or known or not titles:
        # Single letters title columns as often as they name nodes.
        is_link = known >= {0, 1} and (numbers or len(first[0]) > 1)
        return "data" if is_link else "plausible"
    # The names "p1" and "p20" are of one kind.
    numbering = {i: re.sub(r"\d+", "0", first[i]) for i in titles if re.search(r"\d", first[i])}
    if any(
        re.sub(r"\d+", "0", c) == n for i, n in numbering.items() for c in below.column(i).cells
    ):
        return "plausible"
    return "header" if nodes or end_names(first) else _judge_words(first, below, uses)


def _judge_numbers(
    first: list[str], below: Table, known: set[int], nodes: Container[str]
) -> Verdict | None:
    """pandas numbers the columns that have no names, and leaves that of its index blank."""
    blank = not first[0]
    if first[blank:] == numbered(len(first) - blank, 0) and len(first) >= below.width:
        columns = map(below.column, range(blank, len(first)))
        unlike = any(c.cells and not any(map(str.isdigit, c.cells)) for c in columns)
        if blank or (unlike and below.separator != " ") or below.column(0).kind == "text":
            return "header" if blank or not nodes or len(first) > 2 or "0" not in nodes else None
        if below.separator != " " and len(first) > 3:
            return "header" if nodes else "doubt"
        if below.separator == "," and len(first) == 3 and not nodes:
            zero, one = (below.rows.texts.index(name) for name in "01")
            again = (below.rows.column(0) == zero) & (below.rows.column(1) == one)
            return "doubt" if again.any() else "plausible"
    elif first[2:][-1:] == ["0"] and not any(map(is_number, first[:-1])) and not known & {0, 1}:
        return "header" if nodes else "doubt" if below.separator == "," else None
    return None


def _judge_words(first: list[str], below: Table, uses: Indices) -> Verdict:
    """Nothing else names these words. That is odd for a link, unless many links are like it."""
    rows, columns = below.rows, [below.column(i) for i in range(len(first))]
    unlike = [shape(first[c.index]) not in {shape(n[:100]) for n in c.cells} for c in columns]
    if len(rows) > 1 and (all(unlike) or (unlike[0] and first[0][:1] in tuple(HEADER_MARKS))):
        return "header"
    isolated = np.mean((uses[rows.column(0)] == 1) & (uses[rows.column(1)] == 1))
    lengths = {len(name) for column in columns for name in column.cells}
    codes = lengths == {len(first[0]), len(first[1])} and (lengths == {1} or first[0].isupper())
    if len(rows) < _MIN_ROWS_TO_DOUBT or codes:
        return "plausible"
    if len(first) > 2 and sum(2 * c.variety <= c.filled for c in columns) > 2:
        return "header"
    return "plausible" if isolated >= 0.25 and len(first) < 3 else "doubt"


def _odd_first_line(table: Table, context: ParseContext) -> str | None:
    """Return what the first line holds, if it would pass for a link but is none."""
    first, body, wanted = table.rows.cells(0), table.rows[1:], context.options.header
    if len(first) not in (2, 3) or not len(body):
        return None
    short = len(first) < body.widths.min()
    if first[-1] == str(len(body)) and len(set(first[:-1])) == 1 and first[0].isdecimal():
        count = len(np.union1d(body.column(0), body.column(1)))
        if not count <= float(first[0]) <= (np.inf if wanted or short else 2 * count):
            return None
        if not (wanted or short or len(body) >= _MIN_ROWS_TO_DOUBT):
            return None
        held, sure = "the numbers of nodes and links", short
    elif short and table.separator == " " and not any(map(is_number, first)):
        if np.isin(table.rows[:1].filled()[2], [body.column(0), body.column(1)]).any():
            return None
        held, sure = "a title", replace(table, rows=body).is_numeric(0)
    else:
        return None
    if not (sure or wanted):
        sentence = f"{table.line(0)} ({listed(first)}) could be a link, or a header with {held}."
        raise table.question(context, sentence, "header")
    return held


def _comment_fits(
    table: Table, verdict: Verdict, nodes: Container[str], wanted: bool | None
) -> bool:
    """Any sentence splits at its spaces, so that is not enough to make it a header."""
    cells = table.last_comment
    if len(cells) != table.width or any(is_number(c) or c in nodes for c in cells):
        return False
    if table.separator != " ":
        return len(cells) > 1
    evident = verdict == "data" or table.is_numeric(0)
    return bool(opposite_pairs(cells) or (wanted and evident))


def _has_row_names(table: Table) -> bool:
    """R's write.table gives the row names no title, so the header is one cell short."""
    longer = (table.rows.widths == table.width + 1).all()
    return bool(len(table.rows) > 1 and table.width > 1 and longer and not table.column(0).repeats)


def _runs_on(table: Table, nodes: Container[str]) -> bool:
    """Under "basket,items", a cell more in each row is a second item, and not R's row name."""
    listed_on = all(_has_nodes(table, table.width - i, nodes) for i in (0, 1))
    return listed_on and not table.column(0).counts_rows


def _heads_row_names(table: Table) -> bool:
    header, rows = table.rows.cells(0), table.rows[1:]
    if not _has_row_names(replace(table, header=header, rows=rows)) or any(map(is_number, header)):
        return False
    return set(header).isdisjoint(rows.spelled(rows[:200].filled()[2]))


def _title_row_numbers(table: Table, context: ParseContext, nodes: Container[str]) -> None:
    header, names = table.header or [], table.column(0)
    invented = header == [f"V{number}" for number in numbered(len(header), 1)]
    # Above numbers alone, other words may be a title.
    titled = invented or end_names(header) or not table.is_numeric(1)
    counts = names.counts_rows and names.cells[0] == "1"
    if not (names.kind == "whole" if nodes else counts and titled):
        raise FormatError(
            "Every line has one cell more than the header, as when R's write.table adds row names. "
            "If so, save the table with row.names=FALSE, or start the header with 'id'. If not, "
            "give each column one title, or remove that line."
        )
    table.header = ["", *header]
    context.notes.append("The header is one cell short, so column 1 was taken as R's row numbers.")
