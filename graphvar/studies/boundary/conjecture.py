"""The paper's conjecture: as the radius grows, degrees alone come to predict the support."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphvar.generators.stars import star_maximum
from graphvar.studies.boundary.samples import Design, maximum_masses
from graphvar.studies.stats.intervals import mean_of

RADII = 10


class Agreement(NamedTuple):
    """One graph's true maximum against the star formula's."""

    #: The nodes in both supports, over the nodes in either.
    overlap: float
    #: The mass that the two distributions have in common, ``Σ min(p, q)``.
    shared_mass: float
    support_size: int
    predicted_size: int
    mean_degree: float
    disconnected: bool


def radius_sweep(design: Design) -> list[Design]:
    """Return the same samples at radii from a sparse graph to a nearly complete one.

    They stop short of the domain's diameter, where every node is in both supports.
    """
    import shapely

    hull = shapely.get_coordinates(design.shape.convex_hull)
    widest = 0.8 * np.linalg.norm(hull[:, None] - hull, axis=2).max()
    radii = np.geomspace(min(0.7 * design.radius, widest / 2), widest, RADII)
    return [replace(design, radius=float(f"{radius:.3g}")) for radius in radii]


def agreement(design: Design, number: int) -> Agreement:
    graph = design.graph(number)
    true, predicted = maximum_masses(graph), star_maximum(graph.degrees)[0]
    inside, expected = true > 0, predicted > 0
    return Agreement(
        overlap=float((inside & expected).sum() / (inside | expected).sum()),
        shared_mass=min(float(np.minimum(true, predicted).sum()), 1.0),
        support_size=int(inside.sum()),
        predicted_size=int(expected.sum()),
        mean_degree=float(graph.degrees.mean()),
        disconnected=len(graph) < design.n,
    )


def agreement_row(design: Design, runs: Sequence[Agreement]) -> dict[str, float]:
    """Return the means at one radius, and for the overlap its interval and its spread."""
    overlaps = [run.overlap for run in runs]
    overlap, (tenth, ninetieth) = mean_of(overlaps, maximum=1), np.quantile(overlaps, [0.1, 0.9])
    means = dict(zip(Agreement._fields, np.mean(runs, axis=0).tolist(), strict=True))
    return {
        "radius": design.radius,
        "runs": len(runs),
        **means,
        "disconnected": sum(run.disconnected for run in runs),
        "overlap_low": overlap.low,
        "overlap_high": overlap.high,
        "overlap_p10": float(tenth),
        "overlap_p90": float(ninetieth),
    }
