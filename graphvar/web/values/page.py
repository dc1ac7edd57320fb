"""The values page, put together."""

from typing import Any

from dash import html

from graphvar.web.shared.components.export_menu import exports_of
from graphvar.web.shared.workbench import Workbench
from graphvar.web.values.choices import study_panel, table_panel
from graphvar.web.values.jobs import JOBS
from graphvar.web.values.results import heat_panel, ranking_panel, values_stage
from graphvar.web.values.routes import routes
from graphvar.web.values.script import script

_EXPORTS = exports_of(
    {"graph": "Graph", "heat": "Heat map", "chance": "Null distribution", "curve": "Curve"},
    {
        "columns": "Results by column",
        "distances": "Distances",
        "pearson": "Correlations",
        "pearson_p_values": "Their p-values",
        "draws": "Null draws",
        "values": "The values",
    },
)


def _body() -> list[Any]:
    return [values_stage(), html.Div([ranking_panel(), heat_panel()], className="panel right")]


PAGE = Workbench(
    "values",
    _body,
    JOBS,
    routes,
    exports=_EXPORTS,
    script=script,
    sidebar=lambda: [table_panel(), study_panel()],
)
