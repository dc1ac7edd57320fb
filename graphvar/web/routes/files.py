"""Routes that read a visitor's files. A file that is refused is an answer, not a failed request."""

from typing import Any

import flask
from flask import request

from graphvar.errors import GraphvarError
from graphvar.formats import ParseContext, attribute_values
from graphvar.formats.input.json_text import parse_json
from graphvar.formats.options import Options
from graphvar.formats.values import parse_values
from graphvar.graph.distributions import as_distribution, within_component
from graphvar.web import settings
from graphvar.web.parameters import asked_now
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.attachments import describe
from graphvar.web.shared.sources.uploads import read_upload
from graphvar.web.store import current_store

files = flask.Blueprint("files", __name__)


def too_large_upload() -> str:
    return (
        f"This file is larger than {settings.UPLOAD_MB()} MB, the most that can be uploaded. "
        "Compress it with gzip or zip, or use the command 'graphvar'."
    )


@files.post("/files")
def upload() -> dict[str, Any]:
    """Read the graph or the workspace in the body, and keep the file for another reading."""
    data = request.get_data()
    return read_upload(data, current_store().keep("file", data), request.args.get("name", ""), {})


@files.post("/files/<key>")
def read_again(key: str) -> dict[str, Any]:
    """Read a file with the options in the body."""
    data, options = current_store().fetch("file", key), parse_json(request.get_data(as_text=True))
    return read_upload(data, key, request.args.get("name", ""), options)


@files.post("/attachments")
def keep_attachment() -> dict[str, Any]:
    return {"file": current_store().keep("file", request.get_data())}


@files.post("/attachments/<kind>")
def read_attachment(kind: str) -> dict[str, Any]:
    """Say how a file that was kept reads beside a graph."""
    return describe(kind, asked_now())


@files.post("/values")
def values() -> dict[str, Any]:
    """Return a painting from the table in the body, or from a node attribute."""
    asked = request.args
    answer: dict[str, Any]
    source = source_at(asked.get("address", ""))
    reading = ParseContext(Options(part=asked.get("part"), decimal=asked.get("decimal")))
    try:
        if "attribute" in asked:
            found = attribute_values(source.shown, asked["attribute"])
        else:
            column, skip = asked.get("column"), "skip_unknown" in asked
            found = parse_values(request.get_data(), source.network, reading, column, skip)
        inside, left_out = within_component(source.network, found, source.component)
        mass = as_distribution(source.shown, inside)
        answer = {"mass": (mass / mass.max()).tolist(), "notes": found.notes + left_out}
    except GraphvarError as error:
        answer = {"error": str(error)}
    return {**answer, "offers": reading.offers, "used": reading.used}
