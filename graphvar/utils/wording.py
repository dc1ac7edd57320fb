"""Small pieces of the sentences in notes and errors."""

import math
import re
from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """Return a count with its noun.

    >>> counted(1, "node"), counted(1060, "node")
    ('1 node', '1,060 nodes')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def with_error(value: float, error: float, digits: int = 10) -> str:
    """Return an estimate down to the second digit of its error, or an exact value to ``digits``.

    >>> with_error(0.123456, 0.00123), with_error(123456.7, 2345), with_error(1 / 3, 0, digits=4)
    ('≈ 0.1235 ± 0.0012', '≈ 123500 ± 2300', '0.3333')
    >>> with_error(1.23456e-7, 2.34e-10)
    '≈ 1.2346e-07 ± 2.3e-10'
    """
    if not error:
        return f"{value:.{digits}g}"
    last = _exponent(error) - 1
    return f"≈ {_down_to(value, last)} ± {_down_to(error, last)}"


def _exponent(number: float) -> int:
    return math.floor(math.log10(abs(number)))


def _down_to(number: float, last: int) -> str:
    """Return a number whose last digit stands for ``10**last``."""
    number = round(number, -last) or 0
    if number and not 1e-4 <= abs(number) < 1e10:
        return f"{number:.{min(_exponent(number) - last, 15)}e}"
    return f"{number:.{max(0, min(-last, 15))}f}"


def quoted(value: object) -> str:
    """Return a user's value, short and on one line, for use inside a sentence."""
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:57] + "...")
    return " ".join(str(value).split())[:60]


def listed(values: Sequence[object], most: int = 5) -> str:
    """Return the first few of a user's values.

    >>> listed(["a", "b", "c"], most=2)
    "'a', 'b' and 1 more"
    """
    shown = ", ".join(quoted(value) for value in values[:most])
    return shown if len(values) <= most else f"{shown} and {len(values) - most:,} more"


def normal_name(name: str) -> str:
    """Return a column's name without case, spaces or punctuation.

    >>> normal_name("Edge_Weight ")
    'edgeweight'
    """
    return re.sub(r"[\W_]+", "", name.lower())
