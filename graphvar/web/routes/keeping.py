"""Routes that keep a visitor's work, from any page: as a workspace file, or behind a link."""

from typing import Any

import flask

from graphvar.errors import TooLargeError
from graphvar.formats.workspace import Workspace, write_workspace
from graphvar.web import settings
from graphvar.web.parameters import Parameters, request_fields
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.workspaces import share, workspace_of

keeping = flask.Blueprint("keeping", __name__)


class Work(Parameters):
    """The paintings and settings beside this are checked as those of any workspace are."""

    address: str


@keeping.post("/exports/json")
def workspace() -> flask.Response:
    content = write_workspace(_sent())
    if len(content) > settings.UPLOAD_MB() * settings.MEGABYTE:
        raise TooLargeError(
            "With all of its components, this workspace would be too large to upload again. "
            "Export the graph as GraphML instead."
        )
    return flask.Response(content, mimetype="application/octet-stream")


@keeping.post("/links")
def link() -> dict[str, Any]:
    return {"token": share(_sent())}


def _sent() -> Workspace:
    fields = request_fields()
    return workspace_of(source_at(Work.parse(fields).address), fields)
