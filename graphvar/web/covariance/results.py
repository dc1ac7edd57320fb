"""The covariance page's results: its numbers, its heat map, and the plots below the graph."""

from typing import Any

from dash import html

from graphvar.web.covariance.heatmap import MAX_NODES_PAINTED
from graphvar.web.shared.components.attachment import attachment
from graphvar.web.shared.components.controls import (
    action,
    explained,
    figures,
    headline,
    job_bar,
    number_row,
    plot,
    segments,
    sentence,
    slider,
    when,
)
from graphvar.web.shared.components.distance import distance_choice
from graphvar.web.shared.components.null_models import null_model_fields, null_plots
from graphvar.web.shared.components.stage import node_search, stage

_VIEWS = {"pairs": "Pairs", "groups": "Groups", "compare": "A and B"}
_OWN_DISTANCES = {
    "groups": ("Groups", "Nodes are 0 apart inside a group, and 1 apart otherwise."),
    "own": ("Yours", "Distances from a file of yours, which are then squared."),
}


def covariance_stage() -> html.Div:
    tools = [
        html.H2("Against chance"),
        job_bar("nulls"),
        *null_model_fields(),
        action("save", "CSV", "button small", "Save the null draws as CSV", value="null-draws"),
    ]
    chance = [
        html.Div(tools, className="strip-bar"),
        sentence("nulls-error"),
        null_plots(),
    ]
    stability = [
        explained(
            html.H2("Markov stability"),
            "How much more often than by chance a random walker is in its first group after time "
            "τ. It is twice the covariance of its two positions.",
        ),
        sentence("partition-error"),
        plot("stability-plot", "The Markov stability over time"),
    ]
    parts = [
        html.H2("Spread within and between"),
        sentence("comparison-error"),
        plot("comparison-plot", "The variance within each painting, and between them"),
    ]
    strips = [
        html.Div(children, className="strip", **when("view", view))
        for view, children in zip(_VIEWS, [chance, stability, parts], strict=True)
    ]
    bar = [segments("view", "View", _VIEWS, size="sm"), node_search()]
    time = slider("time", "Time τ", value=0.5, min=-2, max=3, step=0.02, label=None)
    walking = html.Div(time, className="beside-caption", **when("walking", "true"))
    return stage(bar, beside_caption=walking, below=strips)


def numbers_panels() -> list[html.Section]:
    own = attachment(
        "distances",
        "Paste distances",
        "A square matrix of distances, or rows of two nodes and their distance.",
        ",Ann,Bob\nAnn,0,2\nBob,2,0",
    )
    pairs = [
        figures(
            headline(
                "Covariance",
                "covariance",
                "How much closer the two nodes are than independent ones would be: ½ (pᵀDq − Σ "
                "P∘D).",
            ),
            headline(
                "Correlation",
                "correlation",
                "The covariance over the root of the two variances' product: 1 for the same node "
                "twice, 0 for independent nodes.",
            ),
        ),
        html.P(id="pairs-remark", role="status"),
        number_row("Their variances", "variances", "The spread of each node alone."),
        *distance_choice(_OWN_DISTANCES),
        html.P(id="distance-about", className="aside"),
        html.Div(own, **when("distance", "own")),
    ]
    groups: list[Any] = [
        figures(
            headline(
                "Modularity",
                "modularity",
                "How much more of the links' weight lies inside the groups than chance would put "
                "there.",
            ),
            headline(
                "Covariance",
                "link-covariance",
                "The covariance of the two ends of a random link, with nodes 0 apart inside a "
                "group and 1 apart otherwise.",
            ),
        ),
        html.P(
            "Modularity is twice the covariance of the groups at the two ends of a random link.",
            className="aside",
        ),
    ]
    compare = [
        figures(
            headline(
                "Distance from A to B",
                "apart",
                "√((a − b)ᵀ Q† (a − b)), under resistance. It is 0 for equal paintings, and "
                "grows as their paint lies further apart. Each painting is scaled to sum to 1, so "
                "this is not polarisation, which the page Values measures.",
            ),
        ),
        number_row("Spread of A", "variance-a", "The variance of the painting that is kept."),
        number_row("Spread of B", "variance-b", "The variance of the painting under your brush."),
    ]
    return [
        html.Section(children, className="numbers", **when("view", view))
        for view, children in zip(_VIEWS, [pairs, groups, compare], strict=True)
    ]


def heat_panel() -> html.Section:
    about: dict[str, Any] = {
        "aria-label": "The heat map. Arrow keys choose a cell. On a small graph, Enter paints it.",
        "data-most-painted": MAX_NODES_PAINTED,
    }
    save = action("save", "CSV", "button small", "Save the heat map as CSV", value="heat-map")
    return html.Section(
        [
            sentence("joint-error"),
            html.Div(
                [html.H2(id="heat-title", children="Chance of each pair"), job_bar("joint"), save],
                className="strip-bar",
            ),
            html.Div(
                html.Canvas(id="heat", tabIndex=0, role="application", **about), id="heat-holder"
            ),
            html.Div(id="heat-legend"),
            html.P(id="heat-reading", className="aside", role="status"),
        ],
        className="heat",
    )
