"""Small pieces of the sentences in notes and errors."""

import re
from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """Return a count with its noun.

    >>> counted(1, "node"), counted(1060, "node")
    ('1 node', '1,060 nodes')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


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
