"""Where on a domain the supports of many geometric graphs lie, and whether degrees predict them."""

from typing import Any

import dash
from dash import Input, html

from graphvar.web.boundary.layout import domain_panel, domain_stage, findings
from graphvar.web.shared.workbench import page_frame, tell_scripts

dash.register_page(
    __name__,
    path="/boundary",
    name="Boundary",
    order=3,
    title="Boundary · graphvar",
    description="Draw a shape, and watch hundreds of random graphs find its rim.",
)


def layout(**query: Any) -> html.Main:
    return page_frame("boundary", [domain_panel(), domain_stage(), findings()], "workbench")


for control in "points", "runs", "radius", "question":
    tell_scripts("control", Input(control, "value"))
