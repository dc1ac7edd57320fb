"""A view of a graph as a Plotly figure, in the page's look."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any

import numpy as np

from graphvar.errors import InputError
from graphvar.graph.distributions import Distribution
from graphvar.graph.layout import drawing_positions
from graphvar.graph.network import GraphLike, Network, as_network, component_note, per_network
from graphvar.graph.thinning import links_to_draw
from graphvar.measures.maxvar import max_variance
from graphvar.notebook.colourings import COLOURINGS, SCALES, Colouring
from graphvar.notebook.shown import shown_part
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.wording import listed, quoted

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

# The light theme's colours, as in assets/shared/styles/theme.css.
COLOURS = {
    "text": "#1b2130",
    "boundary": "#0b7a6b",
    "link": "#bac3d2",
    "link-in-a-crowd": "#d8dde7",
    "blank": "#8d98ac",
    "dot-rim": "rgba(27, 33, 48, 0.45)",
}
FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif'
_HEIGHT, _MAX_LINKS, _MAX_SVG_NODES, _MAX_NUMBERED_NODES, _MAX_LABELS = 560, 40_000, 5_000, 45, 45
_positions = per_network(drawing_positions)


def plot(graph: GraphLike, p: Distribution | None = None, view: str = "painting") -> Figure:
    """Return a Plotly figure of a painting, the boundary, the core layers or the curvature.

    The nodes stand where the dashboard draws them. Diamonds mark the boundary, whose names are
    shown where they fit. The distance is the resistance.

    Parameters
    ----------
    graph
        Any graph. Of several components, the one with most of ``p`` is drawn, or else the largest.
    p
        The distribution that the view ``"painting"`` shows.
    view
        ``"painting"``, ``"boundary"``, ``"layers"`` or ``"curvature"``.

    Returns
    -------
    plotly.graph_objects.Figure
        Its traces are named, such as ``"Links"`` and ``"Boundary"``.

    Raises
    ------
    InputError
        If the graph, the distribution or the view is not valid.

    Examples
    --------
    >>> plot(nx.path_graph(3), view="boundary").layout.title.text
    'Maximum variance 0.5, on 2 nodes'
    """
    from plotly.graph_objects import Figure

    if not isinstance(view, str) or view not in COLOURINGS:
        raise InputError(f"There is no view {quoted(view)}. Choose {listed(list(COLOURINGS))}.")
    whole = as_network(graph)
    rank, mass = shown_part(whole, p)
    network = whole.component(rank)
    best, points = max_variance(network), _positions(network)
    colouring = COLOURINGS[view](network, mass, best)
    support = sorted(best.support, key=lambda node: -best.distribution[node])
    boundary = np.array([network.index(node) for node in support])
    links, thinned = _links(network, points)
    dot = float(np.clip(0.45 * _HEIGHT / np.sqrt(len(network)) / 2, 2, 16))
    ring = {"color": COLOURS["boundary"], "line": {"width": 1.5}, "size": 1.45 * dot + 4}
    traces = [
        links,
        *_dots(network, points, colouring, dot),
        _at(points[boundary], "Boundary" if best.exact else "Widest spread found")
        | {"marker": ring | {"symbol": "diamond-open"}, "hoverinfo": "skip"},
    ]
    kind = "scatter" if len(network) <= _MAX_SVG_NODES else "scattergl"
    notes = [*component_note(whole, rank, "Showing"), *thinned]
    layout = _layout("<br>".join([colouring.headline, *(f"<sup>{n}</sup>" for n in notes)]))
    layout["annotations"] = _labels(network, points, boundary, dot)
    return Figure([trace | {"type": kind} for trace in traces], layout)


def _at(points: Floats, name: str) -> dict[str, Any]:
    return {"x": points[:, 0], "y": points[:, 1], "name": name, "mode": "markers"}


def _as_text(node: object, most: int) -> str:
    """Plotly reads tags and, between dollar signs, TeX. A node's name must stay text."""
    name = str(node) if len(str(node)) <= most else f"{str(node)[: most - 1]}…"
    return html.escape(name, quote=False).replace("$", "&#36;")


