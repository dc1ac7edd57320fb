"""The explorer: load a graph, paint on it, and see its variance, boundary and layers."""

from typing import Any, TypedDict

import dash
from dash import ALL, ClientsideFunction, Input, Output, State, callback, ctx, dcc, html, no_update

from graphvar.errors import GraphvarError
from graphvar.web.figures import degree_figure
from graphvar.web.opening import opening
from graphvar.web.panels.paint import paint_panel
from graphvar.web.panels.results import degree_plot, indices_panel, maximum_panel, spread_panel
from graphvar.web.panels.source import source_form, source_options, source_panel
from graphvar.web.panels.stage import stage
from graphvar.web.panels.table import node_grid
from graphvar.web.scene import scene_of
from graphvar.web.sources import source_named, split_address
from graphvar.web.store import current_store

dash.register_page(
    __name__,
    path="/",
    title="graphvar",
    description="Paint a distribution on a graph, and see its variance, boundary and layers.",
)


class Uploads(TypedDict):
    """The titles of the visitor's own graphs by name, and an address to open, if any."""

    titles: dict[str, str]
    open: str


def layout(**query: Any) -> html.Main:
    source, fault, restore = opening(query)
    return html.Main(
        [
            html.Div([source_panel(source, fault), paint_panel()], className="panel left"),
            stage(),
            html.Div([spread_panel(), maximum_panel(), indices_panel()], className="panel right"),
            dcc.Store(id="first-paint", data=str(query.get("paint", ""))),
            dcc.Store(id="restore", data=restore),
            dcc.Store(id="uploads"),
            dcc.Store(id="visited", data={}),
            dcc.Store(id="scene"),
            dcc.Store(id="shown"),
            dcc.Store(id="table-wanted"),
        ],
        className="explorer",
    )


@callback(
    Output("source-form", "children"),
    Output("source", "value"),
    Output("source", "data"),
    Input("source", "value"),
    Input("uploads", "data"),
    State("visited", "data"),
    prevent_initial_call=True,
)
def choose_source(name: str, uploads: Uploads, visited: dict[str, str]) -> tuple[Any, Any, Any]:
    """Show a source's form, with the values that it had last."""
    if ctx.triggered_id == "source":
        return source_form(name, split_address(visited.get(name, ""))[1]), no_update, no_update
    options = source_options(uploads["titles"])
    if not uploads["open"]:
        return no_update, no_update, options
    name, given = split_address(uploads["open"])
    return source_form(name, given), name, options


def _failure(error: Exception) -> dict[str, str]:
    if isinstance(error, GraphvarError):
        return {"error": str(error)}
    dash.get_app().server.logger.error("Loading a graph failed", exc_info=error)
    return {"error": "The server could not prepare this graph. Its log has the details."}


@callback(
    Output("scene", "data"),
    Input({"parameter": ALL}, "value"),
    State("first-paint", "data"),
    running=[(Output("busy", "hidden"), False, True)],
    on_error=_failure,
)
def load_graph(values: list[Any], paint: str) -> dict[str, Any]:
    given = {field["id"]["parameter"]: field.get("value") for field in ctx.inputs_list[0]}
    return scene_of(source_named(given.pop("graph"), given), paint)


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


def _tell_scripts(function: str, *arguments: Input | State) -> None:
    """Pass controls to assets/explorer/bridge.js."""
    dash.clientside_callback(
        ClientsideFunction("explorer", function), *arguments, prevent_initial_call=True
    )


_SETTINGS = [
    *((name, "value") for name in ("view", "distance", "cores", "brush-size", "brush-strength")),
    ("outline", "checked"),
]
_tell_scripts(
    "scene",
    Input("scene", "data"),
    State("restore", "data"),
    *(State(*setting) for setting in _SETTINGS),
)
_tell_scripts("settings", *(Input(*setting) for setting in _SETTINGS))
_tell_scripts("search", Input("search", "value"))
_tell_scripts("plotClick", Input("degree-plot", "clickData"))
_tell_scripts("peel", Input("peel", "value"))
