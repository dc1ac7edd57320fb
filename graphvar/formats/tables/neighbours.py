"""Recognise tables whose lines list a node's neighbours, and would pass for links."""

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.tables.numbers import is_number
from graphvar.formats.tables.rows import EMPTY, Rows
from graphvar.formats.tables.table import SAMPLE, Table
from graphvar.utils.arrays import Indices

ADJACENCY_LIST = "an adjacency list, in which each line is a node and then its neighbours"
SAVE_AS_LINKS = "Save the graph with one link per line, as networkx's write_edgelist does."
_WIDEST_EDGE_LIST = 4
_OR_CHOOSE = "If it is an edge list or a matrix already, choose that format."


def refuse_lists_of_neighbours(table: Table) -> None:
    rows = table.rows
    if table.header or len(rows) < 2:
        return
    if _is_metis(rows):
        raise FormatError(
            f"This looks like a METIS file, which cannot be read: line {rows.lines[0]} counts the "
            "nodes and links, and each later line lists one node's neighbours. Save the graph as "
            f"GraphML or as an edge list. {_OR_CHOOSE}"
        )
    if np.ptp(rows.widths) and _links_among_heads(rows) is not None:
        raise FormatError(f"This looks like {ADJACENCY_LIST}. {SAVE_AS_LINKS} {_OR_CHOOSE}")


def lists_neighbours_both_ways(table: Table) -> bool:
    """Where all nodes have two or three neighbours, the lines also pass for weighted links."""
    if table.header or table.width < 3:
        return False
    links = _links_among_heads(table.rows)
    return links is not None and _are_mutual(*links)


def could_list_neighbours(table: Table) -> bool:
    """Return whether no two lines start alike, and the cells past a link's ends hold nodes too."""
    rows = table.rows
    if table.header or len(rows) < 2 or not _start_differently(rows):
        return False
    # Whole weights are often the names of nodes too, and a few may be missing or wrong.
    regular = np.mean(rows.widths == table.width) > 0.9
    if regular and table.width <= _WIDEST_EDGE_LIST and any(map(is_number, table.sample(2))):
        return False
    _, column, codes = rows[:SAMPLE].filled()
    later = codes[(column > 1) & (codes != EMPTY)]
    ends = np.union1d(rows.column(0), rows.column(1))
    return bool(len(later) and np.isin(later, ends).mean() >= 1 / 3)


def _start_differently(rows: Rows) -> bool:
    return len(rows) < len(rows.texts) and np.bincount(rows.column(0)).max() == 1


def _links_among_heads(rows: Rows) -> tuple[Indices, Indices] | None:
    """Return the links if every name starts one line, and no line lists a neighbour twice."""
    if len(rows) != len(rows.texts) - 1 or not _start_differently(rows):
        return None
    row, column, codes = rows.filled()
    kept = (column > 0) & (codes != EMPTY)
    sources, targets = rows.column(0)[row[kept]], codes[kept]
    keys = np.sort(_keys(sources, targets))
    return (sources, targets) if np.diff(keys).all() else None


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
    forth, back = np.sort(_keys(sources, targets)), np.sort(_keys(targets, sources))
    return bool((forth == back).all() and np.diff(forth).all())


def _keys(sources: Indices, targets: Indices) -> Indices:
    return (sources.astype(np.int64) << 32) + targets
