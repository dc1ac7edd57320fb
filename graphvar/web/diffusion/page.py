"""The diffusion page: its player, and the two curves."""

from dash import html

from graphvar.web.diffusion.jobs import JOBS
from graphvar.web.diffusion.script import script
from graphvar.web.shared.components.controls import (
    action,
    explained,
    figures,
    headline,
    icon_action,
    job_bar,
    plot,
    sentence,
)
from graphvar.web.shared.components.estimates import NO_ESTIMATES, exactness_notice
from graphvar.web.shared.components.export_menu import exports_of
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.components.stage import node_search, stage
from graphvar.web.shared.workbench import Workbench


def start_panel() -> html.Section:
    return html.Section(
        [
            html.H2("Must the spread grow?"),
            html.P(
                "No. From the nodes of highest curvature, paint flows inwards and its variance "
                "falls.",
                className="aside",
            ),
            action("fall", "A start that falls", "button small", id="do-fall"),
            sentence("falling-error"),
        ]
    )


def diffusion_stage() -> html.Div:
    # A script puts a plain range input in here, which can follow every frame.
    player = [
        icon_action("play", "Play or pause", "P", "bottom"),
        html.Div(id="scrub-holder"),
        html.Span(id="clock"),
    ]
    return stage([html.Div(player, className="flow-player"), node_search()])


def curves_panel() -> html.Div:
    numbers = figures(
        headline("Spread (variance)", "variance", "Under resistance, at the time that is shown."),
        headline(
            "Rate of change",
            "slope",
            "2‖p‖² − 2p₀ᵀp, with p₀ the curvature. It is negative where the paint lies on nodes "
            "of high curvature.",
        ),
    )
    save = action("save", "CSV", "button small", "Save the curves as CSV", id="save-curves")
    evenness = explained(
        [html.H2("Evenness (−pᵀQ†p)"), html.Span("–", id="evenness", className="value")],
        "Minus the squared distance from the uniform distribution. It never falls.",
        "row",
    )
    return html.Div(
        [
            html.Section([numbers, sentence("flow-error"), exactness_notice(NO_ESTIMATES)]),
            html.Section(
                [
                    html.Div(
                        [html.H2("Spread over time"), job_bar("flow"), save], className="strip-bar"
                    ),
                    _curve("variances"),
                ],
                className="curve",
            ),
            html.Section([evenness, _curve("evenness")], className="curve"),
        ],
        className="panel right",
    )


def _curve(name: str) -> html.Div:
    parts = [plot(f"{name}-plot", f"The {name} over time"), html.Div(className="now", hidden=True)]
    return html.Div(parts, className="timeline")


_EXPORTS = exports_of({"graph": "Graph", "variances": "Spread over time", "evenness": "Evenness"})
PAGE = Workbench(
    "diffusion",
    lambda: [diffusion_stage(), curves_panel()],
    JOBS,
    exports=_EXPORTS,
    script=script,
    sidebar=lambda: [paint_panel(), start_panel()],
)
