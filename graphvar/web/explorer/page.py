"""The explorer, put together."""

from typing import Any

from dash import Dash, Input, Output, html

from graphvar.web.bridge import Data, tell_scripts
from graphvar.web.explorer import numbers
from graphvar.web.explorer.jobs import JOBS
from graphvar.web.explorer.routes import routes
from graphvar.web.explorer.stage import explorer_stage
from graphvar.web.explorer.table import node_grid
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.workbench import Workbench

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
        Data(id="table-wanted"),
    ]


def _add_callbacks(app: Dash) -> None:
    app.callback(
        Output("grid-holder", "children"), Input("table-wanted", "data"), prevent_initial_call=True
    )(lambda wanted: node_grid())
    tell_scripts(app, "peel", Input("peel", "value"))


PAGE = Workbench(
    "explorer",
    _body,
    JOBS,
    routes,
    _add_callbacks,
    exports=_EXPORTS,
    sidebar=lambda: [paint_panel(), numbers.modes_panel()],
)
