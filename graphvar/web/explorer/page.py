"""The explorer, put together."""

from typing import Any

from dash import Dash, Input, Output, dcc, html

from graphvar.errors import GraphvarError
from graphvar.web.bridge import tell_scripts
from graphvar.web.explorer import numbers
from graphvar.web.explorer.degree_plot import degree_figure
from graphvar.web.explorer.jobs import JOBS
from graphvar.web.explorer.routes import routes
from graphvar.web.explorer.stage import explorer_stage
from graphvar.web.explorer.table import node_grid
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.workbench import Workbench
from graphvar.web.store import current_store

_EXPORTS = {
    "To open here again": {"json": "Workspace"},
    "The picture, with its legend": {"png": "PNG", "svg": "SVG"},
    "The numbers": {"csv": "Node table (CSV)", "py": "Python script"},
    "The graph, with the node table": {
        "graphml": "GraphML",
        "gexf": "GEXF (Gephi)",
        "cyjs": "Cytoscape JSON",
    },
}


def _body() -> list[Any]:
    panels = [
        numbers.challenge_panel(),
        numbers.spread_panel(),
        numbers.maximum_panel(),
        numbers.indices_panel(),
    ]
    return [
        explorer_stage(),
        html.Div(panels, className="panel right"),
        dcc.Store(id="shown"),
        dcc.Store(id="table-wanted"),
    ]


def _add_callbacks(app: Dash) -> None:
    app.callback(
        Output("plot-holder", "children"), Input("shown", "data"), prevent_initial_call=True
    )(_plot_degrees)
    app.callback(
        Output("grid-holder", "children"), Input("table-wanted", "data"), prevent_initial_call=True
    )(lambda wanted: node_grid())
    tell_scripts(app, "plotClick", Input("degree-plot", "clickData"))
    tell_scripts(app, "peel", Input("peel", "value"))


def _plot_degrees(shown: dict[str, str] | None) -> Any:
    if shown is None:
        return None
    try:
        network = current_store().network(shown["id"])
        figure = degree_figure(network, shown["distance"], shown["theme"], bool(shown.get("exact")))
        return numbers.degree_plot(figure)
    except GraphvarError:
        return None


PAGE = Workbench(
    "explorer",
    _body,
    JOBS,
    routes,
    _add_callbacks,
    exports=_EXPORTS,
    sidebar=lambda: [paint_panel(), numbers.modes_panel()],
)
