"""A table of values on the graph: each column against chance, and against the others."""

import dash

from graphvar.web.values.page import PAGE

dash.register_page(
    __name__,
    path="/values",
    name="Values",
    order=1,
    title="Values · graphvar",
    description="Bring a table of your own: which columns are more concentrated than chance?",
    layout=PAGE.layout,
    page=PAGE,
)
