"""Orders of a table's columns: by their names, where those are times, or by their likeness."""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from graphvar.utils.arrays import Floats

_NUMBERED = re.compile(r"(\D*?)((?<!\w)-?\d{1,15}(?:\.\d+)?|\d{1,15}(?:\.\d+)?)(\D*)", re.ASCII)
_DATED = re.compile(r"(\D*)(\d{4})(?:[-/](\d\d)(?:[-/](\d\d))?|[- ]?Q([1-4]))(\D*)", re.ASCII)
_YEARS = range(1500, 2200)
# After any other word a number is only a name, as in "column 3" or the receptors "D1" and "D2".
_STEPS = re.compile(
    r"(^|[^a-z])(t|time|step|year|month|week|day|hour|wave|round|period|age)[\W_]*$"
)
# Finding the best order of the leaves takes cubic time.
MAX_COLUMNS_FOR_OPTIMAL_ORDER = 500


def column_positions(names: Sequence[str]) -> dict[str, float]:
    """Return the longest series of three or more columns, in order, each with its place in time.

    >>> column_positions(["area", "gdp2010", "gdp1990", "gdp2000"])
    {'gdp1990': 1990.0, 'gdp2000': 2000.0, 'gdp2010': 2010.0}
    >>> column_positions(["D1", "D2", "D3"])
    {}
    """
    series: dict[tuple[str, str], dict[str, float]] = {}
    for name in names:
        if found := _position(name[:200]):
            series.setdefault(found[0], {})[name] = found[1]
    usable = (own for own in series.values() if len(own) == len(set(own.values())) > 2)
    return dict(sorted(max(usable, key=len, default={}).items(), key=lambda item: item[1]))


def cluster_order(dissimilarities: Floats) -> list[int]:
    """Return an order that puts like columns side by side, by average linkage. NaN is unlike.

    >>> cluster_order(np.array([[0, 9, 1], [9, 0, 7], [1, 7, 0.0]])) in ([0, 2, 1], [1, 2, 0])
    True
    """
    from scipy.cluster import hierarchy

    count = len(dissimilarities)
    if count < 3:
        return list(range(count))
    condensed = dissimilarities[np.triu_indices(count, 1)]
    condensed = np.nan_to_num(condensed / (np.nanmax(condensed, initial=0) or 1), nan=2)
    optimal = count <= MAX_COLUMNS_FOR_OPTIMAL_ORDER
    tree = hierarchy.linkage(condensed, "average", optimal_ordering=optimal)
    return [int(leaf) for leaf in hierarchy.leaves_list(tree)]


def _position(name: str) -> tuple[tuple[str, str], float] | None:
    """Return the words around a name's time, and that time."""
    if dated := _DATED.fullmatch(name):
        before, year, month, day, quarter, after = dated.groups()
        try:
            when = date(int(year), int(month or 3 * int(quarter) - 2), int(day or 1))
        except ValueError:
            return None
        return (before, after), when.year + (when.timetuple().tm_yday - 1) / 366
    if not (numbered := _NUMBERED.fullmatch(name)):
        return None
    before, number, after = numbered.groups()
    is_year = number.isdigit() and int(number) in _YEARS and before != "column "
    if is_year or not before + after or _STEPS.search(before.lower()):
        return (before, after), float(number)
    return None
