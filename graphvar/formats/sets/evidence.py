"""What the nodes of a graph say about the columns of a table of sets."""

from collections.abc import Sequence

import numpy as np

from graphvar.formats.sets.lists import likeliest_mark
from graphvar.formats.sets.titles import columns_called
from graphvar.formats.tables.node_columns import by_chance, match_column
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.rows import EMPTY
from graphvar.formats.tables.table import MAX_COLUMNS, Table

_MAX_COLUMNS_OF_LISTS = 20


class Evidence:
    """It widens the table to its longest row, since any cell may hold a node."""

    def __init__(self, table: Table, lookup: NodeLookup) -> None:
        self.table, self.lookup, self.usual_width = table, lookup, table.width
        table.least_width = min(int(table.rows.widths.max()), MAX_COLUMNS)
        table.header = table.header and table.header + [""] * (table.least_width - table.width)
        self.columns, self.is_ragged = table.columns, bool(np.ptp(table.rows.widths))
        #: The share of nodes in each column, and the columns that have them in lists.
        self.shares = [match_column(table, column.index, [lookup]).share for column in self.columns]
        self.of_lists: list[int] = []
        for i, column in enumerate(self.columns[:_MAX_COLUMNS_OF_LISTS]):
            others = [cell[:2000] for cell in column.cells if cell not in lookup]
            mark, share = likeliest_mark(others, lookup)
            # Commas and spaces also stand within names.
            least = 0.1 if len(others) > len(column.cells) / 2 else 0.5 if mark in ", " else 0.3
            if share > least:
                self.of_lists.append(i)
                self.shares[i] += share * (1 - self.shares[i])
        common = max(column.filled for column in self.columns) / 5
        best = max(self.shares[c.index] for c in self.columns if c.filled >= common)
        #: The columns that hold nodes about as often as the best that is in common use, and those
        #: of them where that is no chance.
        self.of_nodes = [i for i, share in enumerate(self.shares) if share and share >= best / 2]
        self.sure = [i for i in self.of_nodes if not by_chance(table, i, lookup)]
        # Without a header, row numbers show by the sets that follow them.
        regular = not (table.header or self.is_ragged) and min(table.width, len(table.rows)) > 2
        counts = regular and self.columns[0].counts_rows and self.is_in_runs(1)
        #: The column of row numbers, if any.
        self.index = [0] * (counts or table.is_index(0))

    def called(self, words: Sequence[str]) -> list[int]:
        return columns_called(words, self.table.header)

    def runs(self, column: int) -> int:
        return 1 + int(np.count_nonzero(np.diff(self.columns[column].codes)))

    def is_in_runs(self, column: int) -> bool:
        """Return whether a column's cells often equal the one above, as those of sets do."""
        return 1 < self.runs(column) <= 0.75 * len(self.table.rows)

    def clash(self, sets: int, column: int) -> int | None:
        """Return the first row whose cell differs from an earlier one of the same set."""
        rows = self.table.rows
        keys, values = rows.column(sets), rows.column(column)
        there = np.flatnonzero((values != EMPTY) & (keys != EMPTY))
        first = np.full(len(rows.texts), len(rows))
        np.minimum.at(first, keys[there], there)
        different = there[values[first[keys[there]]] != values[there]]
        return int(different[0]) if len(different) else None
