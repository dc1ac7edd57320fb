"""Tell rows of ``set,node`` from one set per line."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.evidence import Evidence
from graphvar.formats.sets.options import SetOptions
from graphvar.formats.sets.titles import AMOUNTS, GROUPS, NODES, ROW_NUMBERS, SETS
from graphvar.formats.tables.columns import end_names
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.table import SAMPLE

_WIDEST_ROWS_WITHOUT_HEADER = 3
_MEANINGS = {
    "rows": "a set's name and one of its nodes",
    "lines": "the nodes of one set",
    "named-lines": "a set's name and all of its nodes",
}
_YES_OR_NO = {"", "0", "1", "0.0", "1.0", "true", "false"}


def detect_layout(evidence: Evidence, choices: SetOptions, context: ParseContext) -> str:
    """Return the layout. It is "rows" for lists too, which the column of nodes tells apart."""
    if choices.node_column is not None:
        return "rows"
    _refuse_a_column_per_node(evidence)
    row_names = evidence.is_index(0) or 0 in evidence.called(ROW_NUMBERS)
    named = evidence.called(SETS)[:1] or [0] * row_names
    if choices.set_column is None and not row_names and _header_is_a_title(evidence):
        return _nodes_from_the_start(evidence, evidence.of_nodes, context)
    aside = [*named, *evidence.called(GROUPS), *evidence.called(AMOUNTS)]
    of_nodes = [i for i in evidence.of_nodes if i not in aside]
    if len(called := evidence.called(NODES)) == 1:
        return "named-lines" if _runs_on(evidence, called[0]) and named else "rows"
    if any(_holds_lists(evidence, i, len(of_nodes)) for i in of_nodes):
        return "rows"
    if evidence.width == 1:
        return "lines"
    if named or 0 not in of_nodes or choices.set_column is not None:
        return _with_names(evidence, of_nodes, (named or [0])[0])
    if len(of_nodes) == 1:
        # A node and then its set, unless the few later cells are just names that the graph lacks.
        return "rows" if evidence.filled[1] == len(evidence.table.rows) else "lines"
    return _nodes_from_the_start(evidence, of_nodes, context)


def _header_is_a_title(evidence: Evidence) -> bool:
    """Above lines of nodes of many lengths, the words of "Members of each set" name no columns."""
    table, filled = evidence.table, evidence.filled
    if not table.header or (table.separator != " " and len(table.header) > 1):
        return False
    is_a_phrase = len(table.header) == 1 or "of" in table.header
    if not is_a_phrase and any(filled[i] == len(table.rows) for i in evidence.called(SETS)):
        return False
    lengths = len(np.unique(table.rows.widths))
    return lengths > 2 and bool((evidence.known >= 0.75 * filled)[:2].all())


def _holds_lists(evidence: Evidence, column: int, columns_of_nodes: int) -> bool:
    """Among other columns of nodes, a few names that split into nodes are not enough."""
    rows = len(evidence.table.rows)
    if column not in evidence.list_marks or evidence.filled[column] < rows / 2:
        return False
    return evidence.width > columns_of_nodes == 1 or evidence.known[column] < rows / 2


def _runs_on(evidence: Evidence, column: int) -> bool:
    """Return whether nodes go on past a header's last column, as under "basket,items"."""
    last = len(evidence.table.header or ()) - 1
    return column == last and last + 1 in evidence.of_nodes and not evidence.repeats(0)


def _with_names(evidence: Evidence, of_nodes: list[int], names: int) -> str:
    """A set's name stands once on a line of its own, and again and again in rows."""
    if len(of_nodes) < 2:
        return "rows"
    if evidence.is_index(names) and 1 not in of_nodes:
        names = 1
    if evidence.is_index(names) and _could_number_sets(evidence, 1):
        raise _ambiguity(other="named-lines")
    if not evidence.repeats(names):
        return "named-lines"
    # Numbers may be nodes by chance, but words are not.
    words = [i for i in of_nodes if not evidence.table.is_numeric(i)]
    return "named-lines" if len(words) > 1 or (len(of_nodes) > 3 and evidence.is_ragged) else "rows"


def _could_number_sets(evidence: Evidence, column: int) -> bool:
    narrow = evidence.width - column <= _WIDEST_ROWS_WITHOUT_HEADER and not evidence.is_ragged
    return narrow and evidence.table.is_numeric(column) and evidence.repeats(column)


def _nodes_from_the_start(evidence: Evidence, of_nodes: list[int], context: ParseContext) -> str:
    """Several columns hold nodes, the first among them. It may still be one of sets."""
    table = evidence.table
    numbered = table.is_numeric(0)
    always = np.flatnonzero(evidence.filled == len(table.rows)).tolist()
    foreign = [i for i in always if not evidence.known[i]] if len(table.rows) > 2 else []
    narrow = evidence.width <= _WIDEST_ROWS_WITHOUT_HEADER and len(always) > 1
    if table.header and end_names(table.header[:2]) and not foreign:
        return "lines"
    if numbered and evidence.counts_rows(0) and not evidence.repeats(0):
        if len(table.rows) < 10:
            raise _ambiguity("named-lines")
        context.notes.append(
            "Column 1 counts the lines, so it names the sets. If it holds nodes, choose the "
            "layout 'lines'."
        )
        return "named-lines"
    if foreign or (numbered and narrow and len(of_nodes) == len(always)):
        raise _ambiguity()
    if numbered and narrow and evidence.width - 1 not in of_nodes:
        raise _ambiguity()
    regular = not evidence.is_ragged and evidence.width <= 2 * _WIDEST_ROWS_WITHOUT_HEADER
    if numbered and regular and evidence.is_in_runs(0):
        raise _ambiguity()
    if not evidence.is_ragged and narrow:
        context.notes.append(
            "Every column holds nodes, so each line is a set. If column 1 names the sets, choose "
            "the layout 'rows'."
        )
    elif evidence.could_be_ids(0):
        context.notes.append(
            "Column 1 could number the sets, but was read as members. If it names the sets, "
            "choose the layout 'named-lines'."
        )
    elif len(table.rows) >= 10 and not evidence.repeats(0):
        context.notes.append(
            "No two lines start alike. If column 1 names the sets, choose the layout 'named-lines'."
        )
    return "lines"


def _ambiguity(one: str = "rows", other: str = "lines") -> FormatError:
    return FormatError(
        f"Each line could be {_MEANINGS[one]}, or {_MEANINGS[other]}. "
        f"Choose the layout '{one}' or '{other}'."
    )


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
