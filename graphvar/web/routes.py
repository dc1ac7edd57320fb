"""The requests that the page's scripts make. They are private, and change with the scripts.

These are plain routes, not callbacks, because they carry raw bytes, stream, or are cancelled.
"""

import json
from collections.abc import Iterator
from typing import Any

import flask
import numpy as np
from flask import request
from werkzeug.exceptions import RequestEntityTooLarge

import graphvar as gv
from graphvar.cores import peel
from graphvar.distances import distance_on
from graphvar.distributions import as_distribution
from graphvar.errors import GraphvarError, InputError
from graphvar.moments import moments_of
from graphvar.presets import PRESETS, preset_masses
from graphvar.web.kernels import kernel_of
from graphvar.web.sources import from_file
from graphvar.web.store import ExpiredError, current_store

MOST_UPLOAD_BYTES = 64 * 2**20
TOO_LARGE_UPLOAD = (
    f"This file is larger than {MOST_UPLOAD_BYTES // 2**20} MB, the most that can be uploaded. "
    "The command 'graphvar maxvar' can go further."
)

routes = flask.Blueprint("graphvar", __name__)


@routes.errorhandler(GraphvarError)
def _refuse(error: GraphvarError) -> tuple[dict[str, str], int]:
    return {"error": str(error)}, 404 if isinstance(error, ExpiredError) else 422


@routes.errorhandler(RequestEntityTooLarge)
def _refuse_size(error: RequestEntityTooLarge) -> tuple[dict[str, str], int]:
    return {"error": TOO_LARGE_UPLOAD}, 413


@routes.post("/graphs")
def upload() -> Any:
    """Read the file in the body. A file that is refused is an answer, not a failed request."""
    try:
        return from_file(request.get_data(), request.args.get("name", "Your graph")[:200])
    except GraphvarError as error:
        return {"error": str(error)}


@routes.post("/graphs/<graph_id>/measure/<distance>")
def measure(graph_id: str, distance: str) -> dict[str, Any]:
    """Measure the painting in the body: one double per node."""
    network, body = current_store().network(graph_id), request.get_data()
    if len(body) != 8 * len(network):
        raise InputError("The painting does not fit this graph.")
    found = moments_of(
        network, as_distribution(network, np.frombuffer(body, dtype="<f8")), distance
    )
    return {
        "variance": found.variance,
        "gain": found.gain.tolist(),
        "centre": found.centre.tolist(),
    }


@routes.get("/graphs/<graph_id>/kernel/<distance>")
def kernel(graph_id: str, distance: str) -> flask.Response:
    network = current_store().network(graph_id)
    found = kernel_of(distance_on(network, distance), len(network))
    layout, body = found.packed()
    uniform = gv.variance(network, np.ones(len(network)), distance)
    about = json.dumps({"kind": found.kind, "arrays": layout, "uniform": uniform})
    return flask.Response(body, mimetype="application/octet-stream", headers={"X-Kernel": about})


@routes.get("/graphs/<graph_id>/preset/<name>")
def preset(graph_id: str, name: str) -> list[float]:
    network = current_store().network(graph_id)
    place, seed = request.args.get("node", type=int), request.args.get("seed", 0, type=int)
    if name not in PRESETS or seed < 0 or not 0 <= (place or 0) < len(network):
        raise InputError("There is no such preset.")
    return preset_masses(network, name, place, seed).tolist()


@routes.get("/graphs/<graph_id>/layers")
def layers(graph_id: str) -> flask.Response:
    """Send each layer's nodes as a line when it is found. The work stops if the visitor leaves."""
    store = current_store()
    network = store.network(graph_id)

    def lines() -> Iterator[str]:
        known, found = store.result(graph_id, "layers"), []
        for members in known or (layer.tolist() for layer in peel(network)):
            found.append(members)
            yield json.dumps(members) + "\n"
        if not known:
            store.keep_result(graph_id, "layers", found)

    return flask.Response(lines(), mimetype="application/x-ndjson")
