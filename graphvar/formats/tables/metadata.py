"""Tell a column of row numbers, years or times from one of nodes or weights."""

import re

import numpy as np

from graphvar.formats.tables.table import Table

_STAMP = re.compile(
    r"([5-9]\d{8}|[12]\d{9})(\d{3}|\d{6}|\d{9}|\.\d+)?"  # since 1970, from about 1985 on
    r"|(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?"
    r"|(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2})([T ].*)?|\d\d?:\d\d.*"
)
# A short run such as 1, 2, 3 is more often made-up weights than the numbers of the rows.
LONGEST_RUN_OF_WEIGHTS = 12


def kind_of_metadata(table: Table, column: int, shortest_run: int) -> str | None:
    """Return "ids", "years" or "timestamps" if a column's cells look like those."""
    cells = table.sample(column)
    if not cells:
        return None
    round_number = re.compile(r"\d+000000(\.0*)?")
    if all(map(_STAMP.fullmatch, cells)) and not all(map(round_number.fullmatch, cells)):
        return "timestamps"
    if not _are_whole(cells):
        return None
    numbers = np.array(cells, dtype=np.int64)
    if len(cells) >= (shortest_run if numbers[0] else 3) and (np.diff(numbers) == 1).all():
        return "ids"
    years = len(cells) > 2 and ((numbers > 1800) & (numbers < 2100)).all()
    return "years" if years and column > 1 and (numbers % 100).any() else None


def ticks_like_a_clock(cells: list[str]) -> bool:
    """Lists of contacts open each line with a time that rises in round steps."""
    times = rising_numbers(cells)
    return len(set(times)) > 2 and not any(time % 10 for time in times)


def rising_numbers(cells: list[str]) -> list[int]:
    """Return a long column of whole numbers that never fall, or else nothing."""
    if len(cells) <= LONGEST_RUN_OF_WEIGHTS or not _are_whole(cells):
        return []
    numbers = list(map(int, cells))
    return numbers if numbers == sorted(numbers) else []


def _are_whole(cells: list[str]) -> bool:
    return all(cell.isascii() and cell.isdigit() and len(cell) < 19 for cell in cells)
