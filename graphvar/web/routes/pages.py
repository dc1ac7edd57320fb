"""A page's components for an address. assets/shared/frame/mount.js asks for them."""

from collections.abc import Sequence
from urllib.parse import parse_qs

import flask
from plotly.io.json import to_json_plotly

from graphvar.web.errors import ExpiredError
from graphvar.web.shared.page import Page

MAX_QUERY_BYTES = 2**21


def page_routes(pages: Sequence[Page]) -> flask.Blueprint:
    routes, named = flask.Blueprint("pages", __name__), {page.name: page for page in pages}

    @routes.post("/pages/<name>")
    def components(name: str) -> flask.Response:
        """The body is the address's query."""
        if name not in named:
            raise ExpiredError("There is no page at this address. Choose one above.")
        flask.request.max_content_length = MAX_QUERY_BYTES
        fields = parse_qs(flask.request.get_data(as_text=True), keep_blank_values=True)
        query = {key: values[0] if len(values) == 1 else values for key, values in fields.items()}
        layout = named[name].layout(**query)
        return flask.Response(to_json_plotly(layout), mimetype="application/json")

    return routes
