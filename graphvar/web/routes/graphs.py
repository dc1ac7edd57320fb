"""Routes that compute on a stored graph."""

import contextlib
import json
from collections.abc import Generator, Iterator
from typing import Any

import flask
import numpy as np
from flask import request

from graphvar.distances import distance_on
from graphvar.distributions import as_distribution
from graphvar.errors import GraphvarError, InputError
from graphvar.moments import moments_of
from graphvar.presets import PRESETS, preset_masses
from graphvar.web.kernels import kernel_of
from graphvar.web.results import (
    indices_of,
    layers_of,
    maximum_of,
    require_measurable,
    uniform_variance,
)
from graphvar.web.store import current_store

graphs = flask.Blueprint("graphs", __name__)


@graphs.post("/graphs/<graph_id>/measure/<distance>")
def measure(graph_id: str, distance: str) -> dict[str, Any]:
    """Measure the painting in the body: one double per node."""
    network, body = current_store().network(graph_id), request.get_data()
    if len(body) != 8 * len(network):
        raise InputError("The painting does not fit this graph.")
    p = as_distribution(network, np.frombuffer(body, dtype="<f8"))
    require_measurable(network, p, distance)
    found = moments_of(network, p, distance)
    return {
        "variance": found.variance,
        "gain": found.gain.tolist(),
        "centre": found.centre.tolist(),
    }


@graphs.get("/graphs/<graph_id>/kernel/<distance>")
def kernel(graph_id: str, distance: str) -> flask.Response:
    network = current_store().network(graph_id)
    found = kernel_of(distance_on(network, distance))
    layout, body = found.packed()
    about = json.dumps({"kind": found.kind, "arrays": layout})
    return flask.Response(body, mimetype="application/octet-stream", headers={"X-Kernel": about})


@graphs.get("/graphs/<graph_id>/uniform/<distance>")
def uniform(graph_id: str, distance: str) -> dict[str, Any]:
    return {"variance": uniform_variance(current_store().network(graph_id), distance)}


@graphs.get("/graphs/<graph_id>/maximum/<distance>")
def maximum(graph_id: str, distance: str) -> dict[str, Any]:
    return maximum_of(current_store().network(graph_id), distance)


@graphs.get("/graphs/<graph_id>/indices")
def indices(graph_id: str) -> dict[str, Any]:
    return indices_of(current_store().network(graph_id))


@graphs.get("/graphs/<graph_id>/preset/<name>")
def preset(graph_id: str, name: str) -> list[float]:
    network = current_store().network(graph_id)
    place, seed = request.args.get("node", type=int), request.args.get("seed", 0, type=int)
    if name not in PRESETS or seed < 0 or not 0 <= (place or 0) < len(network):
        raise InputError("There is no such preset.")
    distance = request.args.get("distance", "resistance")
    return preset_masses(network, name, place, seed, distance).tolist()


@graphs.get("/graphs/<graph_id>/layers")
def layers(graph_id: str) -> flask.Response:
    """Send each layer's nodes as a line when it is found. The work stops if the visitor leaves."""
    store = current_store()
    # A graph that has expired must be refused before the stream starts.
    store.network(graph_id)
    return flask.Response(_as_lines(layers_of(store, graph_id)), mimetype="application/x-ndjson")


def _as_lines(layers: Generator[list[int], None, None]) -> Iterator[str]:
    try:
        with contextlib.closing(layers):
            yield from (json.dumps(members) + "\n" for members in layers)
    except GraphvarError as error:
        yield json.dumps({"error": str(error)}) + "\n"
