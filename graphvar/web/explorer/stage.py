"""The explorer's stage: its five views, the player that peels the layers, and the node table."""

import dash_mantine_components as dmc
from dash import html

from graphvar.web.explorer.table import table_panel
from graphvar.web.shared.components.controls import (
    action,
    icon,
    icon_action,
    segments,
    sentence,
    tooltip,
)
from graphvar.web.shared.components.stage import node_search, stage

VIEWS = {
    "painting": "Painting",
    "boundary": "Boundary",
    "layers": "Layers",
    "curvature": "Curvature",
    "gain": "Where to add",
}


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
        segments("view", "View", VIEWS, size="sm"),
        node_search(),
        tooltip(table, "The node table (T)", "bottom"),
        html.Div(presenting, className="for-presenting"),
    ]
    return stage(bar, _player(), _keys(), [_editor(), table_panel()], editable=True)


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
    outline = dmc.Checkbox(
        id="outline",
        radius="xs",
        checked=True,
        size="xs",
        label=[html.Span(className="key key-boundary"), "Boundary"],
    )
    centre = html.Span([html.Span(className="key key-centre"), "Centre"], id="centre-key")
    ring = html.Span(
        [html.Span(className="key key-ring"), "Next to go"], id="ring-key", hidden=True
    )
    return html.Div([centre, ring, outline], className="keys")
