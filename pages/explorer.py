"""The explorer: load a graph, paint on it, and see its variance, boundary and layers."""

import dash

from graphvar.web.explorer.page import PAGE

dash.register_page(
    __name__,
    path="/",
    name="Explore",
    order=0,
    title="graphvar",
    description="Paint a distribution on a graph, and see its variance, boundary and layers.",
    layout=PAGE.layout,
    page=PAGE,
)
