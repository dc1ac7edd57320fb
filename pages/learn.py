"""Eight short lessons on the paper, each with a figure to touch."""

from typing import Any

import dash
from dash import html

from graphvar.web.learn.layout import bench, contents, onwards, texts
from graphvar.web.shared.workbench import page_frame

dash.register_page(
    __name__,
    path="/learn",
    name="Learn",
    order=5,
    title="Learn · graphvar",
    description="Eight short lessons, from the ordinary variance to the shape of a graph.",
)


def layout(**query: Any) -> html.Main:
    return page_frame("learn", [contents(), html.Div([texts(), bench(), onwards()], id="lesson")])
