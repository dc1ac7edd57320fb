"""Find the column of a table that names the nodes of a graph."""

import re
from collections.abc import Collection, Hashable, Sequence
from typing import NamedTuple

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.node_names import NodeLookup, respelled, shifted
from graphvar.formats.tables.numbers import as_whole
from graphvar.formats.tables.table import INDEX_TITLES, Table
from graphvar.formats.tables.titles import NODE_TITLES, names_a_measure
from graphvar.utils.wording import listed, normal_name

_WHOLE = re.compile(r"\d{1,18}", re.ASCII)


class Match(NamedTuple):
    column: int
    #: The lookup that fits this column best, and its place among those that were given.
    lookup: NodeLookup
    which: int
    #: The number of different nodes that the column names, and the share of its cells that do.
    known: int
    share: float


def match_column(table: Table, column: int, lookups: Sequence[NodeLookup]) -> Match:
    """Return how well a column names nodes. Of lookups that fit equally, the first is taken."""
    uses = np.bincount(table.rows.column(column))
    codes = np.flatnonzero(uses)
    names, matches = table.rows.spelled(codes), []
    for which, lookup in enumerate(lookups):
        if table.column(column).kind != "fraction" and (more := respelled(names, lookup)):
            lookup = more | lookup
        is_node = np.fromiter(map(lookup.__contains__, names), bool, len(names))
        filled = uses[codes[is_node | ~table.is_missing[codes]]].sum()
        share = float(uses[codes[is_node]].sum() / max(filled, 1))
        matches.append(Match(column, lookup, which, int(is_node.sum()), share))
    return max(matches, key=lambda match: match.known)


def find_node_column(
    table: Table,
    lookups: Sequence[NodeLookup],
    context: ParseContext,
    aside: Collection[int | None] = (),
    option: str = "node_column",
    first_prevails: bool = True,
) -> Match | None:
    """Return the one column that names the nodes, or None. Where several could, ask ``option``.

    Values usually follow their nodes, so a first column of numbers prevails over its equals.
    """
    free = [column.index for column in table.columns if column.index not in aside]
    titles = [normal_name(title) for title in table.header or table.column_names]
    matches = [match for i in free if (match := match_column(table, i, lookups)).known]
    titled = [i for i in free if titles[i] in NODE_TITLES]
    # Numbers may be nodes by chance. Words are not, and nor is a column with such a title.
    sure = [m for m in matches if m.column in titled or not table.is_numeric(m.column)]
    measures = [i for i in free if names_a_measure(titles[i]) and table.header]
    numbers = [m for m in matches if m not in sure and m.column not in measures]
    best = max(sure, key=lambda match: match.known, default=None)
    if best and (best.share >= 0.5 or best.column in titled or not numbers):
        # Labels may repeat where ids do not.
        fuller = (m for m in numbers if m.known > best.known and _agree(table, best, m))
        best = next(fuller, best)
        rivals = [m for m in sure if m.known == best.known and m.share >= best.share]
        if best.column in titled:
            rivals = [m for m in rivals if m.column in titled and table.is_numeric(m.column)]
            rivals *= table.is_numeric(best.column)
    elif numbers := [m for m in numbers if m.share >= 0.5 or m.column == 0]:
        best = max(numbers, key=lambda match: match.known * match.share)
        leads = numbers[0].column == 0 and titles[0] not in INDEX_TITLES
        rivals = [m for m in numbers if m.known >= best.known or m.column == 0]
        if leads and best.column == 0 and first_prevails:
            rivals = []
        elif best.column and not _beyond_chance(table, best):
            if leads or best.share < 1:
                return numbers[0] if leads else None
            sentence = f"The numbers in {table.called(best.column)} may be nodes only by chance."
            raise table.question(context, f"{sentence} Say which column names the nodes.", option)
    else:
        return best
    if rivals := [m for m in rivals if not _agree(table, m, best)]:
        places = sorted(match.column for match in (best, *rivals))
        sentence = f"The nodes could be in {' or in '.join(map(table.called, places[:5]))}."
        raise table.question(context, sentence, option)
    return best


def renumbered(table: Table, column: int, lookup: NodeLookup) -> NodeLookup | None:
    """Return the lookup for a column that counts from 1 where the graph does from 0, or back."""
    size, profile = len(set(lookup.values())), table.column(column)
    if profile.kind != "whole" or not size / 2 < profile.variety <= size:
        return None
    other = shifted(table.rows.spelled(profile.distinct), lookup)
    if other and profile.variety < size:
        raise FormatError(
            f"The table seems to number its nodes from {int('0' not in other)} and the graph from "
            f"{int('0' in other)}, but it lacks some. Number them alike, or list every node."
        )
    return other


def by_chance(table: Table, column: int, lookup: NodeLookup) -> bool:
    """Return whether any such numbers would be nodes. Words and sparse codes would not."""
    cells = [as_whole(cell) for cell in table.column(column).cells]
    numbers = [int(cell) for cell in cells if _WHOLE.fullmatch(cell)]
    near = sum(str(number + 1) in lookup or str(number - 1) in lookup for number in numbers)
    return table.is_numeric(column) and 2 * near >= sum(cell in lookup for cell in cells)


def in_node_order(nodes: Sequence[Hashable]) -> list[Hashable]:
    """Return the nodes as rows without names follow them.

    An edge list gives numbered nodes in the order in which it happens to mention them.
    """
    if not all(_WHOLE.fullmatch(str(node)) for node in nodes):
        return list(nodes)
    rising = sorted(nodes, key=lambda node: int(str(node)))
    first, last = int(str(rising[0])), int(str(rising[-1]))
    if rising != list(nodes) and (first > 1 or last - first != len(nodes) - 1):
        raise FormatError(
            "The rows name no nodes, and could follow them by number or in the graph's order "
            f"({listed(nodes, 3)}). Add the nodes' names."
        )
    return rising


def _agree(table: Table, one: Match, other: Match) -> bool:
    """Return whether the other column names the same node, wherever the one names any."""
    named = (
        map(match.lookup.get, table.rows.spelled(table.rows.column(match.column)))
        for match in (one, other)
    )
    return all(node is None or node == twin for node, twin in zip(*named, strict=True))


def _beyond_chance(table: Table, match: Match) -> bool:
    """Any small number is a node of a numbered graph, unless its numbers are sparse codes."""
    each_once = not table.column(match.column).repeats and match.share == 1 and match.known > 9
    covers = match.known >= 0.9 * len(set(match.lookup.values()))
    cells = [cell for cell in table.column(match.column).cells if _WHOLE.fullmatch(cell)]
    neighbours = sum(str(int(cell) + 1) in match.lookup for cell in cells)
    return covers or each_once or 2 * neighbours < len(cells)
