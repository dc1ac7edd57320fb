"""One run of the boundary experiment: a graph's support, and how far its nodes are from the rim."""

from typing import Any, NamedTuple

import numpy as np

from graphvar.studies.boundary.samples import Design, maximum_masses
from graphvar.utils.arrays import Floats, Mask


class Run(NamedTuple):
    #: For each node of the largest component: its distance to the domain's boundary, whether the
    #: nearest rim is a hole's, and whether it is in the support.
    distances: Floats
    by_hole: Mask
    in_support: Mask
    support_points: Floats
    #: The probability that a support node is nearer the boundary than any node. A tie is half.
    nearer: float
    mean_degree: float


def run_once(design: Design, number: int) -> Run:
    graph = design.graph(number)
    points = np.asarray(graph.positions)
    in_support = maximum_masses(graph) > 0
    distances, by_hole = distances_to_boundary(design.shape, points)
    ordered, own = np.sort(distances), distances[in_support]
    ranks = [ordered.searchsorted(own, "left"), ordered.searchsorted(own, "right")]
    nearer = 1 - float(np.mean(ranks)) / len(graph)
    degree = float(graph.degrees.mean())
    return Run(distances, by_hole, in_support, points[in_support], nearer, degree)


def distances_to_boundary(shape: Any, points: Floats) -> tuple[Floats, Mask]:
    """Return each point's distance to a shape's boundary, and whether a hole is what is nearest."""
    import shapely

    dots = shapely.points(points)
    outer = shapely.distance(shape.exterior, dots)
    if not shape.interiors:
        return outer, np.zeros(len(points), dtype=bool)
    inner = shapely.distance(shapely.MultiLineString(list(shape.interiors)), dots)
    return np.minimum(outer, inner), inner < outer
