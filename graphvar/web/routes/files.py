"""Routes that read and write a visitor's files. A refused file is an answer, not a failure."""

from typing import Any

import flask
from flask import request
from pydantic import Field

from graphvar.errors import GraphvarError
from graphvar.formats import ParseContext, attribute_values
from graphvar.formats.options import Options
from graphvar.formats.values import parse_values
from graphvar.formats.writers.table import csv_text
from graphvar.graph.distributions import as_distribution, within_component
from graphvar.web.parameters import Parameters, request_fields
from graphvar.web.shared.attachments import describe
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.uploads import read_upload
from graphvar.web.store import current_store

files = flask.Blueprint("files", __name__)


class Table(Parameters):
    #: The header, and the rows below it.
    rows: list[list[Any]] = Field(min_length=1)


@files.post("/files")
def upload() -> dict[str, Any]:
    """Read the graph or the workspace in the body, and keep the file for another reading."""
    data = request.get_data()
    return read_upload(data, current_store().keep("file", data), request.args.get("name", ""), {})


@files.post("/files/<key>")
def read_again(key: str) -> dict[str, Any]:
    """Read a file with the options in the body."""
    data, options = current_store().fetch("file", key), request_fields()
    return read_upload(data, key, request.args.get("name", ""), options)


@files.post("/attachments")
def keep_attachment() -> dict[str, Any]:
    return {"file": current_store().keep("file", request.get_data())}


@files.post("/attachments/<kind>")
def read_attachment(kind: str) -> dict[str, Any]:
    """Say how a file that was kept reads beside a graph."""
    return describe(kind, request_fields())


@files.post("/values")
def values() -> dict[str, Any]:
    """Return a painting from the table in the body, or from a node attribute."""
    query = request.args
    answer: dict[str, Any]
    source = source_at(query.get("address", ""))
    reading = ParseContext(Options(part=query.get("part"), decimal=query.get("decimal")))
    try:
        if "attribute" in query:
            found = attribute_values(source.shown, query["attribute"])
        else:
            column, skip = query.get("column"), "skip_unknown" in query
            found = parse_values(request.get_data(), source.network, reading, column, skip)
        inside, left_out = within_component(source.network, found, source.component)
        mass = as_distribution(source.shown, inside)
        answer = {"mass": (mass / mass.max()).tolist(), "notes": found.notes + left_out}
    except GraphvarError as error:
        answer = {"error": str(error)}
    return {**answer, "offers": reading.offers, "used": reading.used}


@files.post("/csv")
def csv() -> flask.Response:
    """Write a table that the page holds, with the same care as every other export."""
    header, *rows = Table.parse(request_fields()).rows
    return flask.Response(csv_text(header, rows).encode(errors="replace"), mimetype="text/csv")
