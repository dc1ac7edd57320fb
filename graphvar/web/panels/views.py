"""The explorer's stage: its five views, the player that peels the layers, and the node table."""

import dash_mantine_components as dmc
from dash import html

from graphvar.web.controls import action, icon, icon_action, segments, tooltip
from graphvar.web.panels.stage import node_search, stage
from graphvar.web.panels.table import table_panel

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
    bar = [
        segments("view", "View", VIEWS, size="sm"),
        node_search(),
        tooltip(table, "The node table (T)", "bottom"),
    ]
    return stage(bar, beside_caption=_player(), keys=_keys(), below=table_panel())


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
    return html.Div([centre, outline], className="keys")
