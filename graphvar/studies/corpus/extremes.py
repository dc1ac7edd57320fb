"""How coherent each set is, on a scale that is fair across sizes, and the sets at its two ends."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphvar.studies.corpus.variances import SetVariances, rows_by_label
from graphvar.studies.corpus.virtual import VirtualVariances
from graphvar.studies.stats.mann_whitney import TIE
from graphvar.utils.arrays import Floats
from graphvar.utils.progress import report

EXTREMES = 20


@dataclass(frozen=True, kw_only=True)
class RankedSet:
    """One of the most or the least coherent sets.

    Attributes
    ----------
    name, group
        The set's name, and its group or None.
    size
        Its number of mentions.
    variance
        Its variance, with mass in proportion to the mentions.
    z_score
        Its score among the virtual sets that have as many distinct nodes. Below zero, it is more
        coherent than their mean.
    members
        Each node with its number of mentions, the most frequent first.
    """

    name: str
    group: str | None
    size: int
    variance: float
    z_score: float
    members: dict[Hashable, int]


class Extremes(NamedTuple):
    #: For every set. It is NaN where there is nothing to compare.
    z_scores: Floats
    most_coherent: list[RankedSet]
    least_coherent: list[RankedSet]


def find_extremes(
    measured: SetVariances, virtual: VirtualVariances, count: int = EXTREMES
) -> Extremes:
    """Return the sets at both ends. Of sets with the same nodes, only one is listed."""
    scores = _z_scores(measured, virtual)
    order = np.argsort(scores, kind="stable")[: np.isfinite(scores).sum()].tolist()
    middle = (len(order) + 1) // 2
    halves = order[:middle], order[middle:][::-1]
    return Extremes(scores, *(_first_distinct(measured, scores, half, count) for half in halves))


def _z_scores(measured: SetVariances, virtual: VirtualVariances) -> Floats:
    """Score each set among the virtual sets that have as many distinct nodes.

    Repeating a node lowers the variance without bringing any two nodes nearer. So each variance
    is divided by ``1 − Σp²``, the probability that two mentions are of different nodes.
    """
    squares = measured.corpus.mentions.power(2).sum(axis=1)
    counts, scores = measured.node_counts, np.full(len(measured.sizes), np.nan)
    for count, rows in rows_by_label(counts, np.flatnonzero(counts > 1)).items():
        report("Ranking the sets")
        null = virtual.variances.get(count)
        if null is not None and null.std() > TIE * null.mean():
            differing = 1 - squares[rows] / measured.sizes[rows].astype(float) ** 2
            as_if_even = measured.variances[rows] * (1 - 1 / count) / differing
            scores[rows] = (as_if_even - null.mean()) / null.std()
    return scores


def _first_distinct(
    measured: SetVariances, scores: Floats, rows: list[int], count: int
) -> list[RankedSet]:
    corpus, sets = measured.corpus, measured.corpus.sets
    starts, nodes = corpus.mentions.indptr, corpus.mentions.indices
    found: dict[bytes, int] = {}
    for row in rows:
        if len(found) == count:
            break
        found.setdefault(nodes[starts[row] : starts[row + 1]].tobytes(), row)
    return [
        RankedSet(
            name=sets.names[row],
            group=sets.groups[row] if len(sets.groups) else None,
            size=int(measured.sizes[row]),
            variance=float(measured.variances[row]),
            z_score=float(scores[row]),
            members=corpus.members(row),
        )
        for row in found.values()
    ]
