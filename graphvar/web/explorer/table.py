"""The node table: sortable, linked with the canvas, and a way to paint by keyboard."""

import json
from typing import Any

import dash_ag_grid as dag
from dash import html

from graphvar.measures.views import Column, node_columns
from graphvar.web.shared.components.controls import sentence

_DEGREE = Column("degree", "Degree", "The sum of the weights of its links.")


def table_panel() -> html.Div:
    # In the table, typing starts an edit, so the shortcuts leave it alone.
    typing: dict[str, Any] = {"data-takes-keys": ""}
    parts = [sentence("table-error"), html.Div(id="grid-holder")]
    return html.Div(parts, id="table", hidden=True, **typing)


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
        *map(_number, [*node_columns(), _DEGREE]),
    ]
    return dag.AgGrid(
        id="nodes",
        columnDefs=columns,
        rowData=[],
        getRowId="params.data.id",
        defaultColDef={"flex": 1, "minWidth": 88, "cellDataType": False, "suppressMovable": True},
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


def _number(column: Column) -> dict[str, Any]:
    # A row holds the standard errors of its estimates under `errors`.
    error = f"params.data.errors[{json.dumps(column.key)}]"
    cell = "percentCell(params.value)" if column.is_share else f"numberCell(params.value, {error})"
    return {
        "field": column.key,
        "headerName": column.title,
        "headerTooltip": column.about,
        "type": "rightAligned",
        "sortingOrder": ["desc", "asc", None],
        "valueFormatter": {"function": cell},
        "editable": column.is_editable,
    }
