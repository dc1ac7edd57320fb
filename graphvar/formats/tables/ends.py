"""Find the two columns that hold the ends of links, by their titles and the names they share."""

from itertools import combinations

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables import titles
from graphvar.formats.tables.candidates import (
    MARGIN,
    Candidate,
    clues_against_links,
    is_titled,
    score,
)
from graphvar.formats.tables.profile import Column
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import Pair
from graphvar.utils.wording import listed, normal_name

_SAY_WHERE = "If it lists links, say where their ends are."
_COMPARED_PAIRS, _ROWS_TO_REMARK = 12, 5


def find_ends(table: Table, context: ParseContext) -> Pair:
    """Return the columns of the two ends, as the options or else the evidence have them."""
    names, options = table.column_names, context.options
    for option in "source", "target":
        context.offer(option, names)
    source, target = table.find(options.source), table.find(options.target)
    if source is None or target is None:
        pair = _evident_ends(table, target if source is None else source, context)
        source, target = pair[::-1] if source == pair[1] or target == pair[0] else pair
    if source == target:
        raise FormatError("The source and the target are the same column. Choose two.")
    context.used |= {"source": names[source], "target": names[target]}
    return source, target


def _evident_ends(table: Table, given: int | None, context: ParseContext) -> Pair:
    """``given`` is the one end that the options name, if any."""
    header = [] if table.loosely_titled and table.separator == " " else table.header or []
    usual = [pair for pair in titles.usual_pairs(header) if given in (None, *pair)]
    if len(usual) == 1 and not _is_a_span(table, usual[0][0]):
        return usual[0]
    free = _columns_of_names(table, given, context)
    if len(free) < 2:
        return usual[0] if usual else _first_two_if_shared(table)
    unnumbered = [i for i in free if not _numbers_the_rows(table, i)]
    first, second, *_ = unnumbered if len(unnumbered) > 1 else free
    best, *others = _contenders(table, free, (first, second), given, usual)
    # Wide tables follow no convention, and the columns of a matrix share their numbers too.
    evident = best.shares_words or (best.names >= 10 and best.overlap >= 0.5)
    if table.width > WIDEST_EDGE_LIST and not (header or given is not None or evident):
        sentence = (
            f"This does not look like an edge list: its lines have {table.width} columns and "
            f"no header. Nor is it a square matrix. {_SAY_WHERE}"
        )
        raise table.question(context, sentence, "source", "target")
    against = clues_against_links(table, (first, second))
    if given is None and table.width > 2 and best.score < score(against) + MARGIN:
        sentence = "No two columns evidently hold the ends of links."
        if against["starts with a key"]:
            sentence = "This looks like a table of nodes, with one row for each."
        raise table.question(context, f"{sentence} {_SAY_WHERE}", "source", "target")
    if rivals := [other for other in others if not best.overrules(other)]:
        named = [" and ".join(map(table.called, one.pair)) for one in [best, *rivals[:5]]]
        sentence = f"The ends of the links could be in {', or in '.join(named)}."
        raise table.question(context, sentence, "source", "target")
    if not (best.contained or best.titled) and len(table.rows) >= _ROWS_TO_REMARK:
        both = " and ".join(map(table.called, best.pair))
        context.notes.append(f"The ends are of two kinds: {both} share no name.")
    return best.pair


def _contenders(
    table: Table, free: list[int], lead: Pair, given: int | None, usual: list[Pair]
) -> list[Candidate]:
    """Return the pairs, best first, less those that merely rename or group another's nodes."""
    paired = {frozenset(p): p for p in usual or titles.opposite_pairs(table.header or [])}
    found = [
        Candidate(table, paired.get(frozenset(pair), pair), lead, frozenset(pair) in paired)
        for pair in combinations(free, 2)
        if given in (None, *pair)
    ]
    found.sort(key=lambda one: -one.score)
    top = found[:_COMPARED_PAIRS]
    kept = [one for one in top if not any(other.supersedes(one) for other in top)]
    return (kept or top) + [one for one in found[_COMPARED_PAIRS:] if one.leads]


def _is_a_span(table: Table, start: int) -> bool:
    """The titles "from" and "start" also head the spans of time in which links hold."""
    title = normal_name(table.column_names[start])
    if title not in ("from", "start") or table.width < 4:
        return False
    column = table.column(start)
    return (title == "start" and column.is_numeric) or column.holds_stamps or column.holds_years


def _numbers_the_rows(table: Table, i: int) -> bool:
    title = normal_name(table.header[i]) if table.header else "?"
    return bool(titles.ROW_NUMBER.fullmatch(title)) and not table.column(i).repeats


def _columns_of_names(table: Table, given: int | None, context: ParseContext) -> list[int]:
    """Return the columns that could hold nodes: no amounts, times or coordinates."""
    header, weight = table.header, context.options.weight
    if header and {"interaction", "sharedname"} <= set(map(normal_name, header)):
        raise FormatError(
            "This is Cytoscape's table of edges, which has no columns for their ends. "
            "Export the network instead, as GraphML or Cytoscape JSON."
        )

    def holds_names(column: Column) -> bool:
        title = header[column.index] if header else "?"
        if isinstance(weight, str) and weight.lower() == table.column_names[column.index].lower():
            return False
        if not title and not column.index and not column.repeats and table.width > 2:
            return False
        if column.is_numeric and is_titled(table) and titles.names_a_measure(title):
            return False
        if column.kind == "fraction":
            return titles.names_an_id(title)
        # Only a name in another column tells a long id from a Unix time.
        others = (other.distinct for other in table.columns[:8] if other is not column)
        if column.kind == "whole" and column.holds_stamps and column.index != 1 and table.width > 2:
            return titles.names_an_id(title) or any(
                np.isin(column.distinct, o).any() for o in others
            )
        return column.kind in ("text", "whole") or (table.width == 2 and column.kind == "empty")

    return [c.index for c in table.columns if c.index == given or holds_names(c)]


def _first_two_if_shared(table: Table) -> Pair:
    """Fractions and times name nodes only where both columns draw on them."""
    amounts = any(map(titles.names_a_measure, (table.header or [])[:2]))
    if not amounts and np.isin(table.column(0).distinct, table.column(1).distinct).any():
        return 0, 1
    raise FormatError(
        "An edge list needs two columns of nodes, such as 'Ann,Bob', but this table has "
        f"{listed(table.header or table.rows.cells(0))}. If it gives values for nodes, load "
        "the graph first and then the values. If it lists links, choose the source and target."
    )
