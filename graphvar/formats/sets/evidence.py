"""What each column of a table looks like, beside the nodes of a graph."""

from functools import cached_property

import numpy as np

from graphvar.formats.sets.lists import likeliest_mark
from graphvar.formats.sets.titles import MAX_COLUMNS, ROW_NUMBERS, columns_called
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.numbers import plain_number
from graphvar.formats.tables.rows import EMPTY
from graphvar.formats.tables.table import Table
from graphvar.utils.arrays import Floats, Indices

_MAX_COLUMNS_OF_LISTS = 20


class Evidence:
    """Columns past the first hundred are not judged."""

    def __init__(self, table: Table, lookup: NodeLookup) -> None:
        self.table, self.lookup = table, lookup
        rows = table.rows
        self.width = min(max(int(rows.widths.max()), len(table.header or ())), MAX_COLUMNS)
        is_node = np.fromiter((text in lookup for text in rows.texts), bool, len(rows.texts))
        _, column, codes = rows.filled()
        #: For each column, the cells that hold anything, and those that are nodes.
        self.filled = self._tally(column[codes != EMPTY])
        self.known = self._tally(column[is_node[codes] & (codes != EMPTY)])

    def _tally(self, columns: Indices) -> Indices:
        return np.bincount(columns, minlength=self.width)[: self.width]

    @cached_property
    def names(self) -> list[str]:
        header = [*(self.table.header or ()), *[""] * self.width][: self.width]
        return [name or f"column {i + 1}" for i, name in enumerate(header)]

    @cached_property
    def list_marks(self) -> dict[int, tuple[str, float]]:
        """For columns that hold lists: the mark between the names, and the share of nodes."""
        found = {}
        for column in range(min(self.width, _MAX_COLUMNS_OF_LISTS)):
            cells = self.table.sample(column)
            others = [cell[:2000] for cell in cells if cell not in self.lookup]
            mark, share = likeliest_mark(others, self.lookup)
            if share > 0.5 or (share > 0.1 and len(others) > len(cells) / 2):
                found[column] = mark, max(share, likeliest_mark(cells, self.lookup)[1])
        return found

    @cached_property
    def shares(self) -> Floats:
        """The share of nodes in each column."""
        shares = self.known / np.maximum(self.filled, 1)
        for column, (_, share) in self.list_marks.items():
            shares[column] = max(shares[column], share)
        return shares

    @cached_property
    def of_nodes(self) -> list[int]:
        """The columns that hold nodes about as often as the best that is in common use."""
        common = self.filled >= self.filled.max() / 5
        bar = self.shares[common].max() / 2
        return np.flatnonzero((self.shares > 0) & (self.shares >= bar)).tolist()

    @cached_property
    def is_ragged(self) -> bool:
        return bool(np.ptp(self.table.rows.widths))

    def called(self, words: list[str]) -> list[int]:
        return columns_called(words, self.table.header)

    def variety(self, column: int) -> int:
        """Return the number of different cells in a column."""
        return int(np.count_nonzero(np.bincount(self.table.rows.column(column))[1:]))

    def repeats(self, column: int) -> bool:
        return self.variety(column) < self.filled[column]

    def counts_rows(self, column: int) -> bool:
        """Return whether a column goes up by one from row to row."""
        cells = self.table.sample(column)
        if len(cells) < 3 or not all(c.isascii() and c.isdigit() and len(c) < 19 for c in cells):
            return False
        return bool((np.diff(np.array(cells, dtype=np.int64)) == 1).all())

    def could_be_ids(self, column: int) -> bool:
        """Return whether a column's numbers nearly always rise, or count in another order."""
        found = [plain_number(cell) for cell in self.table.sample(column)]
        if len(found) < 2 or None in found:
            return False
        numbers = np.array(found)
        rising = len(numbers) > 2 and np.mean(numbers[1:] > numbers[:-1]) >= 0.9
        ordered = np.sort(numbers) if len(numbers) > 2 else numbers
        return bool(rising or (ordered[1:] == ordered[:-1] + 1).all())

    def is_index(self, column: int) -> bool:
        """Return whether a column is the row numbers that pandas or R put first."""
        if column or self.table.header:
            return column == 0 and 0 in self.called(ROW_NUMBERS) and not self.repeats(0)
        return self.width > 2 and not self.is_ragged and self.counts_rows(0) and self.is_in_runs(1)

    def is_in_runs(self, column: int) -> bool:
        """Return whether a column's cells often equal the one above, as those of sets do."""
        codes = self.table.rows.column(column)
        runs = 1 + np.count_nonzero(np.diff(codes))
        return bool(1 < runs <= 0.75 * len(codes))

    def clash(self, sets: int, column: int) -> int | None:
        """Return the first row whose cell differs from an earlier one of the same set."""
        rows = self.table.rows
        values = rows.column(column)
        there = np.flatnonzero(values != EMPTY)
        keys = rows.column(sets)[there]
        first = np.full(len(rows.texts), len(rows))
        np.minimum.at(first, keys, there)
        different = there[values[first[keys]] != values[there]]
        return int(different[0]) if len(different) else None
