"""Routes that keep a visitor's work, from any page: as a workspace, a link or a Python script."""

import gzip
from collections.abc import Sequence
from functools import partial
from typing import Any
from urllib.parse import quote

import flask

from graphvar.errors import TooLargeError
from graphvar.web import settings
from graphvar.web.clients import client_address
from graphvar.web.parameters import Parameters, request_fields, unknown
from graphvar.web.shared.page import Page
from graphvar.web.shared.work import written
from graphvar.web.store import current_store
from graphvar.web.store.links import Sender


class _Sharing(Parameters):
    browser: str = ""


def keeping_routes(pages: Sequence[Page]) -> flask.Blueprint:
    routes = flask.Blueprint("keeping", __name__)
    routes.add_url_rule("/exports/json", "workspace", _workspace, methods=["POST"])
    routes.add_url_rule("/links", "link", _link, methods=["POST"])
    routes.add_url_rule("/scripts/<name>", "script", partial(_script, pages), methods=["POST"])
    return routes


def _workspace() -> flask.Response:
    content, left_out = written(request_fields())
    if len(content) > settings.UPLOAD_MB() * settings.MEGABYTE:
        raise TooLargeError(
            "With all that it holds, this workspace would be too large to upload again. "
            "Export the graph as GraphML in the explorer instead, and any table as CSV."
        )
    headers = {"X-Left-Out": quote(" ".join(left_out)[:1000], errors="replace")}
    return flask.Response(content, headers=headers, mimetype="application/octet-stream")


def _link() -> dict[str, Any]:
    content, left_out = written(fields := request_fields())
    sender = Sender(client_address(), _Sharing.parse(fields).browser)
    # Without a time in it, the same work gives the same bytes.
    token = current_store().share(gzip.compress(content, 1, mtime=0), sender)
    return {"token": token, "leftOut": " ".join(left_out)}


def _script(pages: Sequence[Page], name: str) -> flask.Response:
    script = next((page.script for page in pages if page.name == name), None)
    if script is None:
        raise unknown("script")
    text = "\n".join(script(request_fields())) + "\n"
    return flask.Response(text.encode(), mimetype="application/octet-stream")
