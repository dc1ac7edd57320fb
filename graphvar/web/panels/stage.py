"""The canvas, with its views, tools and legend."""

from typing import Any

import dash_cytoscape as cyto
import dash_mantine_components as dmc
from dash import html

from graphvar.web.controls import action, icon, icon_action, segments, tooltip
from graphvar.web.panels.table import table_panel

VIEWS = {
    "painting": "Painting",
    "boundary": "Boundary",
    "layers": "Layers",
    "curvature": "Curvature",
    "gain": "Where to add",
}


def stage() -> html.Div:
    return html.Div(
        [_view_bar(), _caption_bar(), _canvas(), _legend(), table_panel()], className="stage"
    )


def _view_bar() -> html.Div:
    search = dmc.Select(
        id="search",
        placeholder="Find a node",
        leftSection=icon("search"),
        searchable=True,
        clearable=True,
        limit=40,
        filter={"function": "bestMatchesFirst"},
        selectFirstOptionOnChange=True,
        nothingFoundMessage="No such node is shown",
        comboboxProps={"width": 260, "position": "bottom-end"},
        clearButtonProps={"aria-label": "Clear the selection"},
        className="search",
        **{"aria-label": "Find a node"},
    )
    table = action(
        "table",
        [icon("table"), html.Span("Table", className="optional")],
        "button",
        "Table",
        id="do-table",
    )
    return html.Div(
        [
            segments("view", "View", VIEWS, size="sm"),
            search,
            tooltip(table, "The node table (T)", "bottom"),
        ],
        className="view-bar",
    )


def _caption_bar() -> html.Div:
    player = [
        segments(
            "cores", "Kind of layers", {"variance": "Variance layers", "k": "k-core"}, size="xs"
        ),
        icon_action("play", "Peel the layers", "P", "bottom"),
        dmc.Slider(
            id="peel",
            min=1,
            max=1,
            value=1,
            size="sm",
            updatemode="drag",
            label=None,
            thumbLabel="Layer",
        ),
        html.Span(id="peel-status"),
    ]
    return html.Div(
        [html.P(id="caption"), html.Div(player, id="player", hidden=True)], className="caption-bar"
    )


def _canvas() -> html.Div:
    graph = cyto.Cytoscape(
        id="graph",
        elements=[],
        layout={"name": "preset", "fit": False},
        autoRefreshLayout=False,
        autounselectify=True,
        userPanningEnabled=False,
        userZoomingEnabled=False,
        style={"position": "absolute", "inset": 0, "transformOrigin": "0 0"},
    )
    about: dict[str, Any] = {
        "aria-label": "The graph. Arrow keys choose a node, Enter paints it and Delete erases it."
    }
    groups = [
        [
            ("brush", "Brush", "B"),
            ("eraser", "Eraser", "E"),
            ("lasso", "Lasso fill", "L"),
            ("move", "Pan, select and move nodes", "M"),
        ],
        [
            ("undo", "Undo", "Ctrl+Z"),
            ("redo", "Redo", "Ctrl+Y"),
            ("clear", "Clear the painting", "C"),
        ],
        [("zoom-in", "Zoom in", "+"), ("zoom-out", "Zoom out", "-"), ("fit", "Fit the graph", "F")],
    ]
    tools = [
        html.Div([icon_action(*tool) for tool in group], className="tool-group") for group in groups
    ]
    surface = [
        html.Canvas(id="underlay"),
        graph,
        html.Div([html.Canvas(id="webgl-links"), html.Canvas(id="webgl-dots")], id="webgl"),
        html.Canvas(id="blanks"),
        html.Canvas(id="diamonds"),
        html.Canvas(id="overlay", tabIndex=0, role="application", **about),
        html.Div(id="hover-card", hidden=True, role="status"),
        html.Div("Loading the graph…", id="busy", role="status"),
    ]
    return html.Div(
        [html.Div(tools, className="tools"), html.Div(surface, id="surface")], className="canvas"
    )


def _legend() -> html.Div:
    outline = dmc.Checkbox(
        id="outline",
        radius="xs",
        checked=True,
        size="xs",
        label=[html.Span(className="key key-boundary"), "Boundary"],
    )
    centre = html.Span([html.Span(className="key key-centre"), "Centre"], id="centre-key")
    return html.Div(
        [html.Div(id="legend"), html.Div([centre, outline], className="keys")],
        className="legend-bar",
    )
