"""Whether the sets in a corpus are more coherent on the graph than chance would make them."""

import dash

from graphvar.web.corpus.page import PAGE

dash.register_page(
    __name__,
    path="/corpus",
    name="Corpus",
    order=3,
    title="Corpus · graphvar",
    description="Are your papers, baskets or patients more coherent on this graph than chance?",
    layout=PAGE.layout,
    page=PAGE,
)
