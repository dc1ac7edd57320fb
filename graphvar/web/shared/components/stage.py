"""The canvas, with its tools and legend."""

from collections.abc import Sequence
from typing import Any

import dash_cytoscape as cyto
import dash_mantine_components as dmc
from dash import html

from graphvar.web.shared.components.controls import icon, icon_action


def stage(
    bar: list[Any],
    beside_caption: Any = None,
    keys: Any = None,
    below: Sequence[Any] = (),
    editable: bool = False,
    paintable: bool = True,
    beside: Any = None,
) -> html.Div:
    return html.Div(
        [
            html.Div(bar, className="view-bar"),
            html.Div([html.P(id="caption"), beside_caption], className="caption-bar"),
            _canvas(editable, paintable, beside),
            html.Div([html.Div(id="legend"), keys], className="legend-bar"),
            *below,
        ],
        className="stage",
    )


def node_search() -> dmc.Select:
    return dmc.Select(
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


def _canvas(editable: bool, paintable: bool, beside: Any) -> html.Div:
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
    painting = ", Enter paints it and Delete erases it" if paintable else ""
    about: dict[str, Any] = {"aria-label": f"The graph. Arrow keys choose a node{painting}."}
    groups = [
        [
            ("brush", "Brush", "B"),
            ("eraser", "Eraser", "E"),
            ("lasso", "Lasso fill", "L"),
            ("move", "Pan, select and move nodes", "M"),
            *[("edit", "Edit the graph", "G")] * editable,
        ],
        [
            ("undo", "Undo", "Ctrl+Z"),
            ("redo", "Redo", "Ctrl+Y"),
            ("clear", "Clear the painting", "C"),
        ],
        [("zoom-in", "Zoom in", "+"), ("zoom-out", "Zoom out", "-"), ("fit", "Fit the graph", "F")],
    ]
    tools = [
        html.Div([icon_action(*tool) for tool in group], className="tool-group")
        for group in (groups if paintable else groups[-1:])
    ]
    surface = [
        html.Canvas(id="underlay"),
        html.Canvas(id="links", hidden=True),
        graph,
        html.Div([html.Canvas(id="webgl-links"), html.Canvas(id="webgl-dots")], id="webgl"),
        html.Canvas(id="blanks"),
        html.Canvas(id="diamonds"),
        html.Canvas(id="overlay", tabIndex=0, role="application", **about),
        html.Div(id="hover-card", hidden=True, role="status"),
        html.Div("Loading the graph…", id="busy", hidden=True, role="status"),
    ]
    return html.Div(
        [html.Div(tools, className="tools"), html.Div(surface, id="surface"), beside],
        className="canvas",
    )
