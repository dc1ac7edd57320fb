"""Lay results out for a terminal."""

from collections.abc import Iterable, Sequence


def printable(value: object) -> str:
    """Return a name as text. Control characters in it must not reach the terminal."""
    name = str(value)
    return name if name.isprintable() else repr(name)


def aligned(header: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    """Return a table as lines, with numbers to six digits and a dash for None.

    >>> aligned(["name", "value"], [["a", 1 / 3], ["b", None]])
    ['name  value', 'a     0.333333', 'b     -']
    """
    cells = [list(header), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    return "-" if value is None else printable(value)
