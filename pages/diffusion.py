"""Let the painting flow along the links, and watch its variance."""

import dash

from graphvar.web.diffusion.page import PAGE

dash.register_page(
    __name__,
    path="/diffusion",
    name="Diffusion",
    order=5,
    title="Diffusion · graphvar",
    description="Let your painting flow along the links, and watch its variance.",
    layout=PAGE.layout,
    page=PAGE,
)
