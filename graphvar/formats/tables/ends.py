"""Find the two columns that hold the ends of links, by their titles and the names they share."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.tables import titles
from graphvar.formats.tables.profile import Column, shape, spread
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import Pair
from graphvar.utils.arrays import Indices
from graphvar.utils.wording import listed, normal_name

_MAX_CANDIDATES = 12
# Below these counts of rows, and of names, numbers coincide all the time.
_FEW_ROWS, _SOME_ROWS, _MANY_NAMES = 5, 12, 10


@dataclass
class _Candidate:
    table: Table
    pair: Pair
    #: The number of names that both columns hold.
    shared: float
    #: Whether their titles pair up, and whether they are the first two that could hold nodes.
    titled: bool
    leads: bool
    #: Whether the table follows the convention of two ends and then a weight, if any.
    conventional: bool

    def __post_init__(self) -> None:
        self.columns = [self.table.column(i) for i in self.pair]
        self.names = sum(column.variety for column in self.columns) - self.shared
        #: The Jaccard index of the two sets of names.
        self.overlap = self.shared / max(self.names, 1)
        self.contained = self.shared / max(min(column.variety for column in self.columns), 1)
        #: Whether the names are words, or codes too sparse to be shared by chance.
        self.words = all(column.kind == "text" or column.holds_codes for column in self.columns)
        self.counts = any(column.counts_rows for column in self.columns)
        self.strong = self.names >= _MANY_NAMES and self.overlap >= 0.5
        self.ids = self.titled and titles.names_an_id(self.table.column_names[self.pair[0]])

    @cached_property
    def ends(self) -> Indices:
        return np.stack([column.codes for column in self.columns])

    @cached_property
    def complete(self) -> int:
        return int((~self.table.is_missing[self.ends]).all(axis=0).sum())

    @cached_property
    def flaws(self) -> tuple[float, bool]:
        """The share of self-loops, and whether a link repeats. Chance brings both."""
        sample = self.table.rows[:: len(self.table.rows) // 2000 + 1]
        ends = np.stack([sample.column(i) for i in self.pair])
        return float(np.mean(ends[0] == ends[1])), np.unique(ends, axis=1).shape != ends.shape

    def conflicts(self, other: "_Candidate") -> float:
        """Return how often a name that comes again stands beside another name of the other pair."""
        held = ~(self.table.is_missing[self.ends] | self.table.is_missing[other.ends])
        own, theirs = self.ends[held], other.ends[held]
        beside = np.zeros(len(self.table.rows.texts), dtype=theirs.dtype)
        beside[own] = theirs
        again = len(own) - np.count_nonzero(beside)
        if not again:
            return float(other.names < self.names)
        return float(np.count_nonzero(beside[own] != theirs) / again)

    def determines(self, other: "_Candidate") -> bool:
        """Return whether the other pair renames or describes these nodes, but for a few slips."""
        has_nodes = self.overlap >= other.overlap / 4 or self.names <= 1.05 * other.names
        return has_nodes and self.complete >= 0.9 * other.complete and self.conflicts(other) <= 0.05


def find_ends(table: Table, context: ParseContext) -> Pair:
    """Return the columns of the two ends, as the options or else the evidence have them."""
    names, options = table.column_names, context.options
    for option in "source", "target":
        context.offer(option, names)
    source, target = table.find(options.source), table.find(options.target)
    if source is None or target is None:
        given = target if source is None else source
        pair = _evident_ends(table, given, context)
        if source is not None or target is not None:
            other = pair[pair[0] == given]
            pair = other if source is None else source, other if target is None else target
        source, target = pair
    if source == target:
        raise FormatError("The source and the target are the same column. Choose two.")
    context.used |= {"source": names[source], "target": names[target]}
    return source, target


def _evident_ends(table: Table, given: int | None, context: ParseContext) -> Pair:
    header = [] if table.loosely_titled and table.separator == " " else table.header or []
    usual = [pair for pair in titles.usual_pairs(header) if given in (None, *pair)]
    # "From" and "start" also title the spans of time in which links hold.
    spans = bool(usual) and normal_name(header[usual[0][0]]) in ("from", "start")
    if len(usual) == 1 and not (spans and _is_a_span(table.column(usual[0][0]), header)):
        return usual[0]
    free = _columns_of_names(table, given, context)
    unnumbered = [i for i in free if not _numbers_the_rows(table, i)]
    lead = tuple((unnumbered if len(unnumbered) > 1 else free)[:2])
    found = [c for c in _candidates(table, free, lead) if given in (None, *c.pair)]
    if len(usual) > 1:
        found = [c for c in found if any(c.pair[0] in pair for pair in usual) and c.titled] or found
    # Wide tables follow no convention, and the columns of a matrix share their numbers too.
    evident = given is not None or any(c.words or c.strong for c in found)
    if not table.header and table.width > WIDEST_EDGE_LIST and not evident:
        sentence = (
            f"This does not look like an edge list: its lines have {table.width} columns and "
            "no header. Nor is it a square matrix. If it lists links, say where their ends are."
        )
        raise table.question(context, sentence, "source", "target")
    if not found:
        return usual[0] if usual else _unrelated_ends(table, free, lead, given, context)
    winners = [c for c in found if all(c is other or _beats(c, other) for other in found)]
    winners = [c for c in winners if c.complete == max(w.complete for w in winners)]
    if any(one.conflicts(other) for one in winners[1:] for other in winners[:1]) or any(
        winners[0].conflicts(other) for other in winners[1:]
    ):
        winners = [c for c in winners if c.ids][:1]
    if not winners:
        raise _question(table, [c.pair for c in found], context)
    best = winners[0]
    if given is not None:
        return best.pair
    # Two kinds of nodes share no names, while two columns of ratings or of flags do.
    finer = [
        i
        for i in free
        if i not in best.pair
        and (column := table.column(i)).variety > best.names
        and (column.kind == "text" or i in lead or best.names <= 4)
        and (column.repeats or best.names < _MANY_NAMES / 2)
    ]
    small = best.names < _MANY_NAMES and not best.words and not best.titled
    if small and set(lead) <= set(finer) and all(table.column(i).repeats for i in lead):
        return _unrelated_ends(table, free, lead, None, context)
    expected = best.titled or best.leads
    doubts = len(finer) + (best.names <= 4) + (not expected)
    if finer and doubts > 2 and (best.names <= 4 or not expected) and len(table.rows) >= _FEW_ROWS:
        other = next(i for i in [*finer[1:], *free] if i != finer[0])
        raise _question(table, [best.pair, (finer[0], other)], context)
    alone = sum(table.is_numeric(i) for i in free) == 2 and best.overlap >= 0.5
    evident = (best.strong or alone) and not best.conventional and not (best.counts and not alone)
    if not (expected or evident or (best.words and best.contained >= 0.3)):
        raise _question(table, [best.pair, (lead[0], lead[1])], context)
    return best.pair


def _is_a_span(column: Column, header: list[str]) -> bool:
    started = normal_name(header[column.index]) == "start" and column.is_numeric
    return started or column.holds_stamps or column.holds_years


def _is_titled(table: Table) -> bool:
    """Titles such as "V1, V2, V3" say no more than the order of the columns does."""
    stems = {title.rstrip("0123456789") for title in table.header or () if title}
    return len(stems) > 1 and not table.loosely_titled


def _is_conventional(table: Table, lead: tuple[int, ...]) -> bool:
    narrow = table.width <= WIDEST_EDGE_LIST
    return narrow and not _is_titled(table) and bool(table.header or lead == (0, 1))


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
        if column.is_numeric and _is_titled(table) and titles.names_a_measure(title):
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


def _candidates(table: Table, free: list[int], lead: tuple[int, ...]) -> list[_Candidate]:
    """Return the pairs of columns that have evidence for them, in the order of the columns."""
    paired = {frozenset(pair): pair for pair in titles.opposite_pairs(table.header or [])}
    samples = {i: (codes := table.column(i).distinct)[spread(len(codes), 2000)] for i in free}
    shared = {}
    for i in free:
        holds = np.zeros(len(table.rows.texts), dtype=bool)
        holds[table.column(i).distinct] = True
        for j in free:
            shared[j, i] = (
                holds[samples[j]].sum() * table.column(j).variety / max(len(samples[j]), 1)
            )
    found, usual = [], _is_conventional(table, lead)
    for pair in combinations(free, 2):
        narrow, wide = sorted(pair, key=lambda i: table.column(i).variety)
        titled = paired.get(frozenset(pair))
        one = _Candidate(
            table, titled or pair, shared[narrow, wide], bool(titled), pair == lead, usual
        )
        if one.titled or _shares_enough(one, lead):
            found.append(one)
    found.sort(key=lambda c: (not c.leads, not c.titled, not c.words, -c.overlap))
    # Two columns that say the same are no links.
    few = len(free) < 4
    found = [c for c in found[:_MAX_CANDIDATES] if c.flaws[0] < 0.5 or (c.leads and few)]
    return sorted(found, key=lambda c: sorted(c.pair))


def _shares_enough(one: _Candidate, lead: tuple[int, ...]) -> bool:
    if one.words:
        return one.contained >= 0.1
    if not one.conventional:
        return one.overlap >= (0.2 if one.leads or one.names > _MANY_NAMES else 0.1)
    if one.leads:
        return one.overlap >= 0.25 or (one.contained >= 0.5 and not one.columns[0].ticks)
    rows, (first, second) = len(one.table.rows), map(one.table.column, lead)
    is_star = sorted([first.variety, second.variety]) == [1, rows]
    least = 0.25 if rows >= _SOME_ROWS or first.kind != second.kind else 0.5
    if is_star or rows < _FEW_ROWS or one.shared < 3 or one.overlap < least:
        return False
    # Whole weights are the names of some nodes too, and so make self-loops by chance.
    grades = set(one.columns[1].cells) <= set(map(str, range(1, 11)))
    return one.overlap > 0.8 or not (one.flaws[0] or grades)


def _beats(one: _Candidate, other: _Candidate) -> bool:
    """Return whether the evidence for one pair leaves no doubt beside that for the other."""
    apart = set(one.pair).isdisjoint(other.pair)
    if apart and one.determines(other):
        return True
    if apart and other.determines(one):
        return False
    flags = other.names <= 3 < one.names / 2
    outranks = (one.titled > other.titled and not apart) or (
        one.ids > other.ids and not other.words
    )
    if one.shared and (flags or outranks):
        return True
    if other.words:
        return one.leads and one.words and one.titled >= other.titled and one.names > other.names
    if one.words or one.titled:
        # Words are not shared by chance, nor do titles pair up by chance.
        rivals = other.strong and other.names > one.names and (other.titled or not one.titled)
        if rivals or other.ids or not (one.shared or (one.titled and not other.strong)):
            return False
        if one.words:
            return one.titled or not (other.leads and other.overlap >= 0.5)
        return not other.titled or one.leads or one.overlap > 2 * other.overlap
    return not other.titled and _outnumbers(one, other)


def _outnumbers(one: _Candidate, other: _Candidate) -> bool:
    """Both pairs are small numbers, and no title tells them apart."""
    ratio = one.overlap / max(other.overlap, 1e-9)
    if not one.leads:
        return one.strong and ratio > (1.25 if other.counts and not one.counts else 2)
    sources, targets = one.ends
    is_a_walk = np.mean(np.append(sources[1:] == targets[:-1], True)) > 0.9
    if is_a_walk and ratio > 0.5:
        return True
    if one.counts and not other.counts and len(one.table.rows) >= _MANY_NAMES:
        return ratio > 5 / 3
    if one.conventional:
        return ratio >= 0.5 and not (one.flaws[0] and not any(other.flaws) and ratio <= 1)
    if any(one.flaws) == any(other.flaws):
        return ratio > (1.5 if one.strong and one.overlap > 0.6 else 2)
    return ratio > (2 if any(one.flaws) else 0.75)


def _unrelated_ends(
    table: Table, free: list[int], lead: tuple[int, ...], given: int | None, context: ParseContext
) -> Pair:
    """No names are shared, as in a star or between two kinds of nodes, so only order is left."""
    if len(free) < 2:
        first, second = table.column(0), table.column(1)
        amounts = any(map(titles.names_a_measure, (table.header or [])[:2]))
        if table.width < 4 and not amounts and np.isin(first.distinct, second.distinct).any():
            return 0, 1
        raise FormatError(
            "An edge list needs two columns of nodes, such as 'Ann,Bob', but this table has "
            f"{listed(table.header or table.rows.cells(0))}. If it gives values for nodes, load the "
            "graph first and then the values. If it lists links, choose the source and target."
        )
    first, second, *rest = map(table.column, dict.fromkeys([*lead, *free]))
    rest = [column for column in rest if not _numbers_the_rows(table, column.index)]
    if not table.header and rest and rest[0].kind == "text" and first.counts_rows:
        first, second, *rest = second, *rest
    least = min(first.variety, second.variety)
    # A star or a matching names each leaf once, but so does a column of ids.
    alike = {shape(cell) for cell in first.cells} & {shape(cell) for cell in second.cells}
    keyed = len(table.rows) > 2 and not (first.repeats and second.repeats)
    keyed = keyed and not (alike and (least == 1 or first.repeats == second.repeats))
    title = normal_name(table.column_names[first.index])
    unshared = not np.isin(first.distinct, second.distinct).any()
    if (
        unshared
        and title in titles.NODE_TITLES
        and not first.repeats
        and table.width > 2
        and given is None
    ):
        sentence = (
            f"This looks like a table of nodes, with one row for each in {table.called(first.index)}. "
            "If it lists links, say where their ends are."
        )
        raise table.question(context, sentence, "source", "target")
    suspect = first.ticks or second.ticks

    def could_be_an_end(column: Column) -> bool:
        if column.kind == "text":
            return column.variety > least or (keyed and 2 * column.variety >= column.filled)
        if _is_conventional(table, lead):
            counts = first.counts_rows and keyed and first.filled > _SOME_ROWS
            mixed = first.kind != second.kind and (len(rest) > 1 or least <= 3 < column.variety / 2)
            return suspect or mixed or (counts and unshared)
        amount = len(rest) == 1 and first.kind == second.kind == "text"
        return (
            clocked or (keyed and not (amount and alike)) or (column.variety >= least > 1 > amount)
        )

    doubts = [column.index for column in rest if could_be_an_end(column)]
    if doubts or given not in (None, first.index, second.index):
        third = doubts[0] if given is None else given
        raise _question(table, [(first.index, second.index), (second.index, third)], context)
    if unshared and first.filled >= _FEW_ROWS:
        named = " and ".join(map(table.called, (first.index, second.index)))
        context.notes.append(f"The ends are of two kinds: {named} share no name.")
    return first.index, second.index


def _question(table: Table, pairs: list[Pair], context: ParseContext) -> AmbiguityError:
    named = [" and ".join(map(table.called, pair)) for pair in dict.fromkeys(pairs)]
    sentence = f"The ends of the links could be in {', or in '.join(named[:6])}."
    return table.question(context, sentence, "source", "target")
