"""The boundary page: the domain and the settings, the map, and the three questions."""

import functools
from typing import Any
from urllib.parse import quote

import dash_mantine_components as dmc
from dash import html

from graphvar.generators.domains import DOMAINS, outline_of
from graphvar.studies.boundary.samples import MIN_NODES
from graphvar.web.boundary.jobs import JOBS
from graphvar.web.boundary.parameters import MAX_POINTS, MAX_RUNS
from graphvar.web.boundary.script import script
from graphvar.web.parameters import MAX_SEED
from graphvar.web.shared.components.binding import bound_to
from graphvar.web.shared.components.controls import (
    TYPING_PAUSE,
    action,
    explained,
    icon,
    job_bar,
    labelled,
    number_row,
    plot,
    segments,
    sentence,
    tooltip,
    when,
    whole_number,
)
from graphvar.web.shared.components.export_menu import exports_of
from graphvar.web.shared.page import Page

_TOOLS = {
    "cut": ("eraser", "Cut a hole"),
    "add": ("brush", "Add"),
    "outline": ("lasso", "New outline"),
}
_QUESTIONS = {"claim": "This domain", "domains": "All domains", "conjecture": "The conjecture"}
_FIRST: dict[str, Any] = {"domain": "A", "points": 500, "runs": 100, "seed": 0}


def domain_panel() -> html.Div:
    return html.Div([_domains(), _settings()], className="panel left")


def domain_stage() -> html.Div:
    tools = [
        action("shape-tool", [icon(picture), title], "button", value=name, id=f"tool-{name}")
        for name, (picture, title) in _TOOLS.items()
    ]
    steps = [
        tooltip(action(f"shape-{name}", icon(name), "icon-button", text, id=f"shape-{name}"), text)
        for name, text in {"undo": "Undo", "redo": "Redo", "clear": "Start from nothing"}.items()
    ]
    views = segments("view", "View", {"density": "All runs", "sample": "One graph"}, size="xs")
    keyboard = labelled(
        "The domain. Arrow keys move a pen, Space places a corner, and Enter closes the shape."
    )
    canvas = html.Canvas(id="rim-canvas", tabIndex=0, role="application", **keyboard)
    return html.Div(
        [
            html.Div([html.Div(tools), html.Div(steps), views], className="view-bar"),
            html.Div(html.P(id="caption", role="status"), className="caption-bar"),
            html.Div([canvas, sentence("shape-error")], id="rim-surface"),
            _legend(),
        ],
        className="stage",
    )


def findings() -> html.Div:
    choice = segments("question", "Question", _QUESTIONS, size="xs", fullWidth=True)
    return html.Div([choice, _claim(), _comparison(), _conjecture()], className="panel right")


def _domains() -> html.Section:
    tiles = [
        action(
            "shape-named",
            [html.Span(className="icon", style={"maskImage": _thumbnail(name)}), known.title],
            "button",
            value=name,
        )
        for name, known in DOMAINS.items()
    ]
    own = action("shape-clear", [icon("edit"), "Draw"], "button", id="shape-own")
    notes = html.P(id="shape-notes", className="aside", role="status")
    choices = html.Div([*tiles, own], className="tiles")
    return html.Section([html.H2("Domain"), choices, _corners(), notes])


@functools.cache
def _thumbnail(name: str) -> str:
    path = "".join(
        "M" + " ".join(f"{100 * x:.0f},{100 - 100 * y:.0f}" for x, y in ring)
        for ring in outline_of(name)
    )
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">'
        f'<path fill-rule="evenodd" d="{path}"/></svg>'
    )
    return f'url("data:image/svg+xml,{quote(svg)}")'


def _settings() -> html.Section:
    radius = dmc.NumberInput(
        id="radius",
        label="Radius",
        value="",
        placeholder="automatic",
        step=0.01,
        hideControls=True,
        allowNegative=False,
        size="xs",
        debounce=TYPING_PAUSE,
        **bound_to("radius"),
    )
    fields = [
        whole_number("points", "Nodes", _FIRST["points"], MIN_NODES, MAX_POINTS, step=100),
        whole_number("runs", "Runs", _FIRST["runs"], 1, MAX_RUNS, step=50),
        radius,
        whole_number("seed", "Seed", _FIRST["seed"], 0, MAX_SEED),
    ]
    return html.Section(
        [
            html.H2("Graphs"),
            html.Div(fields, className="pair fields-of-study"),
            sentence("experiment-error"),
            html.P(id="graph-facts", className="aside"),
            html.P(id="connectedness", className="aside"),
        ]
    )


