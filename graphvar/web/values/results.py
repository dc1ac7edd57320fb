"""The values page's results: the graph with what a column shows, the ranking and the heat map."""

from typing import Any

from dash import html

from graphvar.web.shared.components.controls import (
    action,
    explained,
    icon_action,
    job_bar,
    labelled,
    plot,
    segments,
    sentence,
    when,
)
from graphvar.web.shared.components.estimates import ESTIMATES, exactness_notice
from graphvar.web.shared.components.stage import node_search, stage

_SIGNED = {
    "none": "Signed",
    "positive": "Positive part",
    "negative": "Negative part",
    "shift": "Shift",
}
_OF_A_COLUMN = {
    "variance": (
        "Spread (variance)",
        "Half the mean squared distance between two nodes, each picked by this column's values.",
    ),
    "share": ("Of maximum", "The spread as a share of the widest that this graph allows."),
    "centre": ("Centre", "The node that is nearest to this column's mass on average."),
    "polarisation": (
        "Polarisation",
        "√(xᵀQ†x), in the column's own units. It grows as high and low values lie further apart.",
    ),
    "morans-i": (
        "Moran's I",
        "Near 1 if neighbours have like values, near 0 if unrelated ones, and below 0 if unlike.",
    ),
}
_OF_A_PAIR = {
    "apart": ("Distance", "√((x − y)ᵀQ†(x − y)): how far one must flow to become the other."),
    "pearson": (
        "Network Pearson",
        "A correlation from −1 to 1 that also counts values on nodes near each other.",
    ),
    "pair-p": ("p-value", "Two-sided, against unrelated maps that are as smooth as these."),
}


def values_stage() -> html.Div:
    # A script puts plain selects in here, which can follow every frame of the player.
    bar = [html.Div(id="pickers"), node_search()]
    twin = html.Div([html.Canvas(id="twin-links"), html.Canvas(id="twin-dots")], id="twin")
    centre = html.Span([html.Span(className="key key-centre"), "Centre"], id="centre-key")
    missing = html.Span([html.Span(className="key key-missing"), "Missing"], id="missing-key")
    keys = html.Div(
        [html.Div(id="twin-legend"), html.Div([centre, missing], className="keys")], id="more-keys"
    )
    example = html.Span(
        "Generated example", id="example-badge", className="badge loud", hidden=True
    )
    return stage(bar, example, keys, [_finding()], beside=twin, paintable=False)


def _finding() -> html.Div:
    tools = [
        html.H2("Against chance"),
        job_bar("finding"),
        html.Div(
            segments("signed", "What to take of a signed column", _SIGNED, size="xs"),
            id="signed-part",
        ),
        action("to-explorer", "Open in the explorer", "button small", id="to-explorer"),
        action("leave-pair", "Back to one column", "button small", id="leave-pair"),
    ]
    player = [
        icon_action("play", "Play the columns in order", "P", "top"),
        html.Div(id="player"),
    ]
    curve = [
        html.Div(player, className="player"),
        html.Div(
            [
                plot("curve-plot", "The ordered columns as a curve"),
                html.Div(id="now", className="now"),
            ],
            className="timeline",
            id="timeline",
        ),
    ]
    plots = [
        plot("chance-plot", "A histogram of the draws, with the observed value"),
        html.Div(curve, id="curve"),
    ]
    return html.Div(
        [
            html.Div(tools, className="strip-bar"),
            sentence("finding-error"),
            html.P(
                [html.Span(id="summary"), " ", html.Span(id="remarks")],
                id="verdict",
                role="status",
                tabIndex=0,
            ),
            html.Div(_numbers(_OF_A_COLUMN), className="facts", **when("paired", "false")),
            html.Div(_numbers(_OF_A_PAIR), className="facts", **when("paired", "true")),
            html.Div(plots, className="plots"),
        ],
        className="strip",
    )


def _numbers(described: dict[str, tuple[str, str]]) -> list[Any]:
    return [
        explained([html.Span(title), html.Span("–", id=name, className="value")], about, "fact")
        for name, (title, about) in described.items()
    ]


def ranking_panel() -> html.Section:
    save = action("export", "CSV", "button small", "Save the results as CSV", value="columns")
    about = labelled(
        "The columns. Arrow keys choose one, and with Shift a second one to compare it with."
    )
    return html.Section(
        [
            html.Div(
                [html.H2(id="ranking-title", children="Columns"), job_bar("study"), save],
                className="strip-bar",
            ),
            sentence("study-error"),
            html.Div(id="ranking", role="grid", tabIndex=0, **about),
            html.P(id="study-notes", className="aside"),
            exactness_notice(ESTIMATES),
        ],
        className="ranking",
    )


def heat_panel() -> html.Section:
    kinds = {"distances": "Distances", "pearson": "Correlations"}
    save = action("save-matrix", "CSV", "button small", "Save the heat map as CSV")
    about = labelled("The heat map. Arrow keys choose a cell, and Enter shows its two columns.")
    return html.Section(
        [
            html.Div(
                [
                    html.H2("Pairs"),
                    job_bar("saving"),
                    segments("matrix", "What the heat map shows", kinds, size="xs"),
                    save,
                ],
                className="strip-bar",
            ),
            sentence("saving-error"),
            html.Div(
                [
                    html.Canvas(id="heat", tabIndex=0, role="application", **about),
                    html.Div(id="heat-cursor", hidden=True),
                ],
                id="heat-holder",
            ),
            html.Div(id="heat-legend"),
            html.P(id="heat-reading", className="aside", role="status"),
        ],
        className="heat",
    )
