"""The node table: sortable, linked with the canvas, and a way to paint by keyboard."""

from typing import Any

import dash_ag_grid as dag
from dash import html

from graphvar.web.shared.components.controls import sentence


def table_panel() -> html.Div:
    return html.Div([sentence("table-error"), html.Div(id="grid-holder")], id="table", hidden=True)


def node_grid() -> dag.AgGrid:
    """Return the grid. It is added when first opened, so that its code does not delay the page."""
    columns = [
        {
            "field": "label",
            "headerName": "Node",
            "flex": 2,
            "minWidth": 130,
            "tooltipField": "label",
            "comparator": {"function": "byName"},
        },
        _number("mass", "Paint ✎", "Type a mass, and press Enter.", editable=True),
        _number("share", "Share", "The node's share of all paint.", "percent"),
        _number("best", "Max mass", "Its mass in the widest spread that is known.", "percent"),
        _number("layer", "Layer", "Under resistance: 1 is the boundary, the highest the core."),
        _number("kCore", "k-core", "The classical core number, which ignores weights."),
        _number("curvature", "Curvature", "1 − ½ Σ weight × resistance, over the node's links."),
        _number("degree", "Degree", "The sum of the weights of its links."),
    ]
    return dag.AgGrid(
        id="nodes",
        columnDefs=columns,
        rowData=[],
        getRowId="params.data.id",
        defaultColDef={"flex": 1, "minWidth": 92, "cellDataType": False, "suppressMovable": True},
        dashGridOptions={
            "readOnlyEdit": True,
            "animateRows": False,
            "rowHeight": 28,
            "headerHeight": 32,
            "tooltipShowDelay": 400,
            "stopEditingWhenCellsLoseFocus": True,
            "enterNavigatesVerticallyAfterEdit": True,
        },
        style={"height": "100%"},
    )


def _number(
    field: str, title: str, about: str, style: str = "number", **more: Any
) -> dict[str, Any]:
    return {
        "field": field,
        "headerName": title,
        "headerTooltip": about,
        "type": "rightAligned",
        "sortingOrder": ["desc", "asc", None],
        "valueFormatter": {"function": f"{style}Cell(params.value)"},
        **more,
    }
