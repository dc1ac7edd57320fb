"""Split numbered lines into rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from graphvar.errors import FormatError
from graphvar.wording import quoted


class Row(NamedTuple):
    line: int
    cells: list[str]


def split_rows(
    lines: Iterable[tuple[int, str]],
    separator: str,
    skip: Callable[[str], bool] = lambda text: False,
) -> Iterator[Row]:
    """Yield the rows that hold anything, trimmed, and without empty cells at the end.

    A space as the separator stands for any run of white space. ``skip`` sees each line that
    would start a row, but not those inside a quoted cell.
    """
    lines = iter(lines)
    for line, text in lines:
        if skip(text):
            continue
        if '"' in text:
            cells = _quoted_cells(line, text, lines, separator)
        else:
            cells = text.split(None if separator == " " else separator)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(line, cells)


def cells_of(text: str, separator: str) -> list[str]:
    """Return the cells of one line alone, or none if it does not split cleanly."""
    try:
        return next((row.cells for row in split_rows([(0, text)], separator)), [])
    except FormatError:
        return []


def usual_width(rows: list[Row]) -> int:
    return Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0


def _quoted_cells(
    line: int, text: str, more: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    if separator == " ":
        text = text.replace("\t", " ").strip()
    # The csv module takes padding before a quoted cell, but not after it.
    edge = re.escape(separator)
    text = re.sub(rf'((?:^|{edge}) *"(?:[^"]|"")*+")( +(?={edge}|$))?', r"\1", text)
    pieces = (piece + "\n" for piece in chain([text], (following for _, following in more)))
    try:
        return next(csv.reader(pieces, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise FormatError(
            f"Line {line} has a quote that is not closed at the end of its cell: {quoted(text)}."
        ) from None
