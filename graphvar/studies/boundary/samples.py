"""The settings that all runs of an experiment share, and the graph of one run."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from graphvar.errors import DisconnectedError, InputError
from graphvar.generators.domains import DomainLike, sample_points, shape_and_notes
from graphvar.generators.geometric import connecting_radius, default_radius, links_within
from graphvar.graph.network import Network
from graphvar.measures.maxvar import max_variance
from graphvar.utils.arrays import Floats
from graphvar.utils.checks import require_seed, require_whole
from graphvar.utils.wording import quoted

MIN_NODES = 10
# With fewer neighbours than this, points in the plane have no giant component.
PERCOLATION = 4.52
_PILOTS = 5


@dataclass(frozen=True)
class Design:
    shape: Any
    n: int
    radius: float
    seed: int
    notes: tuple[str, ...] = ()

    @property
    def links(self) -> float:
        """A ceiling on the expected number of links: it takes no account of the rim."""
        share = min(1, math.sqrt(math.pi / self.shape.area) * self.radius) ** 2
        return share * self.n * (self.n - 1) / 2

    def points(self, run: int) -> Floats:
        """Return a run's points, which depend on the seed and its number, and on no other run."""
        stream = np.random.SeedSequence(self.seed, spawn_key=[run])
        return sample_points(self.shape, self.n, np.random.default_rng(stream))

    def graph(self, run: int) -> Network:
        """Return the largest component of a run's graph."""
        points = self.points(run)
        graph = Network(links_within(points, self.radius), positions=points).largest_component()
        if len(graph) < 2:
            raise DisconnectedError(f"A radius of {self.radius:g} links no points. Make it larger.")
        return graph


def design_of(domain: DomainLike, n: int, radius: float | None, seed: int) -> Design:
    """Check an experiment's settings, and choose a radius if there is none."""
    shape, notes = shape_and_notes(domain)
    require_whole(n, "The number of nodes", MIN_NODES)
    require_seed(seed)
    least = math.sqrt(PERCOLATION * shape.area / (math.pi * n))
    if radius is None:
        radius = _pilot_radius(shape, n)
    elif not (isinstance(radius, Real) and 0 < radius < math.inf):
        raise InputError(f"The radius must be a positive number, not {quoted(radius)}.")
    elif radius < least:
        raise DisconnectedError(
            f"At a radius of {radius:g}, {n:,} points on this shape fall into small pieces. "
            f"Try {_pilot_radius(shape, n):g}, or give no radius."
        )
    return Design(shape, int(n), float(radius), int(seed), tuple(notes))


def maximum_masses(graph: Network) -> Floats:
    return np.array(list(max_variance(graph).distribution.values()))


def _pilot_radius(shape: Any, n: int) -> float:
    """Return `random_geometric`'s radius, widened until a few pilot samples are connected.

    The pilots are the same for every seed, so that two seeds repeat one experiment.
    """
    radius, rng = default_radius(shape.area, n), np.random.default_rng(0)
    for _ in range(_PILOTS):
        radius = connecting_radius(sample_points(shape, n, rng), radius)
    return radius
