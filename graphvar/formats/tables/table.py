"""A table's rows with its header, and the checks and conversions that every table needs."""

from dataclasses import dataclass, field

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import SEPARATORS, ParseContext
from graphvar.formats.tables.numbers import is_number, read_numbers
from graphvar.formats.tables.rows import EMPTY, Rows, distinct
from graphvar.utils.arrays import Floats, Indices

SAMPLE = 200


@dataclass
class Table:
    separator: str
    header: list[str] | None
    rows: Rows
    comments: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return len(self.header) if self.header else self.rows.usual_width

    @property
    def column_names(self) -> list[str]:
        """The header's cells; a column without one is called by its number."""
        names = self.header or [""] * self.width
        return [name or f"column {i + 1}" for i, name in enumerate(names)]

    def take_header(self) -> None:
        """Make the first row the header."""
        self.header, self.rows = self.rows.cells(0), self.rows[1:]

    def line(self, row: int) -> str:
        return f"Line {self.rows.lines[row]}"

    def sample(self, column: int) -> list[str]:
        """Return the first cells of a column that are not empty."""
        codes = self.rows[:SAMPLE].column(column)
        return self.rows.spelled(codes[codes != EMPTY])

    def is_numeric(self, column: int) -> bool:
        cells = self.sample(column)
        return bool(cells) and all(map(is_number, cells))

    def numbers(
        self, codes: Indices, rows: Indices, noun: str, remedy: str, context: ParseContext
    ) -> Floats:
        """Return the numbers in these cells, which lie in these rows."""
        unique, first, rank = distinct(codes)
        numbers = read_numbers(
            self.rows.spelled(unique),
            lambda i: self.line(int(rows[first[i]])),
            noun,
            remedy,
            decimal=context.use("decimal", None),
            expect_commas=self.separator == ";",
        )
        return numbers[rank]

    def numbers_in(self, column: int, noun: str, remedy: str, context: ParseContext) -> Floats:
        rows = np.arange(len(self.rows))
        return self.numbers(self.rows.column(column), rows, noun, remedy, context)

    def require_no_spare_cells(self) -> None:
        """Refuse a row that runs past the columns: some cell of it has been split in two."""
        for row in np.flatnonzero(self.rows.widths > self.width)[:1]:
            raise FormatError(
                f"{self.line(row)} has {self.rows.widths[row]} columns, where {self.width} were "
                f"expected. Put quotes around a value that holds {SEPARATORS[self.separator]}."
            )
