"""Check that a file's entries are distances, and fill in their matrix."""

import re

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Entries
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.memory import Budget
from graphvar.utils.wording import counted, listed, quoted

# What is left of an exact zero, or of symmetry, after arithmetic in single precision.
_NOISE = 1e-6
# "1" and "1.4" agree to the digits of the first, but nobody would call them the same distance.
_MAX_ROUNDING = 0.02
_FRACTION = re.compile(r"[.,](\d+)(?:[eE]([+-]?\d{1,3}))?$")


def distance_matrix(entries: Entries, context: ParseContext) -> Floats:
    """Return the symmetric matrix. Every pair must be given, and alike wherever it is."""
    size = len(entries.nodes)
    _require_zero_diagonal(entries)
    entries.refuse_negatives("distance", entries.rows != entries.columns)
    given = np.flatnonzero(entries.rows != entries.columns)
    rows, columns, values = entries.rows[given], entries.columns[given], entries.values[given]
    keys = np.minimum(rows, columns).astype(np.int64) * size + np.maximum(rows, columns)
    pairs, first, rank = np.unique(keys, return_index=True, return_inverse=True)
    _require_every_pair(entries, pairs)
    counts, held = np.bincount(rank), np.bincount(rank, values > 0)
    # NumPy's `triu` pads with zeros, so that no pair has a distance both ways.
    if entries.written.matrix and counts.min() == 2 and held.max() == 1:
        context.notes.append("One triangle holds only zeros, so the other was used.")
        values = np.bincount(rank, values)[rank].astype(float)
    firsts = values[first][rank]
    unlike = np.flatnonzero(abs(values - firsts) > _NOISE * np.maximum(values, firsts))
    for i in unlike.tolist():
        _require_agreement(entries, int(given[first[rank[i]]]), int(given[i]))
    if len(unlike):
        context.notes.append(
            f"Took the mean of {counted(len(unlike), 'pair')} of distances that differ by rounding."
        )
    Budget(f"The distances between {counted(size, 'node')}").require(16 * size**2)
    matrix = np.zeros((size, size))
    matrix.flat[pairs] = np.bincount(rank, values / counts[rank])
    return matrix + matrix.T


def _require_zero_diagonal(entries: Entries) -> None:
    diagonal = np.flatnonzero(entries.rows == entries.columns)
    values = entries.values[diagonal]
    for entry in diagonal[abs(values) > _NOISE * entries.values.max(initial=0)][:1].tolist():
        remedy = "Mend it."
        if np.allclose(values, 1):
            remedy = "A diagonal of ones suggests similarities: turn them into distances."
        raise FormatError(
            f"{entries.locate(entry)}: the distance from "
            f"{quoted(entries.nodes[entries.rows[entry]])} to itself is "
            f"{quoted(entries.cell(entry))}, not 0. {remedy}"
        )


def _require_every_pair(entries: Entries, pairs: Indices) -> None:
    size = len(entries.nodes)
    if size < 2:
        raise FormatError("The file gives no distance between two nodes of the graph.")
    if not (missing := size * (size - 1) // 2 - len(pairs)):
        return
    low, high = np.divmod(pairs, size)
    node = int((np.bincount(np.append(low, high), minlength=size) < size - 1).argmax())
    partners = np.concatenate([high[low == node], low[high == node], [node]])
    other = int(np.setdiff1d(np.arange(size), partners)[0])
    more = f", nor for {counted(missing - 1, 'other pair')}" if missing > 1 else ""
    remedy = "Give one for every pair of the file's nodes."
    if entries.unknown:
        remedy = f"Give one, or correct the names that are no nodes: {listed(entries.unknown)}."
    raise FormatError(
        f"There is no distance between {quoted(entries.nodes[node])} and "
        f"{quoted(entries.nodes[other])}{more}. {remedy}"
    )


def _require_agreement(entries: Entries, earlier: int, later: int) -> None:
    one, other = entries.values[[earlier, later]]
    rounding = sum(_last_digit(entries.cell(entry)) for entry in (earlier, later)) / 2
    if abs(one - other) > min(rounding * (1 + _NOISE), _MAX_ROUNDING * max(one, other)):
        raise FormatError(
            f"{entries.locate(later)}: the distance between {entries.pair(later)} is "
            f"{quoted(entries.cell(later))}, but {quoted(entries.cell(earlier))} on "
            f"{entries.locate(earlier).lower()}. Make it the same in both directions."
        )


def _last_digit(cell: str) -> float:
    """Return what a number's last decimal is worth. A whole number is exact.

    >>> _last_digit("1.25"), _last_digit("1.25e3"), _last_digit("12")
    (0.01, 10.0, 0.0)
    """
    found = _FRACTION.search(cell)
    return float(f"1e{int(found[2] or 0) - len(found[1])}") if found else 0.0
