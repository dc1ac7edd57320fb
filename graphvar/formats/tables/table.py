"""The typed table: rows under a header, a profile of each column, and the roles that they get."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field

import numpy as np

from graphvar.errors import AmbiguityError, FormatError
from graphvar.formats.options import SEPARATORS, ParseContext, TablePreview
from graphvar.formats.tables.numbers import read_numbers
from graphvar.formats.tables.profile import SAMPLE as SAMPLE
from graphvar.formats.tables.profile import Column, missing_texts
from graphvar.formats.tables.rows import Rows, distinct
from graphvar.formats.tables.weights import column_called
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.threads import cached_property
from graphvar.utils.wording import counted, normal_name, quoted

#: Columns past these are not judged, but can be chosen.
MAX_COLUMNS = 100
#: The most lines of titles and metadata that may stand above a table.
MAX_TITLES = 20
#: Up to this width, convention says what the columns of links without a header are.
WIDEST_EDGE_LIST = 4
#: What pandas and R call the column of row numbers.
INDEX_TITLES = ("", "index", "unnamed0", "row")
_PREVIEW_ROWS, _PREVIEW_CHARACTERS = 8, 100


@dataclass
class Table:
    separator: str
    header: list[str] | None
    rows: Rows
    comments: list[str] = field(default_factory=list)
    #: The cells of the comment just above the rows, which may be their header.
    last_comment: list[str] = field(default_factory=list)
    #: Whether the header may say nothing of the columns: it numbers them, or could be prose.
    loosely_titled: bool = False
    #: Without a header, the width where most rows stop short of it.
    least_width: int = 0
    _profiles: dict[int, Column] = field(default_factory=dict, init=False, repr=False)

    @property
    def width(self) -> int:
        return len(self.header) if self.header else max(self.rows.usual_width, self.least_width)

    @property
    def column_names(self) -> list[str]:
        """The header's cells; a column without one is called by its number."""
        names = self.header or [""] * self.width
        return [name or f"column {i + 1}" for i, name in enumerate(names)]

    @cached_property
    def is_missing(self) -> Mask:
        """For each code, whether it stands for no value."""
        return missing_texts(self.rows)

    def names_nothing(self, nodes: Container[str]) -> Mask:
        """Return for each code whether it is missing where a node is due. One may be called NA."""
        missing, texts = self.is_missing.copy(), self.rows.texts
        missing[[i for i in np.flatnonzero(missing) if i and texts[i] in nodes]] = False
        return missing

    def column(self, index: int) -> Column:
        if index not in self._profiles or self._profiles[index].rows is not self.rows:
            self._profiles[index] = Column(self.rows, index, self.is_missing)
        return self._profiles[index]

    @property
    def columns(self) -> list[Column]:
        return [self.column(i) for i in range(min(self.width, MAX_COLUMNS))]

    def find(self, wanted: object) -> int | None:
        """Return the column that an option names, or None if the option is not a name."""
        names = self.column_names
        return names.index(column_called(wanted, names, "column")) if type(wanted) is str else None

    def called(self, column: int) -> str:
        """Return a column's name for use in a sentence."""
        titled = self.header and column < len(self.header) and self.header[column]
        return quoted(titled) if titled else f"column {column + 1}"

    def separated(self, context: ParseContext) -> str:
        """Return the clause that names the separator. A sheet has none."""
        return f", with {SEPARATORS[self.separator]}" if "separator" in context.used else ""

    def show(self, context: ParseContext, roles: Mapping[int | None, str] | None = None) -> None:
        """Record the start of the table and its columns' roles, for a person to check."""
        top = self.rows[:_PREVIEW_ROWS]
        width = min(max(self.width, int(top.widths.max(initial=0))), MAX_COLUMNS)
        names = self.column_names[:width]
        names += [f"column {i + 1}" for i in range(len(names), width)]
        rows = [names, *([*top.cells(row), *[""] * width][:width] for row in range(len(top)))]
        names, *rows = ([cell[:_PREVIEW_CHARACTERS] for cell in row] for row in rows)
        context.table = TablePreview(names, [(roles or {}).get(i, "") for i in range(width)], rows)

    def question(self, context: ParseContext, sentence: str, *options: str) -> AmbiguityError:
        """Return the error that asks for options. One not yet on offer gets the columns."""
        for option in options:
            is_flag = option in ("header", "bipartite")
            names = [] if is_flag else self.column_names[:MAX_COLUMNS]
            context.offer(option, context.offers.get(option, names))
        if context.table is None:
            self.show(context)
        return AmbiguityError(sentence, *options)

    def skip(self, rows: Mask, reason: str, context: ParseContext) -> None:
        """Leave these rows out, and count them in a note."""
        if rows.any():
            first = self.line(int(rows.argmax())).lower()
            context.notes.append(f"Skipped {counted(rows.sum(), 'row')} {reason} (first {first}).")
            self.least_width, self.rows = self.width, self.rows[~rows]

    def take_header(self) -> None:
        """Make the first row the header."""
        self.header, self.rows = self.rows.cells(0), self.rows[1:]

    def line(self, row: int) -> str:
        return f"Line {self.rows.lines[row]}"

    def is_numeric(self, column: int) -> bool:
        return self.column(column).is_numeric

    def is_index(self, column: int) -> bool:
        """Return whether a column is titled as the row numbers that pandas or R put first."""
        titled = not column and self.header and normal_name(self.header[0]) in INDEX_TITLES
        return bool(titled) and not self.column(0).repeats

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
