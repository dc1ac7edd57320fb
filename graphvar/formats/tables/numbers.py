"""Read a column of numbers as people write them."""

import contextlib
import re
from collections.abc import Callable, Sequence

import numpy as np

from graphvar.errors import FormatError
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import quoted

# As R, pandas, MATLAB, databases, spreadsheets and people write a value that they do not have.
MISSING = frozenset([
    "", "NA", "na", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "None",
    "-nan", "\\N", "-", "–", "—", ".",
])  # fmt: skip
_MISSING_IN_ANY_CASE = {word.lower() for word in MISSING}
_INFINITE = re.compile(r"[+-]?(inf(inity)?|∞)", re.IGNORECASE)
_PLAIN = re.compile(r"[+-]?(\d++(\.\d*+)?|\.\d++)([eE][+-]?\d++)?", re.ASCII)
_WHOLE_FLOAT = re.compile(r"\d++\.0++|\d(\.\d++)?[eE]\+(0\d|1[0-4])", re.ASCII)
_NOT_PLAIN = re.compile(r"[^0-9.eE+-]")
# Spaces and apostrophes can only be thousands separators.
_SPACER = re.compile(r"(?<=\d)[ \u00a0\u202f'’](?=\d{3}(?!\d))")
_WITH_POINT = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})++(\.\d*)?", re.ASCII)
_WITH_COMMA = re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})++(,\d*)?", re.ASCII)


def is_number(cell: str) -> bool:
    return any(_readings(cell))


def is_missing(cell: str) -> bool:
    """Return whether a cell that should hold a number has none. Among names, "Na" would be one."""
    return cell.lower() in _MISSING_IN_ANY_CASE


def is_infinite(cell: str) -> bool:
    return bool(_INFINITE.fullmatch(cell))


def as_whole(name: str) -> str:
    """Return a whole number that was written as a float in its digits, and any other name as it is.

    pandas turns whole numbers into floats in a column with gaps, and NumPy and R do so anywhere.

    >>> as_whole("7.0"), as_whole("1e+05"), as_whole("7.5")
    ('7', '100000', '7.5')
    """
    if not _WHOLE_FLOAT.fullmatch(name):
        return name
    if "+" not in name:
        return name.partition(".")[0]
    return str(int(float(name))) if float(name).is_integer() else name


def plain_number(text: str) -> int | float | None:
    """Return the number in a text that a program wrote, or None.

    >>> plain_number("12"), plain_number("1e3"), plain_number("1_000")
    (12, 1000.0, None)
    """
    if not _PLAIN.fullmatch(text):
        return None
    return int(text) if len(text) < 19 and text.lstrip("+-").isdigit() else float(text)


def read_numbers(
    cells: Sequence[str],
    locate: Callable[[int], str],
    noun: str,
    remedy: str = "Mend it.",
    *,
    decimal: str | None = None,
    expect_commas: bool = False,
) -> Floats:
    """Return a column's numbers, with one decimal mark for all of it.

    ``locate`` tells where a cell is, such as "Line 3". ``decimal`` is the mark, if it is known, and
    ``expect_commas`` says that the table is of the kind that usually has decimal commas.

    >>> read_numbers(["1,5", "2"], lambda i: f"Line {i + 1}", "weight").tolist()
    [1.5, 2.0]
    """
    numbers, joined = None, "".join(cells)
    points_are_decimal = "." not in joined or decimal == "." or not (decimal or expect_commas)
    if points_are_decimal and not _NOT_PLAIN.search(joined):
        with contextlib.suppress(ValueError):
            numbers = np.fromiter(map(float, cells), float, len(cells))
    if numbers is None:
        plain = _in_plain_form(cells, locate, noun, remedy, decimal, expect_commas)
        numbers = np.fromiter(map(float, plain), float, len(cells))
    for i in np.flatnonzero((numbers == 0) | np.isinf(numbers)).tolist():
        if re.match(r"[^eE1-9]*[1-9]", cells[i]):
            size = "large" if numbers[i] else "small"
            raise FormatError(
                f"{locate(i)}: the {noun} {quoted(cells[i])} is too {size} to hold. Rescale it."
            )
    return numbers


def _in_plain_form(
    cells: Sequence[str],
    locate: Callable[[int], str],
    noun: str,
    remedy: str,
    decimal: str | None,
    expect_commas: bool,
) -> list[str]:
    with_point, with_comma = [], []
    for i, cell in enumerate(cells):
        point, comma = _readings(cell)
        if not cell:
            raise FormatError(f"{locate(i)} has no {noun}. {remedy}")
        if not {".": point, ",": comma, None: point or comma}[decimal]:
            mark = f" with the decimal mark {quoted(decimal)}" if point or comma else ""
            raise FormatError(
                f"{locate(i)}: the {noun} {quoted(cell)} is not a number{mark}. {remedy}"
            )
        with_point.append(point)
        with_comma.append(comma)
    if decimal:
        return with_point if decimal == "." else with_comma
    if not all(with_point) and not all(with_comma):
        first, second = with_point.index(""), with_comma.index("")
        raise FormatError(
            f"{locate(first)} has a decimal comma ({quoted(cells[first])}), but "
            f"{locate(second).lower()} a decimal point ({quoted(cells[second])}). "
            "Use one of them throughout."
        )
    if not all(with_point) or not all(with_comma):
        return with_point if all(with_point) else with_comma
    for i, (cell, point, comma) in enumerate(zip(cells, with_point, with_comma, strict=True)):
        # 1.234 is plain enough in most tables, and so is 1,234 among decimal commas.
        if ("." in cell) == expect_commas and float(point) != float(comma):
            raise FormatError(
                f"{locate(i)}: the {noun} {quoted(cell)} could be {float(point):g} or "
                f"{float(comma):g}. Choose the decimal mark, or leave out thousands separators."
            )
    return with_comma if expect_commas else with_point


def _readings(cell: str) -> tuple[str, str]:
    """Return the cell in plain form if its decimal mark is a point, and if it is a comma."""
    if cell.isdigit() and cell.isascii():
        return cell, cell
    cell = _SPACER.sub("", cell.replace("−", "-"))
    point = cell.replace(",", "") if _WITH_POINT.fullmatch(cell) else cell
    comma = cell.replace(".", "") if _WITH_COMMA.fullmatch(cell) else cell
    comma = "" if "." in comma else comma.replace(",", ".")
    return point if _PLAIN.fullmatch(point) else "", comma if _PLAIN.fullmatch(comma) else ""
