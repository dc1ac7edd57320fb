"""What the nodes of a graph say about the columns of a table."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.sets.lists import likeliest_mark
from graphvar.formats.sets.titles import ROW_NUMBERS, columns_called
from graphvar.formats.tables.node_columns import match_column
from graphvar.formats.tables.node_names import NodeLookup
from graphvar.formats.tables.rows import EMPTY
from graphvar.formats.tables.table import MAX_COLUMNS, Table
from graphvar.formats.tables.weights import column_called
from graphvar.utils.wording import quoted

_MAX_COLUMNS_OF_LISTS = 20


class Evidence:
    """With ``lists``, a cell may hold several nodes."""

    def __init__(self, table: Table, lookup: NodeLookup, *, lists: bool = False) -> None:
        self.table, self.lookup = table, lookup
        self.width = min(max(int(table.rows.widths.max()), table.width), MAX_COLUMNS)
        self.is_ragged = bool(np.ptp(table.rows.widths))
        self.columns = [table.column(i) for i in range(self.width)]
        self.names = table.column_names
        self.names += [f"column {i + 1}" for i in range(table.width, self.width)]
        #: The share of nodes in each column, and the columns that have them in lists.
        self.shares = [match_column(table, i, [lookup]).share for i in range(self.width)]
        self.of_lists: list[int] = []
        for i, column in enumerate(self.columns[: _MAX_COLUMNS_OF_LISTS * lists]):
            others = [cell[:2000] for cell in column.cells if cell not in lookup]
            share = likeliest_mark(others, lookup)[1]
            if share > 0.5 or (share > 0.1 and len(others) > len(column.cells) / 2):
                self.of_lists.append(i)
                self.shares[i] += share * (1 - self.shares[i])

    @cached_property
    def of_nodes(self) -> list[int]:
        """The columns that hold nodes about as often as the best that is in common use."""
        common = max(column.filled for column in self.columns) / 5
        best = max(self.shares[c.index] for c in self.columns if c.filled >= common)
        return [i for i, share in enumerate(self.shares) if share and share >= best / 2]

    def by_chance(self, column: int) -> bool:
        """Return whether any such numbers would be nodes. Words and sparse codes would not."""
        cells = [cell for cell in self.table.column(column).cells if len(cell) < 19]
        numbers = [int(whole) for cell in cells if (whole := cell.removesuffix(".0")).isdecimal()]
        near = sum(str(n + 1) in self.lookup or str(n - 1) in self.lookup for n in numbers)
        return self.table.is_numeric(column) and 2 * near >= sum(c in self.lookup for c in cells)

    def called(self, words: Sequence[str]) -> list[int]:
        return columns_called(words, self.table.header)

    def chosen(self, context: ParseContext, **wanted: object) -> list[int | None]:
        """Put these options on offer, and return the column that each names, if any."""
        found: list[int | None] = []
        for option, name in wanted.items():
            context.offer(option, self.names)
            title = column_called(name, self.names, "column") if isinstance(name, str) else None
            if title and self.names.index(title) in found:
                raise FormatError(f"{quoted(title)} is chosen twice. Choose another column.")
            found.append(self.names.index(title) if title else None)
        return found

    def is_index(self, column: int) -> bool:
        """Return whether a column is the row numbers that pandas or R put first."""
        if column or self.table.header:
            return column == 0 and 0 in self.called(ROW_NUMBERS) and not self.columns[0].repeats
        regular = self.width > 2 and not self.is_ragged and len(self.table.rows) > 2
        return regular and self.columns[0].counts_rows and self.is_in_runs(1)

    def is_in_runs(self, column: int) -> bool:
        """Return whether a column's cells often equal the one above, as those of sets do."""
        runs = 1 + np.count_nonzero(np.diff(self.columns[column].codes))
        return bool(1 < runs <= 0.75 * len(self.table.rows))

    def clash(self, sets: int, column: int) -> int | None:
        """Return the first row whose cell differs from an earlier one of the same set."""
        rows = self.table.rows
        keys, values = rows.column(sets), rows.column(column)
        there = np.flatnonzero((values != EMPTY) & (keys != EMPTY))
        first = np.full(len(rows.texts), len(rows))
        np.minimum.at(first, keys[there], there)
        different = there[values[first[keys[there]]] != values[there]]
        return int(different[0]) if len(different) else None
