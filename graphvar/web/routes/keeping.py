"""Routes that keep a visitor's work, from any page: as a workspace file, or behind a link."""

from typing import Any

import flask

from graphvar.errors import TooLargeError
from graphvar.formats.workspace import write_workspace
from graphvar.web import settings
from graphvar.web.parameters import request_fields
from graphvar.web.shared.sources.workspaces import share
from graphvar.web.shared.work import sent_workspace

keeping = flask.Blueprint("keeping", __name__)


@keeping.post("/exports/json")
def workspace() -> flask.Response:
    content = write_workspace(sent_workspace(request_fields()))
    if len(content) > settings.UPLOAD_MB() * settings.MEGABYTE:
        raise TooLargeError(
            "With all that it holds, this workspace would be too large to upload again. "
            "Export the graph as GraphML in the explorer instead, and any table as CSV."
        )
    return flask.Response(content, mimetype="application/octet-stream")


@keeping.post("/links")
def link() -> dict[str, Any]:
    return {"token": share(sent_workspace(request_fields()))}
