"""The numbers: the painting's spread, the graph's maximum, and two classical indices."""

from typing import Any

from dash import html

from graphvar.web.shared.components.controls import (
    action,
    explained,
    icon,
    number_row,
    plot,
    sentence,
    tooltip,
    when,
)
from graphvar.web.shared.components.distance import distance_choice
from graphvar.web.shared.components.estimates import ESTIMATES, exactness_notice
from graphvar.web.shared.home import mirroring_home


def spread_panel() -> html.Section:
    marks = [
        html.Div(id="gauge-fill"),
        html.Div(html.Span(), id="gauge-uniform", className="gauge-mark"),
        html.Div(html.Span(), id="gauge-chance", className="gauge-mark"),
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
                "Your painting, beside equal paint on every node, and the most that is possible. "
                "Chance is its mean spread if the same paint were shuffled over the nodes.",
            ),
            explained(
                ["History", html.Div(id="history")],
                "The spread over your latest changes.",
                "row history",
            ),
            number_row(
                "Centre", "centre", "The node nearest to your paint on average: it minimises Dp."
            ),
            *distance_choice(),
            html.P(id="distance-about", className="aside"),
            sentence("measure-error"),
            exactness_notice(ESTIMATES),
        ],
        className="spread",
    )


def challenge_panel() -> html.Section:
    hidden = [action("reveal", "Reveal the answer", "button small primary", id="do-reveal")]
    shown = [
        action("challenge", "Try again", "button small"),
        action("end-challenge", "Done", "button small", id="do-end-challenge"),
    ]
    return html.Section(
        [
            html.H2("Your score"),
            html.Span("–", id="score", className="big"),
            html.P(id="score-remark", className="aside"),
            html.Div(hidden, **when("challenge", "on")),
            html.Div(shown, className="modes", **when("challenge", "revealed")),
        ],
        **when("challenge", "on", "revealed"),
    )


def modes_panel() -> html.Section:
    modes = {
        "challenge": ("Challenge", "Hide the answer, and paint as near to the maximum as you can."),
        "present": ("Present", "A large graph and large numbers, for a projector (S)."),
    }
    buttons = [
        tooltip(action(name, title, "button small", id=f"do-{name}"), about)
        for name, (title, about) in modes.items()
    ]
    # No phone can reach a notebook's server.
    return html.Section(
        [html.Div(buttons, className="modes"), *([] if mirroring_home() else _class_buttons())]
    )


def _class_buttons() -> list[Any]:
    start = tooltip(
        action("class", "Start a class", "button small", id="do-class"),
        "Students play the challenge on this graph, on their phones. You see all of their paint.",
    )
    back = action("projector", "Show the class", "button small", id="do-projector", hidden=True)
    return [html.Div([start, back], className="modes", id="class-buttons"), sentence("class-error")]


def maximum_panel() -> html.Section:
    return html.Section(
        [
            _heading("Maximum variance", html.Span(id="maximum-kind", className="badge")),
            explained(
                html.Span("–", id="max-variance", className="medium"),
                "The widest spread under this distance. After ≥, the widest that was found.",
            ),
            number_row(
                "Boundary", "support-size", "The support: the nodes that carry mass at the maximum."
            ),
            number_row(
                "Certified to within",
                "gap",
                "No distribution beats this variance by more. Where the variance is concave, this "
                "is the gap max(Dp) − pᵀDp.",
            ),
            html.P(id="maximum-doubt", className="aside"),
            sentence("maximum-error"),
            number_row(
                "Core layers",
                "layer-count",
                "How often a boundary can be peeled off, always under the resistance distance.",
            ),
            _layer_progress(),
            html.P(id="layers-proof", className="aside"),
            sentence("layers-error"),
            *_members(),
            html.Div(
                [html.Span("Degree"), html.Span("Mass at the maximum")], className="plot-keys"
            ),
            plot("degree-plot", "Each node's degree and its mass at the maximum, as in the table"),
        ],
        id="maximum-part",
    )


def indices_panel() -> html.Section:
    return html.Section(
        [
            _heading("Indices as variances", html.Span("resistance only", className="badge")),
            number_row(
                "Kirchhoff index",
                "kirchhoff",
                "The total resistance over all pairs of nodes. It equals the number of nodes, "
                "squared, times the variance of the uniform distribution.",
                "n² × var(uniform)",
            ),
            number_row(
                "Kemeny's constant",
                "kemeny",
                "A random walker's mean number of steps to a random target. It equals the total "
                "degree times the variance of the stationary distribution.",
                "2m × var(stationary)",
            ),
        ],
        id="indices-part",
    )


def _heading(title: str, badge: html.Span) -> html.Div:
    return html.Div([html.H2(title), badge], className="heading")


def _members() -> list[html.Div]:
    """Return the list of the boundary's nodes, which members.js fills, below its heading."""
    column = tooltip(
        html.Span(id="members-column", tabIndex=0, className="explained"),
        "Each node's share of the distribution of maximum variance. In an inner layer, each piece "
        "of what was left of the graph has its own 100%. A k-shell has degrees instead.",
    )
    heading = [
        tooltip(action(name, sign, "icon-button", label, id=f"do-{name}"), label)
        for name, sign, label in [
            ("outwards", icon("previous"), "List the layer before"),
            ("inwards", icon("next"), "List the next layer"),
        ]
    ]
    label: dict[str, Any] = {"aria-labelledby": "members-title"}
    return [
        html.Div([*heading, html.Span(id="members-title"), column], className="members-head"),
        html.Div(id="members", role="grid", tabIndex=0, **label),
    ]


def _layer_progress() -> html.Div:
    label: dict[str, Any] = {"aria-label": "Nodes whose layer has been found"}
    bar = html.Progress(id="layer-progress", max="1", **label)
    button = action("find-layers", "", "button small", id="do-find-layers")
    return html.Div([bar, button], id="layer-work", hidden=True)
