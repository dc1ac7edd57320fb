"""The runs as pictures: the density of support nodes on the domain, and by distance to its rim."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from graphvar.generators.domains import span_of
from graphvar.studies.boundary.runs import Run
from graphvar.utils.arrays import Floats

CELLS = 160
# The width of the Gaussian that smooths the map, in cells.
_BANDWIDTH = 2.4


class DensityMap:
    """A grid over the square that starts at the lower left corner of the box around a shape."""

    def __init__(self, shape: Any) -> None:
        import shapely

        self.corner, self.side = shape.bounds[:2], span_of(shape)
        self._edges = [np.linspace(low, low + self.side, CELLS + 1) for low in self.corner]
        x, y = np.meshgrid(*((edges[1:] + edges[:-1]) / 2 for edges in self._edges))
        self.inside = shapely.contains_xy(shape, x, y)
        # Near the rim, part of the Gaussian lies outside, where no node can be.
        self._cover = np.maximum(_smoothed(self.inside.astype(float)), 0.05)
        self._cells = shape.area / (self.side / CELLS) ** 2

    def of(self, points: Floats) -> Floats:
        """Return the points' density in rows of rising y, as a multiple of an even spread."""
        counts = np.histogram2d(points[:, 0], points[:, 1], self._edges)[0].T
        return _smoothed(counts) / self._cover * self._cells / len(points)


def distance_histograms(runs: Sequence[Run], bins: int = 30) -> tuple[Floats, Floats, Floats]:
    """Return the edges of bins of distance, and the shares of the support and of all nodes."""
    edges = np.linspace(0, max(run.distances.max() for run in runs), bins + 1)

    def shares(samples: list[Floats]) -> Floats:
        weights = np.concatenate([np.full(len(sample), 1 / len(sample)) for sample in samples])
        return np.histogram(np.concatenate(samples), edges, weights=weights)[0] / len(samples)

    support = shares([run.distances[run.in_support] for run in runs])
    return edges, support, shares([run.distances for run in runs])


def _smoothed(grid: Floats) -> Floats:
    from scipy.ndimage import gaussian_filter

    return gaussian_filter(grid, _BANDWIDTH, mode="constant")
