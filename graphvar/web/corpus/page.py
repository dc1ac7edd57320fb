"""The corpus page: the sets and the settings, the report, and the graph with the extreme sets."""

from typing import Any

from dash import html

from graphvar.web.corpus.jobs import JOBS, MAX_FREQUENCY, MAX_VIRTUAL
from graphvar.web.corpus.script import script
from graphvar.web.shared.components.attachment import attachment
from graphvar.web.shared.components.controls import (
    action,
    checkbox,
    explained,
    figures,
    headline,
    job_bar,
    labelled,
    plot,
    segments,
    sentence,
    slider,
    when,
    whole_number,
)
from graphvar.web.shared.components.distance import distance_choice
from graphvar.web.shared.components.estimates import NO_ESTIMATES, exactness_notice
from graphvar.web.shared.components.export_menu import exports_of
from graphvar.web.shared.components.null_models import null_model_fields, null_plots
from graphvar.web.shared.components.stage import node_search, stage
from graphvar.web.shared.null_models import FIRST_DRAWS
from graphvar.web.shared.workbench import Workbench

_FIRST: dict[str, Any] = {"coherence": 0.6, "virtual": 20_000, "frequency": 1}


def sets_panel() -> html.Section:
    own = attachment(
        "sets",
        "Paste sets",
        "Rows of set, node and perhaps group, or one set per line.",
        "set,node,group\nbasket 1,tea,north\nbasket 1,milk,north\nbasket 2,tea,south",
    )
    back = action("use-generated", "Back to the generated corpus", "button small")
    return html.Section([html.H2("Your sets"), own, html.Div(back, **when("generated", "false"))])


def settings_panel() -> html.Section:
    fields = [
        whole_number("virtual", "Virtual sets", _FIRST["virtual"], 1, MAX_VIRTUAL, step=5000),
        whole_number("frequency", "Least mentions", _FIRST["frequency"], 1, MAX_FREQUENCY),
        *null_model_fields(),
    ]
    return html.Section(
        [
            html.H2("Study"),
            *distance_choice(),
            html.Div(fields, className="pair fields-of-study"),
            checkbox("prune", "Cut rarer nodes from the graph", False),
        ]
    )


def report() -> html.Div:
    cards = [_verdict(), _sizes(), _groups(), _together(), _outside()]
    return html.Div(
        cards, className="panel report", tabIndex=0, role="region", **labelled("The report")
    )


def extremes_stage() -> html.Div:
    ends = {"most": "Most coherent", "least": "Least coherent"}
    named: dict[str, Any] = {"data-page": "explorer"}
    below = [
        html.Div(
            [
                segments("view", "Which sets", ends, size="xs"),
                _save("sets", "every set"),
            ],
            className="strip-bar",
        ),
        html.Div(id="extremes", className="sheet"),
    ]
    leave = html.A("Open in the explorer", href="./", id="to-explorer", className="button", **named)
    return stage([node_search(), leave], below=[html.Div(below, className="strip")])


def _verdict() -> html.Section:
    generated = [
        html.Span("Generated corpus", className="badge loud"),
        slider("coherence", "Coherence", value=_FIRST["coherence"], min=0, max=1, step=0.05),
    ]
    return html.Section(
        [
            html.Div(
                [html.H2("Are the sets more coherent than chance?"), job_bar("study")],
                className="strip-bar",
            ),
            html.Div(generated, className="generated", **when("generated", "true")),
            sentence("study-error"),
            exactness_notice(NO_ESTIMATES),
            explained(
                [html.Span("–", id="overall", className="big"), html.P(id="verdict")],
                "Each set is compared with virtual sets of its size, whose nodes are drawn by how "
                "often they are mentioned. This is the normalised U, averaged over the sets.",
                "verdict",
            ),
            html.P(id="coverage", className="aside"),
            html.Ul(id="study-notes", className="aside"),
        ]
    )


def _sizes() -> html.Section:
    keys = [
        html.Span("Real sets", className="key-real"),
        html.Span("Virtual sets", className="key-virtual"),
    ]
    return html.Section(
        [
            _heading(
                "Variance by set size",
                html.Div(keys, className="curve-keys"),
                _save("sizes", "the sizes"),
            ),
            plot("sizes-plot", "The variances of real and virtual sets, by size"),
            html.Div(id="sizes", className="sheet"),
        ]
    )


def _groups() -> html.Section:
    tests = [
        html.Summary("The pairwise tests"),
        _heading(
            "",
            html.P(
                "The chance that a set of the row's group has the smaller variance. Bold: p < "
                "0.05.",
                className="aside",
            ),
            _save("group-tests", "the pairwise tests"),
        ),
        html.Div(id="group-tests", className="sheet"),
    ]
    return html.Section(
        [
            _heading("Groups, the most coherent first", _save("groups", "the groups")),
            plot("groups-plot", "The variances in each group"),
            html.Div(id="groups", className="sheet"),
            html.Details(tests, className="notes"),
        ],
        id="groups-part",
        hidden=True,
    )


def _together() -> html.Section:
    return html.Section(
        [
            _heading("Nodes that are mentioned together", _save("null-draws", "the null draws")),
            figures(
                headline(
                    "Correlation", "correlation", "The covariance over the variance of one mention."
                ),
                headline(
                    "Covariance",
                    "covariance",
                    "How much closer two nodes from one set are than two nodes from any sets.",
                ),
            ),
            null_plots(),
        ]
    )


def _outside() -> html.Section:
    return html.Section(
        [
            _heading("Names outside the graph", _save("outside-names", "every name outside")),
            html.Div(id="outside", className="sheet"),
        ],
        id="outside-part",
        hidden=True,
    )


def _heading(title: str, *beside: Any) -> html.Div:
    return html.Div([html.H2(title) if title else None, *beside], className="strip-bar")


def _save(table: str, what: str) -> html.Button:
    return action(
        "save", "CSV", "button small", f"Save {what} as CSV", value=table, id=f"save-{table}"
    )


_EXPORTS = exports_of(
    {
        "sizes": "Variance by set size",
        "groups": "Groups",
        "rewire": "Rewired graphs",
        "shuffle": "Shuffled pairs",
        "graph": "Graph",
    }
)
PAGE = Workbench(
    "corpus",
    lambda: [report(), extremes_stage()],
    JOBS,
    exports=_EXPORTS,
    script=script,
    sidebar=lambda: [sets_panel(), settings_panel()],
    first_job=("study", {**_FIRST, **FIRST_DRAWS, "distance": "resistance"}),
)
