"""Score the evidence that a pair of columns holds the ends of links.

A score is a weighted sum of clues, and differences between scores read roughly as log odds. The
weights are rounded from a fit to generated tables with known ends, in which a wrong reading cost
far more than a question. `test_never_wrong.py` tries them on tables that the fit did not see.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from graphvar.formats.tables import titles
from graphvar.formats.tables.profile import Column, spread
from graphvar.formats.tables.table import WIDEST_EDGE_LIST, Table
from graphvar.formats.tables.titles import Pair
from graphvar.utils.arrays import Indices
from graphvar.utils.threads import cached_property
from graphvar.utils.wording import normal_name

WEIGHTS = {
    # Titles and position
    "titles pair up": 3.0,
    "titled as ids": 4.0,
    "come first": 1.5,
    "conventional": 5.5,
    "conventional, but start with a clock": -3.0,
    # The names in the two columns
    "share words": 5.5,
    "overlap of words": 2.5,
    "overlap of numbers": 6.0,
    "fill a range": 2.0,
    "divide a range": 3.0,
    # The graph that they make. Unrelated columns soon make self-loops and repeat links.
    "self-loops": -2.5,
    "links repeat": -3.5,
    "no link repeats, against the odds": 2.5,
    "connected": 1.5,
    "tree": 2.5,
    "star of like names": 4.5,
    # What else a column could be
    "row numbers": -2.0,
    "clock": -1.5,
    "key": -3.0,
    "kinds": -2.0,
    "years": -3.0,
    "grades": -2.5,
    # A table with no links at all
    "no links": -4.0,
    "starts with a key": 5.0,
    "its key is titled as nodes": 5.0,
    "has the shape of an edge list": -6.0,
}
#: How far the best score must lie above every other.
MARGIN = 3.0
_SAMPLED_ROWS, _SAMPLED_NAMES = 5000, 2000
_GRADES = frozenset(map(str, range(1, 11)))


class Candidate:
    """Two columns as the ends. ``lead`` are the first two columns that could hold nodes."""

    def __init__(self, table: Table, pair: Pair, lead: Pair, titled: bool) -> None:
        self.table, self.pair, self.titled, self.leads = table, pair, titled, pair == lead
        self.columns = [table.column(i) for i in pair]
        self.conventional = self.leads and _is_conventional(table, lead)
        self.ids = all(titles.names_an_id(table.column_names[i]) for i in pair)
        narrow, wide = sorted(self.columns, key=lambda column: column.variety)
        some = narrow.distinct[spread(narrow.variety, _SAMPLED_NAMES)]
        found = wide.distinct.take(np.searchsorted(wide.distinct, some), mode="clip") == some
        #: The share of the narrower column's names that the other holds too.
        self.contained = float(found.sum() / max(len(some), 1))
        self.names = round(wide.variety + (1 - self.contained) * narrow.variety)
        #: The Jaccard index of the two sets of names.
        self.overlap = self.contained * narrow.variety / max(self.names, 1)
        #: Whether the names are words, or codes too sparse to be shared by chance.
        self.words = all(column.kind == "text" or column.holds_codes for column in self.columns)
        self.shares_words = self.words and self.contained >= 0.1
        self.clues = self._clues(narrow)
        self.score = score(self.clues)

    def _clues(self, narrow: Column) -> dict[str, float]:
        first, second = self.columns
        rows, reliable = len(self.table.rows), _reliability(self.table)
        numbers = [column.whole_numbers for column in self.columns]
        span = np.ptp(np.concatenate(numbers)) if all(map(len, numbers)) else np.inf
        fill_a_range = bool(span < self.names)
        two_sides = not self.contained and first.repeats and second.repeats and narrow.variety > 1
        alike = fill_a_range if first.is_numeric else not first.shapes.isdisjoint(second.shapes)
        graph = _graph_clues(self.table, self.pair)
        return graph | {
            "titles pair up": self.titled,
            "titled as ids": self.ids,
            "come first": self.leads,
            "conventional": self.conventional,
            "conventional, but start with a clock": (
                self.conventional and first.rises and 2 * first.variety >= rows
            ),
            "share words": self.shares_words,
            "overlap of words" if self.words else "overlap of numbers": self.overlap,
            "fill a range": fill_a_range,
            "divide a range": bool(two_sides and span < 1.25 * self.names),
            "star of like names": bool(graph["tree"] and narrow.variety == 1 and alike),
            "row numbers": reliable * (first.counts_rows + second.counts_rows),
            "clock": first.ticks + second.ticks,
            "key": reliable * (2 - first.repeats - second.repeats),
            "kinds": sum(column.variety <= min(5, rows / 3) for column in self.columns),
            "years": first.holds_years + second.holds_years,
            "grades": not self.leads and _GRADES.issuperset(second.cells),
        }

    @cached_property
    def _ends(self) -> Indices:
        return np.stack([column.codes for column in self.columns])

    @cached_property
    def _complete(self) -> int:
        return int((~self.table.is_missing[self._ends]).all(axis=0).sum())

    def describes(self, other: "Candidate") -> bool:
        """Return whether each name here goes with one name of the other pair, but for slips."""
        if not (self.contained or self.titled) or not set(self.pair).isdisjoint(other.pair):
            return False
        held = ~(self.table.is_missing[self._ends] | self.table.is_missing[other._ends])
        own, theirs = self._ends[held], other._ends[held]
        beside = np.zeros(len(self.table.rows.texts), dtype=theirs.dtype)
        beside[own] = theirs
        again = len(own) - np.count_nonzero(beside)
        tested = again >= 3 or (self.titled and other.titled) or (self.leads and self.shares_words)
        slips = np.count_nonzero(beside[own] != theirs)
        return bool(tested and slips <= 0.05 * again) and self._complete >= 0.9 * other._complete

    def supersedes(self, other: "Candidate") -> bool:
        """Return whether the other pair only renames or groups these nodes, as districts do."""
        if not self.describes(other):
            return False
        if not other.describes(self):
            # More names than ids may be nodes that share an id, or spellings of one name.
            return not (other.ids > self.ids and other.names > 0.6 * self.names)
        if self._complete != other._complete:
            return self._complete > other._complete
        return (
            min(self.pair) < min(other.pair) if self.names == other.names else self.ids > other.ids
        )

    def overrules(self, other: "Candidate") -> bool:
        """Return whether the evidence leaves no doubt.

        What convention, titles or a better overlap vouch for yields only to firmer evidence,
        whatever the scores. Columns that share no name need their position to vouch for them.
        """
        # Whole weights overlap with the nodes too, and then they make self-loops.
        handicap = 1.5 if self.conventional and other.clues["self-loops"] else 0.9
        vouched = (
            other.conventional
            or (other.leads and not self.contained)
            or (other.titled and other.contained > 0 and other.names > 4)
            or (other.names >= 40 and other.overlap > max(0.7, handicap * self.overlap))
        )
        is_firmer = self._firmness > other._firmness
        return self.score >= other.score + MARGIN and (is_firmer or not vouched)

    @property
    def _firmness(self) -> int:
        return self.titled + (self.shares_words or self.ids)


def score(clues: dict[str, float]) -> float:
    return sum(WEIGHTS[clue] * amount for clue, amount in clues.items())


def clues_against_links(table: Table, lead: Pair) -> dict[str, float]:
    """Return the evidence that the table lists something else, such as nodes."""
    keyed = not table.column(lead[0]).repeats
    return {
        "no links": 1,
        "starts with a key": keyed and len(table.rows) > 2,
        "its key is titled as nodes": (
            keyed and normal_name(table.column_names[lead[0]]) in titles.NODE_TITLES
        ),
        "has the shape of an edge list": _is_conventional(table, lead),
    }


def _graph_clues(table: Table, pair: Pair) -> dict[str, float]:
    ends = np.stack([table.rows[:_SAMPLED_ROWS].column(i) for i in pair])
    names, nodes = np.unique(ends[:, ~table.is_missing[ends].any(axis=0)], return_inverse=True)
    sources, targets = nodes.reshape(2, -1)
    size, links = len(names), len(sources)
    graph = sparse.csr_array((np.ones(links), (sources, targets)), shape=(size + 1, size + 1))
    # The spare node makes a component of its own, and the matrix is never empty.
    connected = connected_components(graph, directed=False, return_labels=False) == 2
    outs, ins = graph.sum(axis=1), graph.sum(axis=0)
    by_chance = (outs @ (outs - 1)) * (ins @ (ins - 1)) / max(2 * links * (links - 1), 1)
    repeats = links - graph.nnz
    return {
        "self-loops": bool((sources == targets).any()),
        "links repeat": repeats > 0,
        "no link repeats, against the odds": float(np.clip(by_chance / 4 - repeats / 2, 0, 1)),
        "connected": connected,
        "tree": connected and size == links + 1,
    }


def _reliability(table: Table) -> float:
    """In a few rows, any column may count up or never repeat."""
    return min(1, len(table.rows) / 12)


def is_titled(table: Table) -> bool:
    """Titles such as "V1, V2, V3" say no more than the order of the columns does."""
    stems = {title.rstrip("0123456789") for title in table.header or () if title}
    return len(stems) > 1 and not table.loosely_titled


def _is_conventional(table: Table, lead: Pair) -> bool:
    """Two ends and then a weight, with no titles to say so, is how most programs write a graph."""
    narrow = table.width <= WIDEST_EDGE_LIST
    return narrow and not is_titled(table) and bool(table.header or lead == (0, 1))
