"""The numbers: the painting's spread, the graph's maximum, and two classical indices."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html

from graphvar.distances import DISTANCES
from graphvar.web.controls import explained, segments, sentence


def spread_panel() -> html.Section:
    titles = {name: name.capitalize() for name in DISTANCES}
    distance = segments("distance", "Distance", titles, size="xs", fullWidth=True)
    marks = [
        html.Div(id="gauge-fill"),
        html.Div(html.Span(), id="gauge-uniform", className="gauge-mark"),
        html.Div(html.Span(), id="gauge-maximum", className="gauge-mark"),
    ]
    return html.Section(
        [
            html.H2("Spread (variance)"),
            explained(
                [html.Span("–", id="variance", className="big"), html.Span(id="variance-remark")],
                "Half the mean squared distance between two nodes, each picked by your paint.",
                "headline",
            ),
            explained(
                html.Div(marks, id="gauge"),
                "Your painting, beside equal paint on every node, and the most that is possible.",
            ),
            explained(
                ["History", html.Div(id="history")],
                "The spread over your latest changes.",
                "row history",
            ),
            _row("Centre", "centre", "The node nearest to your paint on average: it minimises Dp."),
            distance,
            html.P(id="distance-about", className="aside"),
            sentence("measure-error"),
        ],
        className="spread",
    )


def maximum_panel() -> html.Section:
    return html.Section(
        [
            _resistance_heading("Maximum variance"),
            explained(
                html.Span("–", id="max-variance", className="medium"),
                "The widest possible spread: no distribution on this graph spreads further.",
            ),
            _row(
                "Boundary", "support-size", "The support: the nodes that carry mass at the maximum."
            ),
            _row("Core layers", "layer-count", "How often a boundary can be peeled off."),
            _row(
                "Certified to within",
                "gap",
                "The gap max(Ωp) − pᵀΩp. No distribution beats the maximum by more than this.",
            ),
            sentence("layers-error"),
            html.Div(
                [html.Span("Degree"), html.Span("Mass at the maximum")], className="plot-keys"
            ),
            html.Div(id="plot-holder"),
        ]
    )


def indices_panel() -> html.Section:
    return html.Section(
        [
            _resistance_heading("Indices as variances"),
            _row(
                "Kirchhoff index",
                "kirchhoff",
                "The total resistance over all pairs of nodes. It equals the number of nodes, "
                "squared, times the variance of the uniform distribution.",
                "n² × var(uniform)",
            ),
            _row(
                "Kemeny's constant",
                "kemeny",
                "A random walker's mean number of steps to a random target. It equals the total "
                "degree times the variance of the stationary distribution.",
                "2m × var(stationary)",
            ),
        ]
    )


def _resistance_heading(title: str) -> html.Div:
    return html.Div(
        [html.H2(title), html.Span("resistance only", className="badge")], className="heading"
    )


def _row(label: str, id: str, about: str, formula: str | None = None) -> dmc.Tooltip:
    name = html.Span([label, html.Small(formula)] if formula else label)
    return explained([name, html.Span("–", id=id, className="value")], about, "row")


def degree_plot(figure: dict[str, Any]) -> dcc.Graph:
    """Return the plot. It is added after the graph is drawn, so that Plotly does not delay that."""
    return dcc.Graph(
        id="degree-plot",
        figure=figure,
        config={"displayModeBar": False},
        responsive=True,
        style={"height": "100%"},
    )
