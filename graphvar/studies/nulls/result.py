"""A correlation beside those that a null model gives."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphvar.utils.arrays import Floats

# Correlations that differ by less are equal.
ROUNDING = 1e-10


@dataclass(frozen=True, kw_only=True, eq=False)
class NullTest:
    """An observed correlation beside those of a null model, as `null_test` returns it.

    Attributes
    ----------
    model
        ``"rewire"`` or ``"shuffle"``.
    observed
        The correlation of the data.
    draws
        An array with the correlation in each draw.
    z_score
        How many standard deviations of the draws ``observed`` lies above their mean. It is None if
        the draws do not vary.
    p_value
        The share of the draws that are at least as large, with the data counted as one of them.
    p_value_below
        Likewise, the share of those that are at most as large.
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


def as_record(test: NullTest) -> dict[str, Any]:
    """Return a test in plain values, as JSON can hold them."""
    return {**vars(test), "draws": test.draws.tolist()}


def summary(model: str, observed: float, draws: Floats, notes: list[str]) -> NullTest:
    varies = np.ptp(draws) > ROUNDING
    return NullTest(
        model=model,
        observed=observed,
        draws=draws,
        z_score=float((observed - draws.mean()) / draws.std(ddof=1)) if varies else None,
        p_value=(1 + int((draws >= observed - ROUNDING).sum())) / (1 + len(draws)),
        p_value_below=(1 + int((draws <= observed + ROUNDING).sum())) / (1 + len(draws)),
        notes=notes,
    )
