"""Column profiling: what the cells of one column are like, whatever its title says."""

import re
from typing import Literal

import numpy as np

from graphvar.formats.tables.numbers import MISSING, is_number, plain_number
from graphvar.formats.tables.rows import Rows
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.threads import cached_property

SAMPLE = 200
Kind = Literal["empty", "whole", "fraction", "time", "text"]
TIME = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2})([T ].*)?|\d\d?:\d\d([:. ].*)?"
)
_STAMP = re.compile(
    r"([5-9]\d{8}|[12]\d{9})(\d{3}|\d{6}|\d{9}|\.\d+)?"  # since 1970, from about 1985 on
    r"|(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?"
)
_ROUND = re.compile(r"\d+000000(\.0*)?")


def spread(count: int, most: int = SAMPLE) -> Indices:
    """Return indices from all over a range. Files are often sorted, so their head misleads."""
    return np.linspace(0, count - 1, min(count, most)).astype(np.intp)


class Column:
    """Missing values, such as NA, count as empty cells. ``is_missing`` tells them by code."""

    def __init__(self, rows: Rows, index: int, is_missing: Mask) -> None:
        self.rows, self.index = rows, index
        codes = self.codes
        codes = codes[~is_missing[codes]]
        #: The number of cells that hold anything, and the codes of the different ones.
        self.filled, self.distinct = len(codes), np.flatnonzero(np.bincount(codes))
        #: A sample of those cells, in their order.
        self.cells = rows.spelled(codes[spread(len(codes))])

    @property
    def codes(self) -> Indices:
        return self.rows.column(self.index)

    @property
    def variety(self) -> int:
        return len(self.distinct)

    @property
    def repeats(self) -> bool:
        return self.variety < self.filled

    @cached_property
    def kind(self) -> Kind:
        if not self.cells:
            return "empty"
        if all(map(is_number, self.cells)):
            plain = (plain_number(cell.replace(",", ".")) or 0 for cell in self.cells)
            return "fraction" if any(number % 1 for number in plain) else "whole"
        return "time" if all(map(TIME.fullmatch, self.cells)) else "text"

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("whole", "fraction")

    @cached_property
    def shapes(self) -> set[str]:
        return {shape(cell[:100]) for cell in set(self.cells)}

    @cached_property
    def whole_numbers(self) -> Floats:
        """The sample as numbers, if it holds only digits, and else nothing."""
        digits = all(cell.isascii() and cell.isdigit() and len(cell) < 16 for cell in self.cells)
        return np.array(self.cells if digits else [], dtype=float)

    @cached_property
    def rises(self) -> bool:
        """Whether it holds whole numbers that never fall, and do rise."""
        steps = np.diff(self.whole_numbers)
        return bool(steps.any() and (steps >= 0).all())

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it goes up by one from row to row."""
        return self.rises and not self.repeats and np.ptp(self.whole_numbers) == len(self.rows) - 1

    @cached_property
    def ticks(self) -> bool:
        """Whether it rises in round steps, as the clock in a list of contacts does."""
        return self.rises and self.variety > 2 and not (self.whole_numbers % 10).any()

    @cached_property
    def holds_stamps(self) -> bool:
        """Whether it holds times, or numbers that could well be Unix times or dates."""
        stamps = all(map(_STAMP.fullmatch, self.cells))
        return self.kind == "time" or (stamps and not all(map(_ROUND.fullmatch, self.cells)))

    @cached_property
    def holds_codes(self) -> bool:
        """Whether its whole numbers are too large and too irregular to be counts, or a clock's."""
        numbers = self.whole_numbers
        large = len(numbers) > 0 and numbers.min() > 100 and np.ptp(numbers) > 5 * self.variety
        return bool(
            large and (numbers % 5).any() and not self.holds_stamps and not self.holds_years
        )

    @cached_property
    def holds_years(self) -> bool:
        years = self.whole_numbers
        return len(years) > 2 and years.min() > 1800 and years.max() < 2100 and any(years % 100)


def missing_texts(rows: Rows) -> Mask:
    return np.fromiter(map(MISSING.__contains__, rows.texts), bool, len(rows.texts))


def shape(cell: str) -> str:
    """Return the pattern of a cell's capitals, small letters and digits.

    >>> shape("Ann Lee"), shape("p20"), shape("JFK")
    ('Aa Aa', 'a0', 'A')
    """
    marks = (
        "0" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in cell
    )
    return re.sub(r"(.)\1+", r"\1", "".join(marks))
