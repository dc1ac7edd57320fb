"""Routes that compute on a stored graph."""

import json
from collections.abc import Iterator
from typing import Any

import flask
import numpy as np
from flask import request

import graphvar as gv
from graphvar.cores import peel
from graphvar.distances import distance_on
from graphvar.distributions import as_distribution
from graphvar.errors import InputError
from graphvar.moments import moments_of
from graphvar.presets import PRESETS, preset_masses
from graphvar.web.kernels import kernel_of
from graphvar.web.store import Store, current_store

graphs = flask.Blueprint("graphs", __name__)


@graphs.post("/graphs/<graph_id>/measure/<distance>")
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


@graphs.get("/graphs/<graph_id>/kernel/<distance>")
def kernel(graph_id: str, distance: str) -> flask.Response:
    network = current_store().network(graph_id)
    found = kernel_of(distance_on(network, distance), len(network))
    layout, body = found.packed()
    uniform = gv.variance(network, np.ones(len(network)), distance)
    about = json.dumps({"kind": found.kind, "arrays": layout, "uniform": uniform})
    return flask.Response(body, mimetype="application/octet-stream", headers={"X-Kernel": about})


@graphs.get("/graphs/<graph_id>/preset/<name>")
def preset(graph_id: str, name: str) -> list[float]:
    network = current_store().network(graph_id)
    place, seed = request.args.get("node", type=int), request.args.get("seed", 0, type=int)
    if name not in PRESETS or seed < 0 or not 0 <= (place or 0) < len(network):
        raise InputError("There is no such preset.")
    return preset_masses(network, name, place, seed).tolist()


@graphs.get("/graphs/<graph_id>/layers")
def layers(graph_id: str) -> flask.Response:
    """Send each layer's nodes as a line when it is found. The work stops if the visitor leaves."""
    store = current_store()
    # A graph that has expired must be refused before the stream starts.
    store.network(graph_id)
    lines = (json.dumps(members) + "\n" for members in layers_of(store, graph_id))
    return flask.Response(lines, mimetype="application/x-ndjson")


def layers_of(store: Store, graph_id: str) -> Iterator[list[int]]:
    """Yield the places of each layer's nodes, and remember them once all are found."""
    known, found = store.result(graph_id, "layers"), []
    for members in known or (layer.tolist() for layer in peel(store.network(graph_id))):
        found.append(members)
        yield members
    if not known:
        store.keep_result(graph_id, "layers", found)
