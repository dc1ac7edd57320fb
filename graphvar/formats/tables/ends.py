"""Find the two columns that hold the ends of links, by their titles and the names they share."""

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables import titles
from graphvar.formats.tables.candidates import (
    FEW_ROWS,
    MANY_NAMES,
    SOME_ROWS,
    Candidate,
    beats,
    candidates,
    is_conventional,
    is_titled,
    likelier_pair,
)
from graphvar.formats.tables.profile import Column, shape
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import Pair
from graphvar.utils.wording import listed, normal_name

_SAY_WHERE = "If it lists links, say where their ends are."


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
    unnumbered = [i for i in free if not _numbers_the_rows(table, i)]
    lead = tuple((unnumbered if len(unnumbered) > 1 else free)[:2])
    found = [c for c in candidates(table, free, lead) if given in (None, *c.pair)]
    if len(usual) > 1:
        found = [c for c in found if any(c.pair[0] in pair for pair in usual) and c.titled] or found
    # Wide tables follow no convention, and the columns of a matrix share their numbers too.
    evident = header or given is not None or any(c.words or c.strong for c in found)
    if table.width > WIDEST_EDGE_LIST and not evident:
        sentence = (
            f"This does not look like an edge list: its lines have {table.width} columns and "
            f"no header. Nor is it a square matrix. {_SAY_WHERE}"
        )
        raise table.question(context, sentence, "source", "target")
    if not found and usual and len(free) < 2:
        return usual[0]
    if not found:
        pair, titled = _unrelated_ends(table, free, lead, given, context), False
    elif best := _best(found):
        pair = best.pair if given is not None else _unless_by_chance(best, free, lead, context)
        titled = best.titled
    else:
        raise _question(table, [c.pair for c in found], context)
    if given is None and not titled and (other := likelier_pair(table, pair, free)):
        raise _question(table, [pair, other], context)
    return pair


def _best(found: list[Candidate]) -> Candidate | None:
    """Return the pair that beats all others. Of several that nearly rename each other, the ids."""
    winners = [c for c in found if all(c is other or beats(c, other) for other in found)]
    winners = [c for c in winners if c.complete == max(w.complete for w in winners)]
    if any(c.conflicts(winners[0]) or winners[0].conflicts(c) for c in winners[1:]):
        winners = [c for c in winners if c.ids]
    best = next(iter(winners), None)
    # More names than ids may be nodes that share an id, or spellings of one name.
    if best and not best.ids and any(c.ids and 0.6 < c.names / best.names < 0.95 for c in found):
        return None
    return best


def _unless_by_chance(
    best: Candidate, free: list[int], lead: tuple[int, ...], context: ParseContext
) -> Pair:
    """Two kinds of nodes share no names, while two columns of ratings or of flags do."""
    table, expected, flags = best.table, best.titled or best.leads, best.names <= 4
    finer = [
        column.index
        for column in map(table.column, free)
        if column.variety > best.names
        and not column.ticks
        and (column.kind == "text" or column.index in lead or flags)
        and (column.repeats or flags)
    ]
    ratings = best.names < MANY_NAMES and not best.words and not best.titled
    if ratings and set(lead) <= set(finer) and all(table.column(i).repeats for i in lead):
        return _unrelated_ends(table, free, lead, None, context)
    doubts = flags + (not expected)
    if doubts and len(finer) + doubts > 2 and len(table.rows) >= FEW_ROWS:
        other = next(i for i in [*finer[1:], *free] if i != finer[0])
        raise _question(table, [best.pair, (finer[0], other)], context)
    alone = sum(table.is_numeric(i) for i in free) == 2 and best.overlap >= 0.5
    evident = (alone or (best.strong and not best.counts)) and not best.conventional
    if not (expected or evident or (best.words and best.contained >= 0.3)):
        raise _question(table, [best.pair, (lead[0], lead[1])], context)
    return best.pair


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


def _unrelated_ends(
    table: Table, free: list[int], lead: tuple[int, ...], given: int | None, context: ParseContext
) -> Pair:
    """No names are shared, as in a star or between two kinds of nodes, so only order is left."""
    if len(free) < 2:
        amounts = any(map(titles.names_a_measure, (table.header or [])[:2]))
        if not amounts and np.isin(table.column(0).distinct, table.column(1).distinct).any():
            return 0, 1
        raise FormatError(
            "An edge list needs two columns of nodes, such as 'Ann,Bob', but this table has "
            f"{listed(table.header or table.rows.cells(0))}. If it gives values for nodes, load "
            "the graph first and then the values. If it lists links, choose the source and target."
        )
    first, second, *rest = map(table.column, dict.fromkeys([*lead, *free]))
    rest = [column for column in rest if not _numbers_the_rows(table, column.index)]
    if not table.header and rest and rest[0].kind == "text" and first.counts_rows:
        first, second, *rest = second, *rest
    unshared = not np.isin(first.distinct, second.distinct).any()
    names_nodes = normal_name(table.column_names[first.index]) in titles.NODE_TITLES
    if unshared and names_nodes and not first.repeats and table.width > 2 and given is None:
        sentence = f"This looks like a table of nodes, with one row for each. {_SAY_WHERE}"
        raise table.question(context, sentence, "source", "target")
    least = min(first.variety, second.variety)
    # A star or a matching names each leaf once, but so does a column of ids.
    alike = {shape(cell[:100]) for cell in first.cells} & {shape(c[:100]) for c in second.cells}
    keyed = len(table.rows) > 2 and not (first.repeats and second.repeats)
    keyed = keyed and not (alike and (least == 1 or first.repeats == second.repeats))

    def could_be_an_end(column: Column) -> bool:
        if column.kind == "text":
            return column.variety > least or (keyed and 2 * column.variety >= column.filled)
        if first.ticks or second.ticks:
            return True
        if is_conventional(table, lead):
            mixed = first.kind != second.kind and (len(rest) > 1 or least <= 3 < column.variety / 2)
            return mixed or (first.counts_rows and keyed and unshared and first.filled > SOME_ROWS)
        amount = len(rest) == 1 and first.kind == second.kind == "text"
        return (keyed and not (amount and alike)) or (column.variety >= least > 1 and not amount)

    doubts = [column.index for column in rest if could_be_an_end(column)]
    if keyed and second.index > first.index + 1 and given is None:
        sentence = f"No two columns share their names, or have titles that pair up. {_SAY_WHERE}"
        raise table.question(context, sentence, "source", "target")
    if doubts or given not in (None, first.index, second.index):
        third = doubts[0] if doubts else given or 0
        raise _question(table, [(first.index, second.index), (second.index, third)], context)
    if unshared and first.filled >= FEW_ROWS:
        named = " and ".join(map(table.called, (first.index, second.index)))
        context.notes.append(f"The ends are of two kinds: {named} share no name.")
    return first.index, second.index


def _question(table: Table, pairs: list[Pair], context: ParseContext) -> AmbiguityError:
    named = [" and ".join(map(table.called, pair)) for pair in dict.fromkeys(pairs)]
    sentence = f"The ends of the links could be in {', or in '.join(named[:6])}."
    return table.question(context, sentence, "source", "target")
