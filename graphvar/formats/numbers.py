"""Read a column of numbers as people write them."""

import re
from collections.abc import Sequence

from graphvar.errors import FormatError
from graphvar.wording import quoted

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
# Spaces and apostrophes can only be thousands separators.
_SPACER = re.compile(r"(?<=\d)[ \u00a0\u202f'’](?=\d{3}(?!\d))")
_WITH_POINT = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
_WITH_COMMA = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?", re.ASCII)


def is_number(cell: str) -> bool:
    return any(_readings(cell))


def read_numbers(
    cells: Sequence[str], lines: Sequence[int], noun: str, *, decimal_commas: bool = False
) -> list[float]:
    """Return a column's numbers, with one decimal mark for all of it.

    ``decimal_commas`` says that the table is of the kind that usually has them.

    >>> read_numbers(["1,5", "2"], [1, 2], "weight")
    [1.5, 2.0]
    """
    if not decimal_commas and all(map(_PLAIN.fullmatch, cells)):
        return _floats(cells, cells, lines, noun)
    with_point, with_comma = zip(*map(_readings, cells), strict=True)
    for cell, line, *readings in zip(cells, lines, with_point, with_comma, strict=True):
        if not cell:
            raise FormatError(f"Line {line} has no {noun}. Fill it in, or remove the line.")
        if not any(readings):
            raise FormatError(f"Line {line}: the {noun} {quoted(cell)} is not a number.")
    if not all(with_point) and not all(with_comma):
        comma, point = with_point.index(""), with_comma.index("")
        raise FormatError(
            f"Line {lines[comma]} has a decimal comma ({quoted(cells[comma])}), but line "
            f"{lines[point]} a decimal point ({quoted(cells[point])}). Use one of them throughout."
        )
    if all(with_point) and all(with_comma):
        for cell, line, *readings in zip(cells, lines, with_point, with_comma, strict=True):
            first, second = map(float, readings)
            # 1.234 is plain enough in most tables, and so is 1,234 among decimal commas.
            if first != second and ("." in cell) == decimal_commas:
                raise FormatError(
                    f"Line {line}: the {noun} {quoted(cell)} could be {first:g} or {second:g}. "
                    "Leave out thousands separators, or add a fourth decimal."
                )
    use_comma = all(with_comma) and (decimal_commas or not all(with_point))
    return _floats(with_comma if use_comma else with_point, cells, lines, noun)


def _readings(cell: str) -> tuple[str, str]:
    """Return the cell in plain form if its decimal mark is a point, and if it is a comma."""
    cell = _SPACER.sub("", cell.replace("−", "-"))
    point = cell.replace(",", "") if _WITH_POINT.fullmatch(cell) else cell
    comma = cell.replace(".", "") if _WITH_COMMA.fullmatch(cell) else cell
    comma = "" if "." in comma else comma.replace(",", ".")
    return point if _PLAIN.fullmatch(point) else "", comma if _PLAIN.fullmatch(comma) else ""


def _floats(
    plain: Sequence[str], cells: Sequence[str], lines: Sequence[int], noun: str
) -> list[float]:
    numbers = list(map(float, plain))
    for number, cell, line in zip(numbers, cells, lines, strict=True):
        if number == 0 and re.match(r"[^eE]*[1-9]", cell):
            raise FormatError(f"Line {line}: the {noun} {quoted(cell)} is too small to hold.")
    return numbers
