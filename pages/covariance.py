"""Two random nodes: their covariance, modularity as one, and the distance between paintings."""

from typing import Any

import dash
from dash import Input, html

from graphvar.web.covariance.choices import compare_panel, groups_panel, pairs_panel
from graphvar.web.covariance.results import covariance_stage, heat_panel, numbers_panels
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.workbench import tell_scripts, workbench

dash.register_page(
    __name__,
    path="/covariance",
    name="Covariance",
    order=1,
    title="Covariance · graphvar",
    description="Pick two random nodes, and see how closely they keep together.",
)


def layout(**query: Any) -> html.Main:
    return workbench(
        "covariance",
        query,
        [pairs_panel(), groups_panel(), compare_panel(), paint_panel()],
        covariance_stage(),
        html.Div([*numbers_panels(), heat_panel()], className="panel right"),
    )


for control in "kind", "time", "drawn", "grouping", "resolution":
    tell_scripts("control", Input(control, "value"))
tell_scripts("control", Input("mirror", "checked"))
