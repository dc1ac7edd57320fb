"""A star with three equal leaves and an odd one, beside the configuration graph."""

import numpy as np

from graphvar.generators.stars import configuration_graph, star_maximum, weighted_star
from graphvar.graph.layout import on_a_circle
from graphvar.graph.network import Network
from graphvar.web.learn.figures.figure import Figure, address, drawing, maximum, tidy

LIGHTEST, HEAVIEST = 0.25, 7.0


def star_and_twin(k: float, odd: float) -> Figure:
    """Solve both graphs for the degrees k, k, k and ``odd``, and apply the closed form."""
    degrees, corners = [k, k, k, odd], on_a_circle(8)[[5, 7, 1, 3]]
    star = Network(weighted_star(degrees), positions=np.vstack([[0, 0], corners]))
    twin = Network(configuration_graph(degrees), nodes=range(1, 5), positions=corners)
    (masses, max_variance), total = star_maximum(degrees), sum(degrees)
    listed = ",".join(f"{degree:.15g}" for degree in degrees)
    odds = np.arange(LIGHTEST, HEAVIEST + 0.01, 0.125)
    return {
        "star": _solved(star, max_variance),
        "twin": _solved(twin, max_variance * (total - 1) / total),
        "formula": tidy(masses),
        "threshold": 3 * k,
        "curve": [[x, tidy(star_maximum([k, k, k, x])[0][-1])] for x in odds.tolist()],
        "address": address({"graph": "star", "weights": listed}, paint="maximum", view="boundary"),
    }


def _solved(network: Network, formula: float) -> Figure:
    p, max_variance = maximum(network)
    return {"graph": drawing(network), "p": p.tolist(), "maximum": max_variance, "formula": formula}
