"""Routes that save, share or edit a visitor's work. Each is sent the address and the paintings."""

from typing import Any

import flask
import numpy as np
from flask import request

from graphvar.errors import InputError, TooLargeError
from graphvar.formats.input.json_text import parse_json
from graphvar.formats.workspace import Painting, Workspace, write_workspace
from graphvar.formats.writers.results import with_results
from graphvar.formats.writers.writing import WRITERS, graph_as_bytes
from graphvar.graph.network import Network
from graphvar.web import settings
from graphvar.web.explorer.edits import edited
from graphvar.web.explorer.snippet import snippet_of
from graphvar.web.parameters import asked_now
from graphvar.web.shared.sources.addresses import Source, source_at
from graphvar.web.shared.sources.workspaces import adopt, share, workspace_of
from graphvar.web.store import current_store

exports = flask.Blueprint("exports", __name__)


@exports.post("/exports/<kind>")
def export(kind: str) -> flask.Response:
    source, workspace, layers = _sent()
    distance = workspace.settings.get("distance", "resistance")
    painting = next((p for p in workspace.paintings if p.component == source.component), None)
    if painting is None or kind not in ("json", "py", *WRITERS):
        raise InputError("There is no such export.")
    if kind == "json":
        content = _small_enough_to_open(write_workspace(workspace))
    elif kind == "py":
        content = snippet_of(source, painting.mass, distance).encode()
    else:
        content = graph_as_bytes(_with_results(source.shown, painting, distance, layers), kind)
    return flask.Response(content, mimetype="application/octet-stream")


@exports.post("/links")
def link() -> dict[str, Any]:
    return {"token": share(_sent()[1])}


@exports.post("/edits")
def edit() -> dict[str, Any]:
    source, restore = adopt(edited(_sent()[1], asked_now().part("edit")))
    return {
        "address": source.address,
        "title": source.title,
        "restore": restore | {"settings": None},
    }


def _sent() -> tuple[Source, Workspace, Any]:
    sent = parse_json(request.get_data(as_text=True))
    if not isinstance(sent, dict) or not isinstance(sent.get("address"), str):
        raise InputError("The page sent no graph to save.")
    source = source_at(sent["address"])
    return source, workspace_of(source, sent), sent.get("layers")


def _with_results(network: Network, painting: Painting, distance: str, layers: Any) -> Network:
    """The page has the layers, with 0 for those that it was told not to wait for."""
    fitting = isinstance(layers, list) and len(layers) == len(network)
    if not fitting or not all(
        type(layer) is int and 0 <= layer <= len(network) for layer in layers
    ):
        raise InputError("The layers do not fit this graph.")
    store, mass = current_store(), np.array(painting.mass, float)
    # The stored copy has its factorisation already.
    stored = store.network(store.save(network))
    result = with_results(stored, [layer or None for layer in layers], mass, distance)
    if network.positions is None and painting.x and painting.y:
        return Network(result, positions=np.column_stack([painting.x, 0 - np.array(painting.y)]))
    return result


def _small_enough_to_open(workspace: bytes) -> bytes:
    if len(workspace) > settings.UPLOAD_MB() * settings.MEGABYTE:
        raise TooLargeError(
            "With all of its components, this workspace would be too large to upload again. "
            "Export the graph as GraphML instead."
        )
    return workspace
