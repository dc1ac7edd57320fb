"""Two random nodes: their covariance, modularity as one, and the distance between paintings."""

import dash

from graphvar.web.covariance.page import PAGE

dash.register_page(
    __name__,
    path="/covariance",
    name="Covariance",
    order=2,
    title="Covariance · graphvar",
    description="Pick two random nodes, and see how closely they keep together.",
    layout=PAGE.layout,
    page=PAGE,
)
