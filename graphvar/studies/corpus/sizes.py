"""For each size, whether the real sets have smaller variances than the virtual ones."""

from dataclasses import dataclass, field

import numpy as np

from graphvar.studies.corpus.variances import SetVariances, rows_by_label
from graphvar.studies.corpus.virtual import VirtualVariances
from graphvar.studies.stats.mann_whitney import rank_test
from graphvar.utils.arrays import Floats
from graphvar.utils.progress import report


@dataclass(frozen=True, kw_only=True, eq=False)
class SizeResult:
    """The sets of one size against the virtual sets of that size.

    Attributes
    ----------
    count, mean_variance
        The number of real sets, and the mean of their variances.
    virtual_count, virtual_mean
        The same for the virtual sets. If there are none, the mean and the test are None.
    u, u_normalised, p_value, log10_p
        The `RankTest` of whether the real sets have smaller variances. ``u_normalised`` is the
        probability that a virtual set has the larger variance.
    variances, virtual_variances
        Arrays with the variance of each real set, and of each virtual one.
    """

    count: int
    mean_variance: float
    virtual_count: int = 0
    virtual_mean: float | None = None
    u: float | None = None
    u_normalised: float | None = None
    p_value: float | None = None
    log10_p: float | None = None
    variances: Floats = field(repr=False)
    virtual_variances: Floats = field(repr=False)


def compare_sizes(measured: SetVariances, virtual: VirtualVariances) -> dict[int, SizeResult]:
    """Return the result for each size from 2, smallest first."""
    by_size, results = rows_by_label(measured.sizes, np.flatnonzero(measured.sizes > 1)), {}
    for done, (size, rows) in enumerate(by_size.items()):
        report("Comparing sizes", done / len(by_size))
        real, null = measured.variances[rows], virtual.variances.get(size, np.empty(0))
        test = rank_test(real, null)._asdict() if len(null) else {}
        results[size] = SizeResult(
            count=len(real),
            mean_variance=float(real.mean()),
            virtual_count=len(null),
            virtual_mean=float(null.mean()) if len(null) else None,
            variances=real,
            virtual_variances=null,
            **test,
        )
    return results
