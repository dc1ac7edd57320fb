"""What the lessons share: their graphs, and a result as plain data."""

import functools
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias
from urllib.parse import urlencode

import numpy as np
from numpy.typing import ArrayLike

from graphvar.errors import InputError
from graphvar.generators import generate
from graphvar.generators.classic import from_links
from graphvar.graph.layout import drawing_positions
from graphvar.graph.network import Network, links_of, per_network
from graphvar.measures.maxvar import max_variance
from graphvar.utils.arrays import Floats

#: Numbers, lists and strings, with the ``address`` of the same state on another page.
Figure: TypeAlias = dict[str, Any]
Link: TypeAlias = tuple[int, int]

# The lessons' graphs are small and mildly weighted, so anything below this is rounding.
NOISE = 1e-10

#: The catalogue's graphs that lessons offer, as their addresses name them.
EXAMPLES: dict[str, dict[str, Any]] = {
    "karate": {"graph": "karate"},
    "disc": {"graph": "rgg", "domain": "disc", "n": 120, "seed": 1},
    "dumbbell": {"graph": "rgg", "domain": "dumbbell", "n": 100, "seed": 1},
    "grid": {"graph": "grid", "rows": 7, "columns": 10},
}


@functools.cache
def example(name: str) -> Network:
    parameters = dict(EXAMPLES[name])
    return generate(parameters.pop("graph"), **parameters)


def linked(links: Sequence[Link], points: ArrayLike, weights: ArrayLike | None = None) -> Network:
    """Return a graph on the nodes 0..n-1, one for each point. A weight of zero is no link."""
    strengths = np.ones(len(links)) if weights is None else one_each(weights, len(links), "link")
    network = from_links(dict(zip(links, strengths.tolist(), strict=True)))
    if network.component_count > 1:
        raise InputError("That would cut the graph in two, and make some distances infinite.")
    return Network(network, positions=points)


def one_each(values: ArrayLike, count: int, noun: str) -> Floats:
    numbers = np.asarray(values, dtype=float)
    if numbers.shape != (count,):
        raise InputError(f"This figure needs {count} numbers, one for each {noun}.")
    return numbers


def painted(network: Network, mass: ArrayLike) -> Floats:
    """Return the distribution that a student's dabs of paint make."""
    dabs = one_each(mass, len(network), "node")
    if not dabs.any():
        raise InputError("A distribution needs some paint, so the last of it stays.")
    return dabs / dabs.sum()


def maximum(network: Network) -> tuple[Floats, float]:
    """Return the solver's masses in node order, and their variance."""
    best = max_variance(network)
    return np.array(list(best.distribution.values())), best.variance


def tidy(values: ArrayLike) -> Any:
    """Return plain numbers, without the rounding errors that would hide a zero or a tie."""
    numbers = np.asarray(values, dtype=float)
    return np.where(abs(numbers) < NOISE, 0.0, numbers.round(12)).tolist()


@per_network
def drawing(network: Network) -> Figure:
    points = drawing_positions(network) if network.positions is None else network.positions
    return {
        "labels": [str(node) for node in network.nodes],
        "points": points.tolist(),
        "links": list(links_of(network)),
    }


def by_links(network: Network) -> dict[str, str]:
    """Return the part of an address that spells out a graph."""
    nodes = network.nodes
    items = (
        f"{nodes[i]}-{nodes[j]}" + ("" if weight == 1 else f":{weight:.15g}")
        for i, j, weight in links_of(network)
    )
    return {"graph": "links", "links": ",".join(items)}


def by_name(network: Network, values: Iterable[float]) -> str:
    """Return the numbers that are not zero, as ``0:1,33:2``."""
    pairs = zip(network.nodes, values, strict=True)
    return ",".join(f"{node}:{value:.15g}" for node, value in pairs if value)


def address(graph: dict[str, Any], page: str = "", **settings: Any) -> str:
    return f"./{page}?{urlencode({**graph, **settings}, safe=':,')}"
