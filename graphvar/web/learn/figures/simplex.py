"""The geometry of four nodes, whose simplex fits in three dimensions."""

from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from graphvar.distances import resistance_operator, squared_distances
from graphvar.graph.network import Network
from graphvar.measures import geometry
from graphvar.web.learn.figures.figure import (
    Figure,
    address,
    by_links,
    by_name,
    drawing,
    linked,
    maximum,
    painted,
    tidy,
)

PAIRS = list(combinations(range(4), 2))
# One node inside the others' triangle, so that no two links cross.
_POINTS = [(0, 0), (0, 1.1), (-1.05, -0.65), (1.05, -0.65)]


def four_nodes(weights: ArrayLike) -> Network:
    """Return the graph with a weight for each of `PAIRS`."""
    return linked(PAIRS, _POINTS, weights)


def embedded(weights: ArrayLike) -> Figure:
    """Return the simplex, with the centre of its sphere at the origin."""
    network = four_nodes(weights)
    sphere, (best, max_variance) = geometry.circumsphere(network), maximum(network)
    corners = geometry.resistance_embedding(network) - sphere.centre
    return {
        **_curved(network),
        "corners": corners.tolist(),
        "radius": sphere.radius,
        "squaredRadius": float(corners[0] @ corners[0]),
        "best": tidy(best @ corners),
        "support": (best > 0).tolist(),
        "maximum": max_variance,
    }


def fiedler(weights: ArrayLike) -> Figure:
    network = four_nodes(weights)
    distances, links = geometry.fiedler_matrices(network)
    product = distances @ links
    return {
        **_curved(network),
        "matrices": tidy([distances, links, product]),
        "error": float(abs(product + 2 * np.eye(len(product))).max()),
    }


def without(weights: ArrayLike, node: int) -> Figure:
    """Remove a node. The smaller graph is solved afresh, to hold the formula against."""
    network = four_nodes(weights)
    smaller = geometry.schur_complement(network, node)
    before, after = _curved(network), _curved(smaller)
    kept = [other for other in range(len(network)) if other != node]
    old, new = squared_distances(network), squared_distances(smaller)
    return {
        **before,
        "after": after,
        "formula": before["curvature"][node] ** 2 / network.degrees[node],
        "resistances": [
            [a, b, *tidy([old[a, b], new[i, j]])]
            for (i, a), (j, b) in combinations(enumerate(kept), 2)
        ],
        "address": after["address"],
    }


def diverse(weights: ArrayLike, mass: ArrayLike) -> Figure:
    network = four_nodes(weights)
    p, similarities = painted(network, mass), geometry.similarities(network)
    return {
        **_curved(network),
        "p": p.tolist(),
        "similarities": tidy(similarities),
        "diversity": geometry.diversity(network, p),
        "greatest": geometry.diversity(network, maximum(network)[0]),
        "magnitude": geometry.magnitude(network),
        "address": address(by_links(network), paint=by_name(network, np.asarray(mass))),
    }


def _curved(network: Network) -> Figure:
    return {
        "graph": drawing(network),
        "curvature": tidy(resistance_operator(network).curvature),
        "variance": geometry.curvature_variance(network),
        "address": address(by_links(network), paint="none", view="curvature"),
    }
