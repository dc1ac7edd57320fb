"""The covariance page, put together."""

from typing import Any

from dash import html

from graphvar.web.covariance.choices import compare_panel, groups_panel, pairs_panel
from graphvar.web.covariance.groups import grouping_attributes
from graphvar.web.covariance.jobs import JOBS
from graphvar.web.covariance.results import covariance_stage, heat_panel, numbers_panels
from graphvar.web.covariance.script import script
from graphvar.web.shared.components.estimates import ESTIMATES, exactness_notice
from graphvar.web.shared.components.export_menu import exports_of
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.graph_routes import graph_blueprint, requested_graph
from graphvar.web.shared.null_models import FIRST_DRAWS
from graphvar.web.shared.workbench import Workbench

_routes = graph_blueprint("covariance")


@_routes.get("/graphs/<graph_id>/groupings")
def groupings(graph_id: str) -> list[str]:
    return grouping_attributes(requested_graph(graph_id))


def _sidebar() -> list[Any]:
    return [pairs_panel(), groups_panel(), compare_panel(), paint_panel()]


def _body() -> list[Any]:
    right = html.Div(
        [*numbers_panels(), exactness_notice(ESTIMATES), heat_panel()], className="panel right"
    )
    return [covariance_stage(), right]


_EXPORTS = exports_of(
    {
        "graph": "Graph",
        "heat": "Heat map",
        "rewire": "Rewired graphs",
        "shuffle": "Shuffled pairs",
        "stability": "Markov stability",
        "comparison": "Spread within and between",
    }
)
PAGE = Workbench(
    "covariance",
    _body,
    JOBS,
    _routes,
    exports=_EXPORTS,
    script=script,
    sidebar=_sidebar,
    first_job=("nulls", {"kind": "link", "distance": "resistance", **FIRST_DRAWS}),
)