def _corners() -> html.Details:
    about = "One corner, x y, to a line, and an empty line before each hole. Or a polygon in WKT."
    parts = [
        html.Summary("Type or paste the corners"),
        html.Label(about, htmlFor="corners", className="aside"),
        html.Textarea(id="corners", rows=7, spellCheck="false"),
        sentence("corners-error"),
        action("shape-typed", "Use these corners", "button small"),
    ]
    return html.Details(parts, className="notes")


def _legend() -> html.Div:
    scale = [
        html.Div(id="heat-ramp", className="ramp"),
        html.Div(id="heat-ticks", className="ticks"),
    ]
    density = [
        html.Span("Support nodes, against an even spread", className="legend-title"),
        html.Div(scale, className="scale"),
        html.Span(_key("boundary", "Latest run"), id="latest-key", hidden=True),
    ]
    sample = [
        _key("blank", "Node"),
        _key("boundary", "Support"),
        _key("predicted", "Predicted from degrees"),
    ]
    return html.Div(
        [
            html.Div(density, className="keys", **when("view", "density")),
            html.Div(sample, className="keys", **when("view", "sample")),
            job_bar("experiment"),
        ],
        className="legend-bar",
    )


def _claim() -> html.Section:
    return html.Section(
        [
            _heading("Does the support lie at the boundary?", "claim", "every support node"),
            sentence("nodes-error"),
            _verdict(
                "nearer",
                "In each graph, the chance that a support node is nearer to the domain's boundary "
                "than a random node. The runs are independent and the nodes of one are not, so "
                "the 95% interval is taken over runs.",
            ),
            number_row("Support to the boundary", "support-distance", "Mean over runs."),
            number_row("All nodes to the boundary", "node-distance", "Mean over runs."),
            number_row(
                "Ratio",
                "distance-ratio",
                "The first mean over the second, with its 95% interval. It would be 1 if the "
                "support took no notice of the boundary.",
            ),
            _keys(support="Support nodes", nodes="All nodes"),
            plot("distances-plot", "How the distances to the boundary are distributed"),
            html.P(id="holes", className="notice"),
        ],
        **when("question", "claim"),
    )


def _comparison() -> html.Section:
    return html.Section(
        [
            _heading("Does it hold on every shape?", "domains", "the comparison"),
            job_bar("domains"),
            sentence("domains-error"),
            html.P(id="domains-verdict", className="aside"),
            plot("domains-plot", "The ratio of distances on each domain, as in the table below"),
            html.Div(id="domains-table", className="sheet", tabIndex=0),
        ],
        **when("question", "domains"),
    )


def _conjecture() -> html.Section:
    about = (
        "In a dense graph, resistance is nearly 1/kᵢ + 1/kⱼ, as on a star. So the star's formula "
        "might find the support from the degrees k alone. The paper leaves this open."
    )
    return html.Section(
        [
            _heading("Do degrees alone predict the support?", "conjecture", "the curve"),
            html.P(about, className="aside"),
            job_bar("conjecture"),
            sentence("conjecture-error"),
            _verdict(
                "overlap",
                "The nodes in both the true and the predicted support, over the nodes in either. "
                "Nodes of equal degree are predicted in or out together. In a nearly complete "
                "graph most nodes tie, so the overlap can drop while the shared mass stays high.",
            ),
            _keys(support="Mean overlap", band="80% of runs", nodes="Shared mass"),
            plot("conjecture-plot", "The overlap as the radius grows"),
            html.P(id="conjecture-facts", className="aside"),
        ],
        **when("question", "conjecture"),
    )


def _heading(title: str, table: str, what: str) -> html.Div:
    save = action(
        "save", "CSV", "button small", f"Save {what} as CSV", value=table, id=f"save-{table}"
    )
    return html.Div([html.H2(title), save], className="strip-bar")


def _verdict(id: str, about: str) -> html.Div:
    parts = [html.Span("–", id=id, className="big"), html.P(id=f"{id}-verdict")]
    return explained(parts, about, "verdict")


def _key(kind: str, title: str) -> html.Span:
    return html.Span([html.Span(className=f"key key-{kind}"), title])


def _keys(**titles: Any) -> html.Div:
    keys = [html.Span(title, className=f"curve-{kind}") for kind, title in titles.items()]
    return html.Div(keys, className="curve-keys")


_EXPORTS = exports_of(
    {
        "map": "Domain",
        "distances": "Distances to the boundary",
        "domains": "All domains",
        "conjecture": "The conjecture",
    }
)
PAGE = Page(
    "boundary",
    lambda: [domain_panel(), domain_stage(), findings()],
    JOBS,
    exports=_EXPORTS,
    script=script,
    classes="workbench",
    first_job=("boundary", _FIRST),
)
