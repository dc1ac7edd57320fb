"""The notice on a graph that is slow to factorise, with the button that asks for that anyway."""

from dash import html

from graphvar.web.shared.components.controls import action

ESTIMATES = "On this well-connected graph, ≈ marks an estimate, and ± its standard error."
NO_ESTIMATES = "This page needs exact resistances, which are slow on so well connected a graph."


def exactness_notice(text: str) -> html.Div:
    """Return what assets/shared/frame/exactness.js shows where it applies."""
    waiting = "Exact numbers can take minutes, and much memory."
    parts = [
        html.P(text, id="exactness-off", className="aside"),
        html.P(waiting, id="exactness-on", className="aside", hidden=True),
        action("exact", "Compute exactly", "button small", id="do-exact"),
    ]
    return html.Div(parts, id="exactness", hidden=True)
