"""Routes that read and write a visitor's files. A refused file is an answer, not a failure."""

from typing import Any

import flask
from flask import request
from pydantic import Field

from graphvar.errors import GraphvarError
from graphvar.formats import ParseContext, attribute_values
from graphvar.formats.options import Options
from graphvar.formats.tables.value_columns import TableOptions
from graphvar.formats.values import parse_values
from graphvar.formats.writers.table import csv_text
from graphvar.graph.distributions import as_distribution, within_component
from graphvar.web.parameters import Parameters, request_fields
from graphvar.web.shared.attachments import describe
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.forms import sentence_of, table_of
from graphvar.web.shared.sources.leads import lead_from_attributes, lead_from_file
from graphvar.web.shared.sources.uploads import StoredFile, read_pair, read_upload
from graphvar.web.store import current_store

files = flask.Blueprint("files", __name__)


class ReadingOptions(Parameters):
    nodes: StoredFile | None = None


class FilePair(Parameters):
    first: StoredFile
    second: StoredFile


class Table(Parameters):
    #: The header, and the rows below it.
    rows: list[list[Any]] = Field(min_length=1)


@files.post("/files")
def upload() -> dict[str, Any]:
    """Read the graph or the workspace in the body, and keep the file for another reading."""
    data = request.get_data()
    return read_upload(_named(current_store().keep("file", data)).loaded(data), {})


@files.post("/files/<key>")
def read_again(key: str) -> dict[str, Any]:
    """Read a file with the options in the body, among which ``nodes`` is another stored file."""
    sent = ReadingOptions.parse(fields := request_fields())
    given = {option: value for option, value in fields.items() if option != "nodes"}
    return read_upload(_named(key).loaded(), given, sent.nodes.loaded() if sent.nodes else None)


@files.post("/file-pairs")
def read_both() -> dict[str, Any]:
    sent = FilePair.parse(request_fields())
    return read_pair(sent.first.loaded(), sent.second.loaded())


@files.post("/attachments")
def keep_attachment() -> dict[str, Any]:
    return {"file": current_store().keep("file", request.get_data())}


@files.post("/attachments/<kind>")
def read_attachment(kind: str) -> dict[str, Any]:
    """Say how a file that was kept reads beside a graph."""
    return describe(kind, request_fields())


@files.post("/values")
def values() -> dict[str, Any]:
    """Return a painting from the table in the body or from a node attribute, and any lead."""
    query = request.args
    answer: dict[str, Any]
    source = source_at(query.get("address", ""))
    options = Options(part=query.get("part"), decimal=query.get("decimal"))
    skip, nodes = "skip_unknown" in query, query.get("node_column")
    data, reading, lead = request.get_data(), ParseContext(options), None
    try:
        if "attribute" in query:
            lead = lead_from_attributes(source.network)
            found = attribute_values(source.shown, query["attribute"])
        else:
            own = TableOptions(node_column=nodes, skip_unknown=skip)
            lead = lead_from_file(data, source.network, options, own)
            found = parse_values(data, source.network, reading, query.get("column"), skip, nodes)
        inside, left_out = within_component(source.network, found, source.component)
        mass = as_distribution(source.shown, inside)
        answer = {"mass": (mass / mass.max()).tolist(), "notes": found.notes + left_out}
    except GraphvarError as error:
        answer = {"error": sentence_of(error), "table": table_of(reading)}
    return {**answer, "offers": reading.offers, "used": reading.used, "lead": lead}


@files.post("/csv")
def csv() -> flask.Response:
    """Write a table that the page holds, with the same care as every other export."""
    header, *rows = Table.parse(request_fields()).rows
    return flask.Response(csv_text(header, rows).encode(errors="replace"), mimetype="text/csv")


def _named(key: str) -> StoredFile:
    return StoredFile(file=key, name=request.args.get("name", ""))
