"""The plot of degree against max-variance mass, in either theme."""

import html
from typing import Any

import numpy as np

from graphvar.graph.network import Network
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.utils.arrays import Indices
from graphvar.web.shared.components.theme import FONT
from graphvar.web.shared.results import maximum_method

# The plot is a few hundred pixels wide, so evenly spaced nodes stand for the rest.
MAX_POINTS = 1000
# The same colours as in assets/shared/styles/theme.css.
_COLOURS = {
    "light": {"text": "#5b6475", "grid": "#e7eaf0", "degree": "#4263eb", "mass": "#0b7a6b"},
    "dark": {"text": "#a0a8b8", "grid": "#2a2f3b", "degree": "#91a7ff", "mass": "#4fe0c4"},
}


def degree_figure(
    network: Network, distance: str, theme: str, exact: bool = False
) -> dict[str, Any]:
    """Return the paper's plot: nodes by falling degree, each with its max-variance mass."""
    colours = _COLOURS["dark" if theme == "dark" else "light"]
    order = np.argsort(-network.degrees, kind="stable")
    degrees = network.degrees[order]
    best = maximum_with_warning(network, distance, maximum_method(distance, exact))[0]
    mass = np.array(list(best.distribution.values()))[order]
    nodes = network.nodes

    def trace(shown: Indices, y: Any, hover: str, **style: Any) -> dict[str, Any]:
        if len(shown) > MAX_POINTS:
            shown = shown[np.linspace(0, len(shown) - 1, MAX_POINTS).astype(int)]
        return {
            "x": (shown + 1).tolist(),
            "y": y[shown].tolist(),
            # Plotly reads tags in hover text, and a node's name must stay text.
            "text": [html.escape(str(nodes[i])[:60], quote=False) for i in order[shown]],
            "customdata": order[shown].tolist(),
            "hovertemplate": f"%{{text}}<br>{hover}<extra></extra>",
            **style,
        }

    def axis(colour: str, **style: Any) -> dict[str, Any]:
        common = {"fixedrange": True, "zeroline": False, "nticks": 4, "automargin": True}
        return {**common, "tickfont": {"color": colour}, "gridcolor": colours["grid"], **style}

    line = {"color": colours["degree"], "width": 2, "shape": "hvh"}
    diamond = {"color": colours["mass"], "symbol": "diamond", "size": 7}
    return {
        "data": [
            trace(np.arange(len(order)), degrees, "degree %{y:.4~g}", mode="lines", line=line),
            trace(
                np.flatnonzero(mass),
                mass,
                "mass %{y:.3~%}",
                mode="markers",
                marker=diamond,
                yaxis="y2",
                cliponaxis=False,
            ),
        ],
        "layout": {
            "font": {"family": FONT, "size": 11, "color": colours["text"]},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "margin": {"l": 4, "r": 4, "t": 8, "b": 4},
            "showlegend": False,
            "xaxis": axis(
                colours["text"],
                showgrid=False,
                showticklabels=False,
                title={
                    "text": "nodes, from high degree to low",
                    "standoff": 4,
                    "font": {"size": 11},
                },
            ),
            "yaxis": axis(colours["degree"], rangemode="tozero"),
            "yaxis2": axis(
                colours["mass"],
                rangemode="tozero",
                overlaying="y",
                side="right",
                showgrid=False,
                tickformat=".2~%",
                tickmode="auto",
            ),
        },
    }
