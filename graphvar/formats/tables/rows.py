"""Split lines into rows of cells."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.options import SEPARATORS
from graphvar.utils.arrays import Indices, Mask
from graphvar.utils.memory import reserve
from graphvar.utils.threads import cached_property
from graphvar.utils.wording import quoted

EMPTY = 0
BYTES_PER_TEXT = 150
_BATCH = 2**14
# R quotes every name. Such a line splits several times as fast without the csv module.
_NEEDLESSLY_QUOTED = {
    mark: re.compile(rf'(?:(?:"[^"{mark}]*+"|[^"\t{mark}]++)(?:[{mark}]|$))++')
    for mark in SEPARATORS
}


@dataclass(frozen=True)
class Rows:
    """Rows of trimmed cells. A cell is a code, its index in ``texts``, so it takes four bytes."""

    texts: list[str]
    codes: Indices
    #: For each row: where it starts in ``codes``, its cells up to the last full one, and its line.
    starts: Indices
    widths: Indices
    lines: Indices

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, kept: slice | Mask) -> "Rows":
        return replace(
            self, starts=self.starts[kept], widths=self.widths[kept], lines=self.lines[kept]
        )

    @cached_property
    def usual_width(self) -> int:
        """The commonest width; of equals, the one that comes first."""
        return int(self.widths[np.bincount(self.widths)[self.widths].argmax()]) if len(self) else 0

    @property
    def lone_cells_on_top(self) -> int:
        """The number of rows of one cell that come first, as titles do."""
        return int((self.widths == 1).argmin()) if len(self) else 0

    def cells(self, row: int) -> list[str]:
        start = self.starts[row]
        return self.spelled(self.codes[start : start + self.widths[row]])

    def column(self, index: int) -> Indices:
        """Return a column's codes. A row that stops short of it has an empty cell there."""
        there = index < self.widths
        return np.where(there, self.codes[np.where(there, self.starts + index, 0)], EMPTY)

    def spelled(self, codes: Indices) -> list[str]:
        return list(map(self.texts.__getitem__, codes.tolist()))

    def without_first(self, columns: int) -> "Rows":
        widths = np.maximum(self.widths - columns, 0)
        return replace(self, starts=self.starts + columns, widths=widths)

    def filled(self) -> tuple[Indices, Indices, Indices]:
        """Return the row, the column and the code of each cell, row by row."""
        row = np.repeat(np.arange(len(self), dtype=np.int32), self.widths)
        column = np.arange(len(row), dtype=np.int32)
        column -= (np.cumsum(self.widths) - self.widths).astype(np.int32)[row]
        return row, column, self.codes[self.starts.astype(np.int32)[row] + column]


class _Codes(dict[str, int]):
    """Gives each text a code when it is first seen. Padding makes no difference."""

    def __init__(self) -> None:
        super().__init__({"": EMPTY})
        self.texts, self._cells = [""], 0

    def __missing__(self, cell: str) -> int:
        if (text := cell.strip()) != cell:
            return self[text]
        code = self[text] = len(self.texts)
        self.texts.append(text)
        return code

    def batch(
        self, cells: list[str], stops: list[int], lines: list[int]
    ) -> tuple[Indices, Indices, Indices]:
        """Return the codes, widths and lines of rows, less empty rows and trailing empty cells."""
        self._cells += len(cells)
        limits.CELLS.check(self._cells)
        # How many cells differ, or are empty, only shows as they are read.
        reserve(limits.READING, BYTES_PER_TEXT * len(self) + limits.CELLS.bytes_each * self._cells)
        codes = np.fromiter(map(self.__getitem__, cells), np.int32, len(cells))
        bounds = np.array([0, *stops], dtype=np.int32)
        after_last_full = np.maximum.accumulate(np.arange(len(codes) + 1) * np.append(0, codes > 0))
        ends = np.maximum(after_last_full[bounds[1:]], bounds[:-1])
        widths = (ends - bounds[:-1]).astype(np.int32)
        kept = np.arange(len(codes)) < np.repeat(ends, np.diff(bounds))
        return codes[kept], widths[widths > 0], np.array(lines, dtype=np.int32)[widths > 0]


def split_rows(
    lines: Iterable[tuple[int, str]],
    separator: str,
    is_comment: Callable[[str], bool] = lambda text: False,
) -> Rows:
    """Return the rows that hold anything. A space as the separator stands for any white space.

    ``is_comment`` sees the lines that start with # or %, but not those inside a quoted cell.
    """
    known, batches, lines = _Codes(), [], iter(lines)
    at = None if separator == " " else separator
    # Cells are coded in batches, because a step per cell or per row would double the time.
    cells: list[str] = []
    stops: list[int] = []
    numbers: list[int] = []
    for line, text in lines:
        if not text or (("#" in text or "%" in text) and is_comment(text)):
            continue
        cells += _quoted_cells(line, text, lines, separator) if '"' in text else text.split(at)
        stops.append(len(cells))
        numbers.append(line)
        if stops[-1] > _BATCH:
            batches.append(known.batch(cells, stops, numbers))
            cells, stops, numbers = [], [], []
    batches.append(known.batch(cells, stops, numbers))
    codes, widths, row_lines = map(np.concatenate, zip(*batches, strict=True))
    return Rows(known.texts, codes, np.cumsum(widths) - widths, widths, row_lines)


def cells_of(text: str, separator: str) -> list[str]:
    """Return the cells of one line alone, or none if it does not split cleanly."""
    try:
        cells = text.split(None if separator == " " else separator)
        cells = _quoted_cells(0, text, iter(()), separator) if '"' in text else cells
    except FormatError:
        return []
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def distinct(codes: Indices) -> tuple[Indices, Indices, Indices]:
    """Return the codes in order of appearance, where each first is, and each cell's rank in them.

    >>> [part.tolist() for part in distinct(np.array([7, 2, 7]))]
    [[7, 2], [0, 1], [0, 1, 0]]
    """
    first = np.full(int(codes.max(initial=0)) + 1, len(codes))
    np.minimum.at(first, codes, np.arange(len(codes)))
    indices = np.sort(first[first < len(codes)])
    rank = np.zeros(len(first), dtype=np.intp)
    rank[codes[indices]] = np.arange(len(indices))
    return codes[indices], indices, rank[codes]


def _quoted_cells(
    line: int, text: str, more: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    if _NEEDLESSLY_QUOTED[separator].fullmatch(text):
        return text.replace('"', "").split(separator)
    if separator == " ":
        text = text.replace("\t", " ").strip()
    elif '" ' in text:
        # The csv module takes padding before a quoted cell, but not after it.
        edge = re.escape(separator)
        text = re.sub(rf'((?:^|{edge}) *"(?:[^"]|"")*+")( ++(?={edge}|$))?', r"\1", text)
    pieces = (piece + "\n" for piece in chain([text], (following for _, following in more)))
    try:
        return next(csv.reader(pieces, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise FormatError(
            f"Line {line} has a quote that is not closed at the end of its cell: {quoted(text)}. "
            "Close it, and double any quote inside a name."
        ) from None


def as_indices(values: Any) -> Indices:
    return np.asarray(values, dtype=np.intp)
