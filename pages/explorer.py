"""The explorer: load a graph, paint on it, and see its variance, boundary and layers."""

from typing import Any

import dash
from dash import Input, Output, callback, dcc, html

from graphvar.errors import GraphvarError
from graphvar.web.explorer.degree_plot import degree_figure
from graphvar.web.explorer.numbers import (
    challenge_panel,
    degree_plot,
    indices_panel,
    maximum_panel,
    modes_panel,
    spread_panel,
)
from graphvar.web.explorer.stage import explorer_stage
from graphvar.web.explorer.table import node_grid
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.workbench import tell_scripts, workbench
from graphvar.web.store import current_store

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
