"""Eight short lessons on the paper, each with a figure to touch."""

import dash

from graphvar.web.learn.page import PAGE

dash.register_page(
    __name__,
    path="/learn",
    name="Learn",
    order=6,
    title="Learn · graphvar",
    description="Eight short lessons, from the ordinary variance to the shape of a graph.",
    layout=PAGE.layout,
    page=PAGE,
)
