"""The three conditions that single out the maximum, and the solver's way to meet them."""

import numpy as np
from numpy.typing import ArrayLike

from graphvar.distances import resistance_operator
from graphvar.graph.network import Network
from graphvar.measures.maxvar.sweep import sweep_steps
from graphvar.measures.variance import moments_of
from graphvar.web.learn.figures.figure import (
    EXAMPLES,
    NOISE,
    Figure,
    address,
    by_links,
    by_name,
    drawing,
    example,
    linked,
    maximum,
    painted,
    tidy,
)

# Its maximum is a few whole dabs of paint, so that a student can hit it exactly.
_LINKS = [(0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (4, 5), (4, 6), (4, 7), (5, 7), (6, 7)]
_TIP = [(6, 8), (7, 8)]
_POINTS = [(0, 1.7), (0, 0.3), (1, 1), (1.7, 0), (2.4, 1), (3.2, 0), (3.2, 2), (4, 1), (4.8, 2)]


def puzzle() -> Network:
    return linked(_LINKS + _TIP, _POINTS)


def check_painting(mass: ArrayLike) -> Figure:
    """Hold a painting against C1-C3. C3 allows a tie."""
    network = puzzle()
    p, (best, max_variance) = painted(network, mass), maximum(network)
    value, gain, _ = moments_of(network, p, "resistance")
    return {
        "graph": drawing(network),
        "p": p.tolist(),
        "variance": value,
        "maximum": max_variance,
        "answer": np.round(best / best[best > 0].min(), 9).tolist(),
        "level": 2 * value,
        "distances": tidy(gain + 2 * value),
        "gain": tidy(gain),
        "holds": [
            bool(p.min() >= 0 and abs(p.sum() - 1) < NOISE),
            bool((abs(gain[p > 0]) < NOISE).all()),
            bool((gain[p == 0] < NOISE).all()),
        ],
        "address": address(
            by_links(network), paint=by_name(network, np.asarray(mass)), view="gain"
        ),
    }


def solver_steps(name: str) -> Figure:
    """Return the sweep's steps on one of the examples, or on the ``"puzzle"``."""
    network = puzzle() if name == "puzzle" else example(name)
    graph = by_links(network) if name == "puzzle" else EXAMPLES[name]
    operator, removed, steps = resistance_operator(network), np.zeros(len(network), dtype=bool), []
    for mass in sweep_steps(operator):
        steps.append(
            {
                "mass": tidy(mass),
                "removed": removed.tolist(),
                "remaining": int((~removed).sum()),
                "spent": int((~removed & (mass < NOISE)).sum()),
                "variance": float(mass @ operator.matvec(mass)) / 2,
            }
        )
        removed = mass < NOISE
    return {
        "graph": drawing(network),
        "steps": steps,
        "address": address(graph, paint="none", view="curvature"),
        "solved": address(graph, paint="maximum", view="boundary"),
    }
