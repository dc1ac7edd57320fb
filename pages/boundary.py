"""Where on a domain the supports of many geometric graphs lie, and whether degrees predict them."""

import dash

from graphvar.web.boundary.page import PAGE

dash.register_page(
    __name__,
    path="/boundary",
    name="Boundary",
    order=4,
    title="Boundary · graphvar",
    description="Draw a shape, and watch hundreds of random graphs find its rim.",
    layout=PAGE.layout,
    page=PAGE,
)
