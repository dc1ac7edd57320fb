"""A correlation beside those that a null model gives."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphvar.utils.arrays import Floats

# Correlations that differ by less are equal.
ROUNDING = 1e-10


@dataclass(frozen=True, kw_only=True, eq=False)
class NullTest:
    """What `null_test` returns."""

    #: "rewire" or "shuffle".
    model: str
    #: The correlation of the data.
    observed: float
    #: The correlation in each draw.
    draws: Floats = field(repr=False)
    #: How many standard deviations of the draws it lies above their mean, if they vary.
    z_score: float | None
    #: The share of the draws that are at least as large, with the data counted as one of them.
    p_value: float
    #: Likewise, of those that are at most as large.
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
