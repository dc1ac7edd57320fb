"""What a maximisation of the variance returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

from graphvar.utils.arrays import Floats
from graphvar.utils.tabular import Columns, Tabular


@dataclass(frozen=True, kw_only=True)
class MaxVariance(Tabular):
    """The distribution of maximum variance on a graph, or the best one that was found.

    `max_variance` returns it.

    Attributes
    ----------
    variance
        The variance of ``distribution``.
    support
        The nodes with positive mass, in node order: the graph's boundary.
    distribution
        Node → mass, for every node. It is exactly zero outside the support.
    gap
        No distribution's variance exceeds ``variance`` by more than this. Where the variance is
        concave, it is the certificate ``max(Dp) − pᵀDp``.
    exact
        Whether the gap is at most 1e-9 of the variance, and sampling, if any, left no node in
        doubt. If not, ``variance`` is only a lower bound on the maximum.
    failure_chance
        The most that the probability can be that ``gap``, and so ``exact``, is wrong. It is zero
        unless the proof rests on sampling. ``variance`` is never an estimate.

    Examples
    --------
    >>> from graphvar import max_variance
    >>> best = max_variance(nx.path_graph(3))
    >>> best.distribution, best.exact
    ({0: 0.5, 1: 0.0, 2: 0.5}, True)
    """

    variance: float
    support: list[Hashable]
    distribution: dict[Hashable, float] = field(repr=False)
    gap: float
    exact: bool
    failure_chance: float = 0.0

    def _columns(self) -> Columns:
        nodes = sorted(self.support, key=lambda node: -self.distribution[node])
        return {"node": nodes, "mass": [self.distribution[node] for node in nodes]}


class Solution(NamedTuple):
    """A method's answer, before it is certified."""

    p: Floats
    #: None if the variance is concave. Otherwise, a variance that no distribution exceeds.
    upper_bound: float | None = None
    #: Why it is not taken to be concave, as the end of a sentence.
    cause: str = ""
