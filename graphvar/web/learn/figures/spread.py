"""From the ordinary variance on a line to the variance on a graph."""

import numpy as np
from numpy.typing import ArrayLike

from graphvar.generators import generate
from graphvar.graph.network import Network
from graphvar.measures.variance import moments_of, variance
from graphvar.web.learn.figures.figure import (
    EXAMPLES,
    Figure,
    address,
    by_name,
    drawing,
    example,
    painted,
)

STOPS = 11
LINE, RING = {"graph": "path", "n": STOPS}, {"graph": "cycle", "n": STOPS}


def on_a_line(mass: ArrayLike) -> Figure:
    network = generate("path", n=STOPS)
    network = Network(network, positions=[(x, 0) for x in range(STOPS)])
    x, p = np.arange(STOPS), painted(network, mass)
    mean = float(p @ x)
    ordinary = float(p @ (x - mean) ** 2)
    about_the_mean = {"mean": mean, "ordinary": ordinary, "deviation": ordinary**0.5}
    return {**_by_pairs(network, LINE, mass), **about_the_mean}


def on_a_ring(mass: ArrayLike) -> Figure:
    on_the_line = variance(generate("path", n=STOPS), np.asarray(mass), "geodesic")
    return {**_by_pairs(generate("cycle", n=STOPS), RING, mass), "line": on_the_line}


def on_a_network(mass: ArrayLike) -> Figure:
    return _by_pairs(example("karate"), EXAMPLES["karate"], mass)


def _by_pairs(network: Network, graph: Figure, mass: ArrayLike) -> Figure:
    p = painted(network, mass)
    moments = moments_of(network, p, "geodesic")
    return {
        "graph": drawing(network),
        "p": p.tolist(),
        "variance": moments.variance,
        "centre": moments.centre.tolist(),
        "uniform": variance(network, np.ones(len(network)), "geodesic"),
        "address": address(graph, paint=by_name(network, np.asarray(mass)), distance="geodesic"),
    }
