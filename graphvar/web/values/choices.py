"""The values page's left panel: the table, and how it is studied."""

from typing import Any

from dash import html

from graphvar.formats.graphs.catalogue import FORMATS
from graphvar.web.parameters import MAX_SEED
from graphvar.web.shared.components.attachment import attachment
from graphvar.web.shared.components.controls import action, number_row, whole_number
from graphvar.web.shared.components.distance import distance_choice
from graphvar.web.values.parameters import MAX_DRAWS

# These may as well hold a matrix of values.
_ARRAYS = ("numpy", "matlab", "mtx")


def table_panel() -> html.Section:
    own = attachment(
        "table",
        "Paste a table",
        "A row for each node and a column for each variable, or rows of variable, node and value.",
        "node,2023,2024\nAnn,3,4\nBob,-1,2",
    )
    endings = [
        end for name, row in FORMATS.items() if name not in _ARRAYS for end in row.extensions
    ]
    named: dict[str, Any] = {"data-graph-endings": " ".join([*endings, "graphvar.json"])}
    others = [
        action(name, title, "button small", id=f"do-{name}", hidden=True)
        for name, title in [
            ("use-earlier", ""),
            ("use-attributes", "Use the nodes' own attributes"),
            ("use-example", "Remove the table"),
        ]
    ]
    return html.Section([html.H2("Your table"), own, *others], id="table-part", **named)


def study_panel() -> html.Section:
    fields = [
        whole_number("draws", "Null draws", None, 1, MAX_DRAWS, step=100),
        whole_number("seed", "Random seed", 0, 0, MAX_SEED),
    ]
    parts = [
        html.H2("All columns pooled"),
        number_row("Spread", "part-total", "The variance of all columns' mass together."),
        number_row("Within columns", "part-within", "The mean of the columns' own variances."),
        number_row(
            "Between columns", "part-between", "The rest: the columns lie in different places."
        ),
        html.P(id="part-notes", className="aside"),
    ]
    return html.Section(
        [
            html.H2("Study"),
            *distance_choice(),
            html.Div(fields, className="pair fields-of-study"),
            html.Div(parts, id="parts", hidden=True),
        ]
    )
