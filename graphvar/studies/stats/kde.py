"""Kernel density estimates of non-negative samples, for plots."""

from collections.abc import Sequence

import numpy as np

from graphvar.utils.arrays import Floats

POINTS = 200
# A few far values would squeeze all others into a corner.
MAX_QUANTILE = 0.998


def densities(samples: Sequence[Floats], points: int = POINTS) -> tuple[Floats, list[Floats]]:
    """Return a grid from about zero, and each sample's density on it. An empty one gets zeros.

    The kernel is Gaussian, with Silverman's bandwidth, and is reflected at zero.

    >>> grid, (density,) = densities([np.array([1.0, 2.0, 2.0, 3.0])])
    >>> round(float(grid[density.argmax()]), 1)
    2.0
    """
    from scipy.ndimage import gaussian_filter1d

    ends = [
        np.quantile(sample, MAX_QUANTILE) + 3 * _bandwidth(sample)
        for sample in samples
        if len(sample)
    ]
    step = (1.05 * max(ends, default=0) or 1) / points
    curves = []
    for sample in samples:
        # The bins run on past the grid, so that nothing is reflected at its far end.
        counts = np.histogram(sample.clip(0), 2 * points, (0, 2 * points * step))[0]
        density = counts / (max(len(sample), 1) * step)
        curves.append(gaussian_filter1d(density, max(_bandwidth(sample) / step, 1.5))[:points])
    return (np.arange(points) + 0.5) * step, curves


def _bandwidth(sample: Floats) -> float:
    return 1.06 * float(sample.std()) * len(sample) ** -0.2 if len(sample) else 0
