"""Tell rows of ``set,node`` from one set per line."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.titles import AMOUNTS, GROUPS, NODES, SETS, are_a_series
from graphvar.formats.tables.matrix_layout import TICKS, cross_table, mostly_nodes
from graphvar.formats.tables.numbers import is_number, plain_number
from graphvar.formats.tables.table import SAMPLE
from graphvar.formats.tables.titles import end_names

_WIDEST_ROWS_WITHOUT_HEADER = 3
_MIN_LINES_BEYOND_CHANCE = 10
_MEANINGS = {
    "rows": "a set's name and then one of its nodes",
    "lines": "the nodes of one set",
    "named-lines": "a set's name and all of its nodes",
}


def detect_layout(evidence: Evidence, choices: SetOptions, context: ParseContext) -> str:
    """Return the layout. It is "rows" for lists too, which the column of nodes tells apart."""
    one, *others = ["rows"] if choices.node_column else _layouts(evidence, choices, context)
    for other in others:
        sentence = f"Each line could be {_MEANINGS[one]}, or {_MEANINGS[other]}."
        remedy = f"Choose the layout '{one}' or '{other}'."
        raise evidence.table.question(context, f"{sentence} {remedy}", "layout")
    return one


def _layouts(evidence: Evidence, choices: SetOptions, context: ParseContext) -> list[str]:
    """Return the one or two layouts that the table could have."""
    _refuse_a_column_per_node(evidence)
    table, columns, header = evidence.table, evidence.columns, evidence.table.header or []
    # pandas leaves the title of its rows' names blank.
    stands_out = header[:1] == [""] or (are_a_series(header[1:]) and not are_a_series(header))
    named = evidence.called(SETS)[:1] or evidence.index or [0] * stands_out
    of_nodes = [i for i in evidence.of_nodes if i not in named + evidence.called(GROUPS + AMOUNTS)]
    sure = [i for i in of_nodes if i in evidence.sure]
    if evidence.usual_width > 1 and len(called := evidence.called(NODES)) == 1:
        # Under "basket,items", the nodes may go on past the last title.
        runs_on = called[0] + 1 == evidence.usual_width and evidence.usual_width in of_nodes
        return ["named-lines" if runs_on and not columns[0].repeats else "rows"]
    # Among other columns of nodes, a few names that split into nodes are not enough.
    for column in (columns[i] for i in of_nodes if i in evidence.of_lists):
        alone = set(sure) <= {column.index} and table.width > 1
        if 2 * column.filled >= len(table.rows) and (
            alone or not mostly_nodes(column.cells, evidence.lookup)
        ):
            return ["rows"]
    if table.width == 1:
        return ["lines"]
    if not named and 0 in of_nodes and choices.set_column is None:
        if len(of_nodes) > 1:
            return _with_nodes_first(evidence, of_nodes, context)
        # A node and then its set, unless the few later cells are just names that the graph lacks.
        return ["rows" if table.rows.widths.min() > 1 else "lines"]
    if len(of_nodes) < 2:
        return ["rows"]
    # A set's name stands once on a line of its own, and again and again in rows.
    names, numbers = (named or [0])[0], [i for i in of_nodes if i not in sure]
    if not (evidence.is_ragged or evidence.called(SETS) or columns[names].repeats):
        follows = names in evidence.index and 1 in numbers and columns[1].repeats
        narrow = table.width - 1 <= _WIDEST_ROWS_WITHOUT_HEADER
        others = [c for c in columns if not evidence.shares[c.index] and c.variety > 1]
        gathers = any(map(evidence.is_in_runs, numbers)) or (
            not sure and any(c.variety <= 0.75 * c.filled for c in others)
        )
        if (follows and narrow) or (gathers and not named):
            return ["rows", "named-lines"]
    if names in evidence.index:
        names = int(1 not in of_nodes)
    spread = len(sure) > 1 or (len(of_nodes) > 3 and evidence.is_ragged)
    return ["named-lines" if spread or not columns[names].repeats else "rows"]


def _with_nodes_first(evidence: Evidence, of_nodes: list[int], context: ParseContext) -> list[str]:
    """Several columns hold nodes, the first among them. It may still be one of sets."""
    table, (first, second, *_) = evidence.table, evidence.columns
    count, numbered = len(table.rows), 0 not in evidence.sure
    always = [column.index for column in evidence.columns if column.filled == count]
    if count > 2 and not all(i in of_nodes if numbered else evidence.shares[i] for i in always):
        return ["rows", "lines"]
    if table.header and end_names(table.header[:2]):
        return ["lines"]
    if numbered and first.counts_rows and count >= _MIN_LINES_BEYOND_CHANCE:
        context.notes.append(
            "Column 1 counts the lines. If it holds nodes, choose the layout 'lines'."
        )
        return ["named-lines"]
    narrow = table.width <= _WIDEST_ROWS_WITHOUT_HEADER and len(always) > 1
    even = len(of_nodes) == len(always) or table.width - 1 not in of_nodes
    # Any column of small numbers passes for nodes, so a table's even rows may have other roles.
    titled = numbered and table.header and not are_a_series(table.header)
    unlike = titled or any(evidence.is_in_runs(i) for i in always if numbered or not i)
    like_rows = (
        unlike
        and not evidence.is_ragged
        and table.width <= _WIDEST_ROWS_WITHOUT_HEADER * (1 + numbered)
    )
    if (like_rows or (numbered and narrow and even)) and not (first.counts_rows and count > 2):
        return ["rows", "lines"]
    numbers = np.array([plain_number(cell) or 0 for cell in first.cells] * numbered, float)
    rising = len(numbers) > 2 and np.mean(numbers[1:] > numbers[:-1]) >= 0.9
    consecutive = len(numbers) > 1 and np.ptp(numbers) == count - 1 and not first.repeats
    # Names are all different, where members repeat.
    unique = not first.repeats and second.filled - second.variety >= _MIN_LINES_BEYOND_CHANCE / 2
    return ["named-lines", "lines"] if rising or consecutive or unique else ["lines"]


def _refuse_a_column_per_node(evidence: Evidence) -> None:
    """Its first line would pass for a set, and its counts for nodes."""
    table, lookup = evidence.table, evidence.lookup
    rows = table.rows[:SAMPLE]
    heads, body = (table.header, rows) if table.header else (rows.cells(0), rows[1:])
    if len(heads) < 3 or len(body) < 2 or not mostly_nodes(heads, lookup):
        return
    cells = set(body.spelled(cross_table(heads, body, 0).entries.filled()[2])) - {""}
    ticks = all(cell.lower() in TICKS or plain_number(cell) in (0, 1) for cell in cells)
    if cells and (ticks or all(is_number(cell) and cell not in lookup for cell in cells)):
        raise FormatError(
            "This looks like a table with a column for each node. Save it as rows of set and "
            "node, or if each line lists a set's nodes, choose the layout 'lines'."
        )