def _links(network: Network, points: Floats) -> tuple[dict[str, Any], list[str]]:
    sources, targets, _, notes = links_to_draw(network, _MAX_LINKS)
    gaps = np.full((len(sources), 2), np.nan)
    line = np.stack([points[sources], points[targets], gaps], axis=1).reshape(-1, 2)
    colour = COLOURS["link-in-a-crowd" if len(sources) > 1500 else "link"]
    style = {"line": {"color": colour, "width": 1}, "hoverinfo": "skip", "showlegend": False}
    return _at(line, "Links") | style | {"mode": "lines"}, notes


def _dots(
    network: Network, points: Floats, colouring: Colouring, dot: float
) -> list[dict[str, Any]]:
    blank, nodes = np.isnan(colouring.levels), network.nodes
    bar = {"title": {"text": colouring.legend, "side": "right"}, "thickness": 12, "len": 0.6}
    ticks = {"tickvals": list(colouring.ticks), "ticktext": list(colouring.ticks.values())}
    coloured = {
        "color": colouring.levels[~blank],
        "colorscale": SCALES[colouring.scale],
        "cmin": 0,
        "cmax": 1,
        "colorbar": bar | ticks | {"outlinewidth": 0},
        "line": {"color": COLOURS["dot-rim"], "width": 0.5 * (dot > 4)},
        "size": dot,
    }
    groups = {
        "None": (blank, {"color": COLOURS["blank"], "size": 0.65 * dot}),
        colouring.legend: (~blank, coloured),
    }
    return [
        _at(points[chosen], name)
        | {
            "marker": marker,
            "text": [
                f"{_as_text(nodes[i], 60)}<br>{colouring.legend}: {colouring.texts[i]}"
                for i in np.flatnonzero(chosen)
            ],
            "hoverinfo": "text",
            "showlegend": marker is not coloured,
        }
        for name, (chosen, marker) in groups.items()
        if chosen.any()
    ]


def _labels(network: Network, points: Floats, boundary: Indices, dot: float) -> list[Any]:
    """Name the boundary first, and leave out a name that would cover an earlier one."""
    nodes = network.nodes
    if len(nodes) <= _MAX_NUMBERED_NODES:
        wanted = list(dict.fromkeys([*boundary, *range(len(nodes))]))
    else:
        # Bare numbers are worth their clutter only on a small graph.
        wanted = [i for i in boundary if not str(nodes[i]).isdigit()][:_MAX_LABELS]
    pixels = points * 0.8 * _HEIGHT / ((np.ptp(points, axis=0) * [0.7, 1]).max() or 1)
    widths = {i: 6.5 * min(len(str(nodes[i])), 30) for i in wanted}
    kept: list[int] = []
    for i in wanted:
        room = [[(widths[i] + widths[j]) / 2, 13] for j in kept]
        if not kept or (abs(pixels[kept] - pixels[i]) > room).any(axis=1).all():
            kept.append(i)
    style = {"showarrow": False, "yanchor": "top", "yshift": -0.75 * dot - 2, "font": {"size": 11}}
    x, y = points.T
    return [{"x": x[i], "y": y[i], "text": _as_text(nodes[i], 30), **style} for i in kept]


def _layout(title: str) -> dict[str, Any]:
    return {
        "template": "none",
        "title": {"text": title, "x": 0.01, "font": {"size": 15}},
        "font": {"family": FONT, "color": COLOURS["text"]},
        "height": _HEIGHT,
        "margin": {"l": 10, "r": 10, "t": 56, "b": 10},
        "xaxis": {"visible": False},
        "yaxis": {"visible": False, "scaleanchor": "x"},
        "showlegend": True,
        "legend": {"orientation": "h", "x": 0, "y": 0, "yanchor": "top"},
        "dragmode": "pan",
    }
