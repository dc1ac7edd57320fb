"""Let the painting flow along the links, and watch its variance."""

from typing import Any

import dash
from dash import html

from graphvar.web.diffusion.layout import curves_panel, diffusion_stage, start_panel
from graphvar.web.shared.components.paint import paint_panel
from graphvar.web.shared.workbench import workbench

dash.register_page(
    __name__,
    path="/diffusion",
    name="Diffusion",
    order=4,
    title="Diffusion · graphvar",
    description="Let your painting flow along the links, and watch its variance.",
)


def layout(**query: Any) -> html.Main:
    left = [paint_panel(), start_panel()]
    return workbench("diffusion", query, left, diffusion_stage(), curves_panel())
