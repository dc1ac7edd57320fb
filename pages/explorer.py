"""The explorer: load a graph, paint on it, and see its variance, boundary and layers."""

from typing import Any

import dash
from dash import Input, Output, callback, dcc, html

from graphvar.errors import GraphvarError
from graphvar.web.figures import degree_figure
from graphvar.web.panels.paint import paint_panel
from graphvar.web.panels.results import (
    challenge_panel,
    degree_plot,
    indices_panel,
    maximum_panel,
    modes_panel,
    spread_panel,
)
from graphvar.web.panels.table import node_grid
from graphvar.web.panels.views import explorer_stage
from graphvar.web.store import current_store
from graphvar.web.workbench import tell_scripts, workbench

dash.register_page(
    __name__,
    path="/",
    name="Explore",
    order=0,
    title="graphvar",
    description="Paint a distribution on a graph, and see its variance, boundary and layers.",
)


def layout(**query: Any) -> html.Main:
    return workbench(
        "explorer",
        query,
        [paint_panel(), modes_panel()],
        explorer_stage(),
        html.Div(
            [challenge_panel(), spread_panel(), maximum_panel(), indices_panel()],
            className="panel right",
        ),
        dcc.Store(id="shown"),
        dcc.Store(id="table-wanted"),
    )


@callback(Output("plot-holder", "children"), Input("shown", "data"), prevent_initial_call=True)
def plot_degrees(shown: dict[str, str] | None) -> Any:
    if shown is None:
        return None
    try:
        network = current_store().network(shown["id"])
        return degree_plot(degree_figure(network, shown["distance"], shown["theme"]))
    except GraphvarError:
        return None


@callback(
    Output("grid-holder", "children"), Input("table-wanted", "data"), prevent_initial_call=True
)
def add_grid(wanted: bool) -> Any:
    return node_grid()


tell_scripts("control", Input("cores", "value"))
tell_scripts("control", Input("outline", "checked"))
tell_scripts("plotClick", Input("degree-plot", "clickData"))
tell_scripts("peel", Input("peel", "value"))
