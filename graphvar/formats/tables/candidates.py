"""The evidence that a pair of columns holds the ends of links, and how two pairs compare."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from graphvar.formats.tables import titles
from graphvar.formats.tables.profile import spread
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import Pair
from graphvar.utils.arrays import Indices

_MAX_CANDIDATES = 12
# So few names are more likely to be flags or kinds than nodes.
_FEW_NAMES = 4
# Below these counts of rows, and of names, numbers coincide all the time.
FEW_ROWS, SOME_ROWS, MANY_NAMES = 5, 12, 10


@dataclass
class Candidate:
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
        self.strong = self.names >= MANY_NAMES and self.overlap >= 0.5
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

    def conflicts(self, other: "Candidate") -> float:
        """Return how often a name that comes again stands beside another name of the other pair."""
        held = ~(self.table.is_missing[self.ends] | self.table.is_missing[other.ends])
        own, theirs = self.ends[held], other.ends[held]
        beside = np.zeros(len(self.table.rows.texts), dtype=theirs.dtype)
        beside[own] = theirs
        again = len(own) - np.count_nonzero(beside)
        if not again:
            return float(other.names < self.names)
        return float(np.count_nonzero(beside[own] != theirs) / again)

    def determines(self, other: "Candidate") -> bool:
        """Return whether the other pair renames or describes these nodes, but for a few slips."""
        has_nodes = self.overlap >= other.overlap / 4 or self.names <= 1.05 * other.names
        return has_nodes and self.complete >= 0.9 * other.complete and self.conflicts(other) <= 0.05


def candidates(table: Table, free: list[int], lead: tuple[int, ...]) -> list[Candidate]:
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
    found, usual = [], is_conventional(table, lead)
    for pair in combinations(free, 2):
        narrow, wide = sorted(pair, key=lambda i: table.column(i).variety)
        titled = paired.get(frozenset(pair))
        one = Candidate(
            table, titled or pair, shared[narrow, wide], bool(titled), pair == lead, usual
        )
        if one.titled or _shares_enough(one, lead):
            found.append(one)
    found.sort(key=lambda c: (not c.leads, not c.titled, not c.words, -c.overlap))
    # Two columns that say the same are no links.
    few = len(free) < 4
    found = [c for c in found[:_MAX_CANDIDATES] if c.flaws[0] < 0.5 or (c.leads and few)]
    if usual and not table.header and _is_simple(table, lead):
        found = [c for c in found if c.leads or c.words or not c.flaws[0]]
    return sorted(found, key=lambda c: sorted(c.pair))


def _is_simple(table: Table, pair: tuple[int, ...]) -> bool:
    """Return whether two columns make a graph without flaws, and the first is no id or clock."""
    if len(pair) < 2 or not (first := table.column(pair[0])).repeats or first.ticks:
        return False
    return not any(_measured(table, (pair[0], pair[1])).flaws)


def _measured(table: Table, pair: Pair) -> Candidate:
    first, second = (table.column(i).distinct for i in pair)
    shared = np.intersect1d(first, second, assume_unique=True)
    return Candidate(table, pair, len(shared), titled=False, leads=False, conventional=False)


def _shares_enough(one: Candidate, lead: tuple[int, ...]) -> bool:
    if one.words:
        return one.contained >= 0.1
    if not one.conventional:
        return one.overlap >= (0.2 if one.leads and not one.flaws[0] else 0.3 if one.leads else 0.1)
    if one.leads:
        return one.overlap >= 0.25 or (one.contained >= 0.5 and not one.columns[0].ticks)
    rows, (first, second) = len(one.table.rows), map(one.table.column, lead)
    is_star = sorted([first.variety, second.variety]) == [1, rows]
    least = 0.25 if rows >= SOME_ROWS or first.kind != second.kind else 0.5
    if is_star or rows < FEW_ROWS or one.shared < 3 or one.overlap < least:
        return False
    # Whole weights are the names of some nodes too, and so make self-loops by chance.
    grades = set(one.columns[1].cells) <= set(map(str, range(1, 11)))
    return one.overlap > 0.8 or not (one.flaws[0] or grades)


def beats(one: Candidate, other: Candidate) -> bool:
    """Return whether the evidence for one pair leaves no doubt beside that for the other."""
    apart = set(one.pair).isdisjoint(other.pair)
    if apart and one.determines(other):
        return True
    if apart and other.determines(one):
        return False
    amounts = not (other.shared or other.ids) and other.columns[0].is_numeric
    flags = other.names <= 3 < one.names / 2
    outranks = (one.titled > other.titled and not apart) or (
        one.ids > other.ids and not other.words
    )
    if one.shared and (flags or outranks or (amounts and one.words)):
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


def _outnumbers(one: Candidate, other: Candidate) -> bool:
    """Both pairs are small numbers, and no title tells them apart."""
    ratio = one.overlap / max(other.overlap, 1e-9)
    if not one.leads:
        return one.strong and ratio > (1.25 if other.counts and not one.counts else 2)
    sources, targets = one.ends
    is_a_walk = np.mean(np.append(sources[1:] == targets[:-1], True)) > 0.9
    if is_a_walk and ratio > 0.5:
        return True
    if any(one.flaws) and not any(other.flaws):
        return ratio > (1 if one.conventional and not one.counts else 2.5)
    if one.counts and not other.counts and len(one.table.rows) >= MANY_NAMES:
        return ratio > 5 / 3
    if one.conventional:
        return ratio >= 0.5
    if any(other.flaws) and not any(one.flaws):
        return ratio > 0.75
    return ratio > 1.5 if one.overlap > 0.6 else ratio > 2 and not one.flaws[0]


def likelier_pair(table: Table, chosen: Pair, free: list[int]) -> Pair | None:
    """Return other columns that look as much like a graph as the chosen ones do.

    A graph's ends seldom make a self-loop or repeat a link, while unrelated columns that share
    names soon do both. This is the last check, since in a small table all else can be chance.
    """
    alike = {
        pair
        for pair in combinations(free[:_MAX_CANDIDATES], 2)
        if pair != chosen and len({table.column(i).kind for i in pair}) == 1
    }
    if len(table.rows) < FEW_ROWS or not alike:
        return None
    own = _measured(table, chosen)
    if own.words and own.shared and own.names > _FEW_NAMES and not own.flaws[0]:
        return None
    for other in (_measured(table, pair) for pair in sorted(alike)):
        renames = set(chosen).isdisjoint(other.pair) and own.shared and own.determines(other)
        if _rivals(other, own) and not any(other.flaws) and not renames:
            return other.pair
    return None


def _rivals(other: Candidate, own: Candidate) -> bool:
    table, (first, second) = own.table, own.columns
    # Two ends and then a weight, without a header, is how most programs write a graph.
    usual = not table.header and own.pair == (0, 1) and table.width == 3
    if usual and first.kind == second.kind and (own.shared or first.repeats):
        is_star = min(first.variety, second.variety) == 1 and own.names == len(table.rows) + 1
        if is_star or other.overlap < 0.25 or not (own.flaws[0] or len(table.rows) >= MANY_NAMES):
            return second.holds_stamps and not first.holds_stamps
        return other.overlap > (0.75 if own.flaws[0] else 2) * own.overlap
    if not own.shared and first.kind != second.kind:
        return bool(other.shared or first.ticks)
    if other.words or not own.shared:
        return other.shared > (not other.words)
    doubtful = any(own.flaws) or own.words or own.counts > other.counts
    return other.overlap >= 0.15 and (doubtful or other.overlap > 0.75 * own.overlap)


def is_titled(table: Table) -> bool:
    """Titles such as "V1, V2, V3" say no more than the order of the columns does."""
    stems = {title.rstrip("0123456789") for title in table.header or () if title}
    return len(stems) > 1 and not table.loosely_titled


def is_conventional(table: Table, lead: tuple[int, ...]) -> bool:
    narrow = table.width <= WIDEST_EDGE_LIST
    return narrow and not is_titled(table) and bool(table.header or lead == (0, 1))
