"""Paint from data: a node attribute, or a table of values."""

import dash_mantine_components as dmc
from dash import html

from graphvar.web.shared.components.controls import (
    action,
    dialog,
    icon,
    pasting_area,
    sentence,
    table_preview,
)


def values_dialog() -> dmc.Modal:
    attributes = [html.H3("From a node attribute"), html.Div(id="attributes", className="chips")]
    buttons = [
        html.Label([icon("upload"), "Upload a table"], id="values-upload", className="button"),
        action("use-values", "Use these values", "button primary", id="do-use-values"),
    ]
    body = [
        html.Div(attributes, id="attribute-part"),
        html.H3("From a table"),
        pasting_area(
            "values-text", "One node and its value per line.", "node,value\nAnn,3\nBob,1", 5
        ),
        table_preview("values-table"),
        sentence("values-error"),
        html.Div(id="values-lead", className="stack"),
        html.Div(id="values-fields", className="fields"),
        html.Div(buttons, className="buttons"),
    ]
    return dialog("values", "Paint from your data", body)
