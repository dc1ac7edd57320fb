"""A page that shows a graph, and the callbacks that load the graph."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypedDict
from uuid import uuid4

from dash import ALL, Dash, Input, Output, State, ctx, html, no_update

from graphvar.errors import GraphvarError
from graphvar.web.bridge import Data, tell_scripts
from graphvar.web.errors import log_fault
from graphvar.web.shared.components.binding import Control, controls_in
from graphvar.web.shared.components.controls import sentence
from graphvar.web.shared.components.source import source_form, source_options, source_panel
from graphvar.web.shared.home import mirroring_home
from graphvar.web.shared.page import Page
from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources.addresses import Source, source_named, split_address
from graphvar.web.shared.sources.opening import opening

EMBEDDED_NODES, EMBEDDED_LINKS = 1_000, 20_000


class Uploads(TypedDict):
    """The titles of the visitor's own graphs by name, and an address to open, if any."""

    titles: dict[str, str]
    open: str


@dataclass(frozen=True)
class Workbench(Page):
    """The left panel holds the choice of graph and then ``sidebar``. The body follows it."""

    sidebar: Callable[[], list[Any]] = list
    classes: str = "workbench"

    def controls(self) -> set[Control]:
        return super().controls() | set(controls_in(self.sidebar()).values())

    def first_graph(self) -> dict[str, str]:
        scene = scene_of(_as_its_form_has_it(opening({})[0]), "")
        return {"graph": scene["id"], "address": scene["address"]}

    def _children(self, query: Mapping[str, Any]) -> list[Any]:
        source, fault, restore = opening(query)
        paint = str(query.get("paint", ""))
        # Its presence tells keep/mirror.js to report the work.
        mirror = [sentence("notebook-error")] if mirroring_home() else []
        left = [*mirror, source_panel(source, fault), *self.sidebar()]
        return [
            html.Div(left, className="panel left"),
            *self.body(),
            Data(id="first-paint", data=paint),
            Data(id="restore", data=restore),
            Data(id="uploads"),
            Data(id="visited", data={}),
            _first_scene(source, paint),
        ]


def add_callbacks(app: Dash) -> None:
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
        prevent_initial_call=True,
    )(_load_graph)
    tell_scripts(app, "scene", Input("scene", "data"), State("restore", "data"))
    tell_scripts(app, "search", Input("search", "value"))


def _choose_source(name: str, uploads: Uploads, visited: dict[str, str]) -> tuple[Any, Any, Any]:
    """Show a source's form, with the values that it had last."""
    if ctx.triggered_id == "source":
        return _new_form(name, split_address(visited.get(name, ""))[1]), no_update, no_update
    options = source_options(uploads["titles"])
    if not uploads["open"]:
        return no_update, no_update, options
    name, given = split_address(uploads["open"])
    return _new_form(name, given), name, options


def _new_form(name: str, given: Mapping[str, Any]) -> html.Div:
    """A field that is reused from the last form could report its old value after its pause."""
    return html.Div(source_form(name, given), key=uuid4().hex, style={"display": "contents"})


def _failure(error: Exception) -> dict[str, str]:
    if isinstance(error, GraphvarError):
        return {"error": str(error)}
    log_fault("Loading a graph failed", error)
    return {"error": "The server could not prepare this graph. Its log has the details."}


def _first_scene(source: Source, paint: str) -> Data:
    """A small graph comes with its page. For any other, the page is drawn first and then asks."""
    if len(source.network) > EMBEDDED_NODES or source.network.edge_count > EMBEDDED_LINKS:
        return Data(id="scene")
    try:
        scene = scene_of(_as_its_form_has_it(source), paint)
    except Exception as error:
        scene = _failure(error)
    return Data(id="scene", data=scene)


def _as_its_form_has_it(source: Source) -> Source:
    """Work is matched to a graph by its address, which so must be the one that the form gives."""
    given: dict[str, Any] = {}
    for field in source_form(source.name, source.given):
        if hasattr(field, "id"):
            # A browser writes 1.0 as 1.
            is_whole = isinstance(field.value, float) and field.value.is_integer()
            given[field.id["parameter"]] = int(field.value) if is_whole else field.value
    return source_named(given.pop("graph"), given)


def _load_graph(values: list[Any], paint: str) -> dict[str, Any]:
    given = {field["id"]["parameter"]: field.get("value") for field in ctx.inputs_list[0]}
    return scene_of(source_named(given.pop("graph", ""), given), paint)
