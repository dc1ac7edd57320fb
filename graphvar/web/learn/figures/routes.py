"""Resistance against shortest paths, on two nodes that are joined by more and more routes."""

from itertools import pairwise

import numpy as np

from graphvar.distances import squared_distances
from graphvar.graph.network import Network, link_list
from graphvar.measures.variance import variance
from graphvar.web.learn.figures.figure import Figure, Link, address, by_links, drawing, linked, tidy

MAX_ROUTES, MAX_LINKS, FIRST_ROUTE = 6, 6, 3


def parallel_routes(routes: int, detour: int) -> Network:
    """Join nodes 0 and 1 by one route of three links, and by others of ``detour`` links."""
    points: list[tuple[float, float]] = [(0, 0), (8, 0)]
    links: list[Link] = []
    for route in range(routes):
        length, height = detour if route else FIRST_ROUTE, (route + 1) // 2 * (-1) ** (route + 1)
        links += pairwise([0, *range(len(points), len(points) + length - 1), 1])
        across = np.linspace(1.6, 6.4, length - 1) if route else np.linspace(0, 8, length + 1)[1:-1]
        points += [(x if length > 2 else 4, 0.9 * height) for x in across]
    return linked(links, points)


def between_the_ends(routes: int, detour: int) -> Figure:
    """Send a unit current from node 0 to node 1, and measure both distances between them."""
    networks = [parallel_routes(count, detour) for count in range(1, MAX_ROUTES + 1)]
    network, ends = networks[routes - 1], {0: 1, 1: 1}
    omega = squared_distances(network)
    voltage = (omega[1] - omega[0] + omega[0, 1]) / 2
    first, second, weights = link_list(network)
    return {
        "graph": drawing(network),
        "voltage": tidy(voltage),
        "current": tidy(weights * abs(voltage[first] - voltage[second])),
        # These two have one entry for each number of routes.
        "resistances": [squared_distances(each)[0, 1] for each in networks],
        "paths": [squared_distances(each, "geodesic")[0, 1] ** 0.5 for each in networks],
        "variances": {name: variance(network, ends, name) for name in ("resistance", "geodesic")},
        "address": address(by_links(network), paint="0:1,1:1", distance="resistance"),
    }
