"""Tell rows of ``set,node`` from one set per line."""

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.titles import AMOUNTS, GROUPS, NODES, ROW_NUMBERS, SETS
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
_YES_OR_NO = {"", "0", "1", "0.0", "1.0", "true", "false"}


def detect_layout(evidence: Evidence, choices: SetOptions, context: ParseContext) -> str:
    """Return the layout. It is "rows" for lists too, which the column of nodes tells apart."""
    if choices.node_column is not None:
        return "rows"
    _refuse_a_column_per_node(evidence)
    table, columns = evidence.table, evidence.columns
    row_names = evidence.is_index(0) or 0 in evidence.called(ROW_NUMBERS)
    named = evidence.called(SETS)[:1] or [0] * row_names
    of_nodes = [i for i in evidence.of_nodes if i not in named + evidence.called(GROUPS + AMOUNTS)]
    if table.width > 1 and len(called := evidence.called(NODES)) == 1:
        # Under "basket,items", the nodes may go on past the last title.
        runs_on = called[0] + 1 == table.width and table.width in of_nodes
        return "named-lines" if runs_on and not columns[0].repeats else "rows"
    # Among other columns of nodes, a few names that split into nodes are not enough.
    for column in (columns[i] for i in of_nodes if i in evidence.of_lists):
        whole = sum(cell in evidence.lookup for cell in column.cells) / len(column.cells)
        alone = all(i == column.index or evidence.by_chance(i) for i in of_nodes)
        if 2 * column.filled >= len(table.rows) and (whole < 0.5 or (alone and evidence.width > 1)):
            return "rows"
    if evidence.width == 1:
        return "lines"
    if named or 0 not in of_nodes or choices.set_column is not None:
        return _with_names(evidence, of_nodes, (named or [0])[0])
    if len(of_nodes) == 1:
        # A node and then its set, unless the few later cells are just names that the graph lacks.
        return "rows" if table.rows.widths.min() > 1 else "lines"
    return _nodes_from_the_start(evidence, of_nodes, context)


def _with_names(evidence: Evidence, of_nodes: list[int], names: int) -> str:
    """A set's name stands once on a line of its own, and again and again in rows."""
    if len(of_nodes) < 2:
        return "rows"
    if evidence.is_index(names) and 1 not in of_nodes:
        names = 1
    narrow = evidence.width - 1 <= _WIDEST_ROWS_WITHOUT_HEADER and not evidence.is_ragged
    numbers_sets = narrow and evidence.by_chance(1) and evidence.columns[1].repeats
    if evidence.is_index(names) and numbers_sets:
        raise _question("rows", "named-lines")
    words = sum(not evidence.by_chance(i) for i in of_nodes)
    spread = words > 1 or (len(of_nodes) > 3 and evidence.is_ragged)
    return "named-lines" if spread or not evidence.columns[names].repeats else "rows"


def _nodes_from_the_start(evidence: Evidence, of_nodes: list[int], context: ParseContext) -> str:
    """Several columns hold nodes, the first among them. It may still be one of sets."""
    table, (first, second, *_) = evidence.table, evidence.columns
    count, numbered = len(table.rows), evidence.by_chance(0)
    always = [column.index for column in evidence.columns if column.filled == count]
    if count > 2 and not all(evidence.shares[i] for i in always):
        raise _question("rows", "lines")
    if table.header and end_names(table.header[:2]):
        return "lines"
    if numbered and first.counts_rows and count >= _MIN_LINES_BEYOND_CHANCE:
        context.notes.append(
            "Column 1 counts the lines. If it holds nodes, choose the layout 'lines'."
        )
        return "named-lines"
    numbers = np.array([plain_number(cell) or 0 for cell in first.cells] if numbered else [], float)
    rising = len(numbers) > 2 and np.mean(numbers[1:] > numbers[:-1]) >= 0.9
    if numbered and first.counts_rows and count > 2:
        raise _question("named-lines", "lines")
    narrow = evidence.width <= _WIDEST_ROWS_WITHOUT_HEADER and len(always) > 1
    if numbered and narrow and (len(of_nodes) == len(always) or evidence.width - 1 not in of_nodes):
        raise _question("rows", "lines")
    widest = _WIDEST_ROWS_WITHOUT_HEADER * (1 + numbered)
    if not evidence.is_ragged and evidence.width <= widest and evidence.is_in_runs(0):
        raise _question("rows", "lines")
    consecutive = len(numbers) > 1 and np.ptp(numbers) == count - 1 and not first.repeats
    # Names are all different, where members repeat.
    unique = not first.repeats and second.filled - second.variety >= _MIN_LINES_BEYOND_CHANCE / 2
    if rising or consecutive or unique:
        raise _question("named-lines", "lines")
    return "lines"


def _question(one: str, other: str) -> AmbiguityError:
    sentence = f"Each line could be {_MEANINGS[one]}, or {_MEANINGS[other]}."
    return AmbiguityError(f"{sentence} Choose the layout '{one}' or '{other}'.", "layout")


def _refuse_a_column_per_node(evidence: Evidence) -> None:
    """Its first line would pass for a set, and its counts for nodes."""
    table, lookup = evidence.table, evidence.lookup
    rows = table.rows[:SAMPLE]
    heads, body = (table.header, rows) if table.header else (rows.cells(0), rows[1:])
    if len(heads) < 3 or len(body) < 2 or sum(head in lookup for head in heads) < len(heads) / 2:
        return
    cells = {cell.lower() for cell in body.spelled(body.without_first(1).filled()[2])}
    counts = all(is_number(cell) and cell not in lookup for cell in cells - {""})
    if cells and (counts or cells <= _YES_OR_NO):
        raise FormatError(
            "This looks like a table with a column for each node. Save it as rows of set and "
            "node, or if each line lists a set's nodes, choose the layout 'lines'."
        )
