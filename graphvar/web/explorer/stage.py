"""The explorer's stage: its views, the player that peels the layers, and the node table."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from graphvar.measures.views import VIEWS
from graphvar.web.bridge import Data
from graphvar.web.explorer.table import table_panel
from graphvar.web.shared.components.controls import (
    action,
    checkbox,
    icon,
    icon_action,
    segments,
    sentence,
    tooltip,
)
from graphvar.web.shared.components.stage import node_search, stage


def explorer_stage() -> html.Div:
    table = action(
        "table",
        [icon("table"), html.Span("Table", className="optional")],
        "button",
        "Table",
        id="do-table",
    )
    presenting = [
        action("drawer", "Controls", "button", id="do-drawer"),
        action("present", "Leave", "button", "Leave the presentation", id="do-leave"),
    ]
    bar = [
        segments("view", "View", {name: view.title for name, view in VIEWS.items()}, size="sm"),
        Data(id="node-measures", data=_measures()),
        node_search(),
        tooltip(table, "The node table (T)", "bottom"),
        html.Div(presenting, className="for-presenting"),
    ]
    return stage(bar, _player(), _keys(), [_editor(), table_panel()], editable=True)


def _measures() -> list[dict[str, Any]]:
    """Return what the scripts need to show each view that is a measure of the nodes."""
    return [
        {"name": name, "title": view.title, "caption": view.about, "legend": view.measure.legend}
        for name, view in VIEWS.items()
        if view.measure
    ]


def _editor() -> html.Div:
    row = [
        html.Div(id="edit-fields"),
        action("set-link", "Set link", "button small", id="do-set-link"),
        action("remove", "Remove node", "button small", id="do-remove"),
    ]
    return html.Div([sentence("edit-error"), html.Div(row)], id="editor", hidden=True)


def _player() -> html.Div:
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
    return html.Div(player, id="player", hidden=True)


def _keys() -> html.Div:
    outline = checkbox("outline", [html.Span(className="key key-boundary"), "Boundary"], True)
    centre = html.Span([html.Span(className="key key-centre"), "Centre"], id="centre-key")
    ring = html.Span(
        [html.Span(className="key key-ring"), "Next to go"], id="ring-key", hidden=True
    )
    return html.Div([centre, ring, outline], className="keys")
