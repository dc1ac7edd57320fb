"""Adjacency lists: each line is a node and then its neighbours."""

from dataclasses import replace

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph
from graphvar.formats.input import limits
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.tables.rows import EMPTY, Rows, distinct
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.utils.arrays import Indices


def read_adjacency_list(table: Table, context: ParseContext) -> ParsedGraph:
    if not len(table.rows):
        raise FormatError("The file has no nodes: each line needs a node and its neighbours.")
    if context.use("header", False):
        table.take_header()
    rows = table.rows
    table.show(context, {i: "target" if i else "source" for i in range(MAX_COLUMNS)})
    _refuse_metis(rows)
    for row in np.flatnonzero(rows.column(0) == EMPTY)[:1]:
        raise FormatError(f"{table.line(row)} does not start with a node.")
    limits.LINKS.admit(int(rows.widths.sum()) - len(rows))
    # As in "Ann: Bob Cy".
    heads = rows.spelled(rows.column(0))
    if all(len(head) > 1 and head.endswith(":") for head in heads):
        heads = [head[:-1] for head in heads]
    row, targets = _neighbours(rows)
    codes, _, rank = distinct(targets)
    neighbours = rows.spelled(codes)
    index = {name: i for i, name in enumerate(dict.fromkeys(heads + neighbours))}
    sources, targets = (
        np.fromiter(map(index.__getitem__, names), np.intp, len(names))[at]
        for names, at in ((heads, row), (neighbours, rank))
    )
    separated = f" with {SEPARATORS[table.separator]}" if "separator" in context.used else ""
    summary = f"Read an adjacency list{separated}: each line is a node and its neighbours."
    return ParsedGraph(summary, list(index), sources, targets, None)


def is_adjacency_list(table: Table, context: ParseContext) -> bool:
    """Return whether it surely is one. Ask if it could be an edge list or a matrix as well."""
    rows = table.rows
    if table.header or len(rows) < 2:
        return False
    _refuse_metis(rows)
    heads = rows.column(0)
    under_a_title = rows.widths[0] < rows.widths[1:].min() == rows.widths.max()
    if under_a_title or not heads.all() or np.bincount(heads).max() > 1:
        return False
    if all(head.endswith(":") for head in rows.spelled(heads[:200])):
        return True
    row, targets = _neighbours(rows)
    forth, back = _keys(heads[row], targets), _keys(targets, heads[row])
    # The first line may be a header, and numbers beside words are not nodes.
    below = replace(table, rows=rows[1:])
    kinds = {below.column(i).kind for i in range(min(rows.widths.max(), 10))} - {"empty"}
    if not np.diff(forth).all() or kinds not in ({"text"}, {"whole"}):
        return False
    later = rows.widths.max() > 2
    ragged, words = bool(np.ptp(rows.widths)), later and kinds == {"text"}
    is_head = np.isin(targets, heads)
    if is_head.all():
        mutual, one_way = (forth == back).all(), not np.isin(forth, back).any()
        if words or (ragged and mutual) or (rows.widths.min() == 1 and one_way):
            return True
        # The three links of a triangle leave no other numbers for their weights.
        doubt = ragged or (mutual and later and (len(rows) > 3 or table.column(1).repeats))
    elif words:
        # A node without later neighbours may have no line.
        beyond = _neighbours(rows[:1000].without_first(1))[1]
        nodes = np.isin(beyond, np.union1d(heads, rows.column(1))).sum() >= len(beyond) / 3
        doubt = nodes and (is_head.any() or len(np.unique(rows.widths)) > 2)
    else:
        is_triangle = (np.abs(np.diff(rows.widths)) == 1).all()
        irregular = len(np.unique(rows.widths)) > 2 and not is_triangle
        doubt = irregular and is_head.mean() > 1 / 3
    if doubt:
        sentence = (
            "This could be an adjacency list ('adjlist'), in which each line is a node and its "
            "neighbours, or else a table of links ('edgelist') or of their weights ('matrix')."
        )
        raise table.question(context, sentence, "format")
    return False


def _neighbours(rows: Rows) -> tuple[Indices, Indices]:
    """Return the row and the code of each cell past the first."""
    row, column, codes = rows.filled()
    kept = (column > 0) & (codes != EMPTY)
    return row[kept], codes[kept]


def _refuse_metis(rows: Rows) -> None:
    if len(rows) > 1 and _is_metis(rows):
        raise FormatError(
            f"This looks like a METIS file, which cannot be read: line {rows.lines[0]} counts the "
            "nodes and links, and each later line lists one node's neighbours. Save the graph as "
            "GraphML or as an edge list. If it is an edge list or a matrix already, choose that "
            "format."
        )


def _is_metis(rows: Rows) -> bool:
    """Its first line is "nodes links [code [weights per node]]", and nodes count from 1."""
    if not 2 <= rows.widths[0] <= 4 or not all(map(_is_whole, first := rows.cells(0))):
        return False
    count, links, code, node_weights = [*map(int, first), *(0, 1)[len(first) - 2 :]]
    if set(str(code)) - {"0", "1"} or code > 111:
        return False
    # The code's digits announce the sizes of nodes, their weights, and the weights of links.
    lead, step = code // 100 + code // 10 % 10 * node_weights, 1 + code % 10
    body = rows[1:]
    if len(body) > count or int(body.widths.sum()) != len(body) * lead + 2 * links * step:
        return False
    row, column, codes = body.filled()
    kept = (column >= lead) & ((column - lead) % step == 0)
    targets = np.array([int(text) if _is_whole(text) else 0 for text in rows.texts])[codes[kept]]
    # A node without neighbours has a blank line.
    nodes = np.arange(1, count + 1) if len(body) == count else body.lines - rows.lines[0]
    sources = nodes[row[kept]]
    sound = (targets >= 1) & (targets <= count) & (targets != sources)
    return bool(links and sound.all()) and _are_mutual(sources, targets)


def _is_whole(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10


def _are_mutual(sources: Indices, targets: Indices) -> bool:
    forth, back = _keys(sources, targets), _keys(targets, sources)
    return bool((forth == back).all() and np.diff(forth).all())


def _keys(sources: Indices, targets: Indices) -> Indices:
    return np.sort((sources.astype(np.int64) << 32) + targets)
