"""What the pages share: their frame, and the callbacks that load the graph."""

from collections.abc import Callable, Mapping
from typing import Any, TypedDict

import dash
from dash import ALL, ClientsideFunction, Input, Output, State, ctx, dcc, html, no_update

from graphvar.errors import GraphvarError
from graphvar.web.errors import log_fault
from graphvar.web.jobs.turns import in_turn
from graphvar.web.shared.components.source import source_form, source_options, source_panel
from graphvar.web.shared.scene import QUICK_NODES, scene_of
from graphvar.web.shared.sources.addresses import source_named, split_address
from graphvar.web.shared.sources.opening import opening

# Dash takes one callback for each input, so the controls that several pages have are listed here.
_SHARED_CONTROLS = ["view", "distance", "brush-size", "brush-strength", "draws", "seed"]


class Uploads(TypedDict):
    """The titles of the visitor's own graphs by name, and an address to open, if any."""

    titles: dict[str, str]
    open: str


def page_frame(page: str, children: list[Any], className: str = "") -> html.Main:
    """Return a page that the scripts know as ``graphvar.pages[page]``."""
    named: dict[str, Any] = {"data-page": page}
    loader = html.Div(id="plotly-loader", hidden=True)
    return html.Main([*children, loader], className=f"{className} {page}", **named)


def workbench(page: str, query: Mapping[str, Any], left: list[Any], *rest: Any) -> html.Main:
    """Return a page: the choice of graph above ``left``, and then the rest."""
    source, fault, restore = opening(query)
    return page_frame(
        page,
        [
            html.Div([source_panel(source, fault), *left], className="panel left"),
            *rest,
            dcc.Store(id="first-paint", data=str(query.get("paint", ""))),
            dcc.Store(id="restore", data=restore),
            dcc.Store(id="uploads"),
            dcc.Store(id="visited", data={}),
            dcc.Store(id="scene"),
        ],
        "workbench",
    )


def tell_scripts(
    function: str,
    *arguments: Input | State,
    register: Callable[..., Any] = dash.clientside_callback,
) -> None:
    """Pass props to a function in assets/frame/bridge.js."""
    register(ClientsideFunction("graphvar", function), *arguments, prevent_initial_call=True)


def add_callbacks(app: dash.Dash) -> None:
    app.callback(
        Output("source-form", "children"),
        Output("source", "value"),
        Output("source", "data"),
        Input("source", "value"),
        Input("uploads", "data"),
        State("visited", "data"),
        prevent_initial_call=True,
    )(_choose_source)
    app.callback(
        Output("scene", "data"),
        Input({"parameter": ALL}, "value"),
        State("first-paint", "data"),
        running=[(Output("busy", "hidden"), False, True)],
        on_error=_failure,
    )(_load_graph)
    on_app = app.clientside_callback
    tell_scripts("scene", Input("scene", "data"), State("restore", "data"), register=on_app)
    tell_scripts("search", Input("search", "value"), register=on_app)
    for control in _SHARED_CONTROLS:
        tell_scripts("control", Input(control, "value"), register=on_app)


def _choose_source(name: str, uploads: Uploads, visited: dict[str, str]) -> tuple[Any, Any, Any]:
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
    log_fault("Loading a graph failed", error)
    return {"error": "The server could not prepare this graph. Its log has the details."}


def _load_graph(values: list[Any], paint: str) -> dict[str, Any]:
    given = {field["id"]["parameter"]: field.get("value") for field in ctx.inputs_list[0]}
    source = source_named(given.pop("graph", ""), given)
    with in_turn(len(source.network) > QUICK_NODES):
        return scene_of(source, paint)
