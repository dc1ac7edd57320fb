"""A statistic beside those that a null model gives."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphvar.utils.arrays import Floats
from graphvar.utils.tabular import Tabular

# Correlations that differ by less are equal.
ROUNDING = 1e-10


@dataclass(frozen=True, kw_only=True, eq=False)
class NullTest(Tabular):
    """An observed statistic beside those of a null model.

    `null_test` and `pearson_test` return one for a correlation, and `variance_test` for a variance.

    Attributes
    ----------
    model
        ``"rewire"``, ``"shuffle"``, ``"permutation"`` or ``"spectral"``.
    observed
        The statistic of the data.
    draws
        An array with the statistic in each draw.
    z_score
        How many standard deviations of the draws ``observed`` lies above their mean. It is None if
        the draws do not vary.
    p_value
        The share of the draws that are at least as large, with the data counted as one of them.
    p_value_below
        Likewise, the share of those that are at most as large.
    p_value_two_sided
        Twice the smaller of the two, or 1.
    notes
        Sentences on what limits the test, such as a graph that is hard to rewire.

    Examples
    --------
    >>> from graphvar import null_test
    >>> ring = nx.cycle_graph(30)
    >>> test = null_test(ring, dict.fromkeys(ring.edges, 1), "shuffle", draws=9)
    >>> test.draws.shape, test.p_value, test.p_value_below
    ((9,), 0.1, 1.0)
    """

    model: str
    observed: float
    draws: Floats = field(repr=False)
    z_score: float | None
    p_value: float
    p_value_below: float
    notes: list[str]

    @property
    def p_value_two_sided(self) -> float:
        """Twice the smaller of the two p-values, or 1."""
        return min(1.0, 2 * min(self.p_value, self.p_value_below))


def as_record(test: NullTest) -> dict[str, Any]:
    """Return a test in plain values, as JSON can hold them."""
    return {**vars(test), "draws": test.draws.tolist()}


def summary(
    model: str, observed: float, draws: Floats, notes: list[str], tie: float = ROUNDING
) -> NullTest:
    """A draw within ``tie`` of the observed value counts on both sides."""
    varies = len(draws) > 1 and np.ptp(draws) > tie
    return NullTest(
        model=model,
        observed=observed,
        draws=draws,
        z_score=float((observed - draws.mean()) / draws.std(ddof=1)) if varies else None,
        p_value=(1 + int((draws >= observed - tie).sum())) / (1 + len(draws)),
        p_value_below=(1 + int((draws <= observed + tie).sum())) / (1 + len(draws)),
        notes=notes,
    )
