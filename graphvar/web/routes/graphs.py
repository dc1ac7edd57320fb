"""Routes that compute on a stored graph."""

import json
from collections.abc import Callable
from typing import Any

import flask
import numpy as np
from flask import request

from graphvar.distances import distance_on
from graphvar.errors import InputError
from graphvar.graph.distributions import as_distribution
from graphvar.graph.network import Network
from graphvar.measures.presets import PRESETS, preset_masses
from graphvar.web.shared.built_once import built_once
from graphvar.web.shared.costs import STORED_RESULT, STROKE
from graphvar.web.shared.graph_routes import graph_blueprint, requested_graph, wants_exact
from graphvar.web.shared.kernels import kernel_of
from graphvar.web.shared.results import (
    indices_of,
    maximum_method,
    maximum_of,
    measure_of,
    uniform_variance,
)
from graphvar.web.shared.scene import QUICK_NODES

graphs = graph_blueprint("graphs")


@graphs.post("/graphs/<graph_id>/measure/<distance>")
def measure(graph_id: str, distance: str) -> dict[str, Any]:
    """Measure the painting in the body: one double per node."""
    network, body = requested_graph(graph_id, STROKE), request.get_data()
    if len(body) != 8 * len(network):
        raise InputError("The painting does not fit this graph.")
    p = as_distribution(network, np.frombuffer(body, dtype="<f8"))
    found = measure_of(network, p, distance, wants_exact())
    # To write and read each node's gain takes longer than all the rest, so a stroke can do without.
    return found | {"gain": [] if "brief" in request.args else found["gain"].tolist()}


@graphs.get("/graphs/<graph_id>/kernel/<distance>")
def kernel(graph_id: str, distance: str) -> flask.Response:
    network = requested_graph(graph_id)
    found = kernel_of(distance_on(network, distance))
    layout, body = found.packed()
    about = json.dumps({"kind": found.kind, "arrays": layout})
    return flask.Response(body, mimetype="application/octet-stream", headers={"X-Kernel": about})


@graphs.get("/graphs/<graph_id>/uniform/<distance>")
def uniform(graph_id: str, distance: str) -> dict[str, Any]:
    def find(network: Network, exact: bool) -> dict[str, Any]:
        found = uniform_variance(network, distance, exact)
        return {"variance": found and found.value, "error": found.error if found else 0}

    return _shared(graph_id, f"uniform {distance}", find)


@graphs.get("/graphs/<graph_id>/maximum/<distance>")
def maximum(graph_id: str, distance: str) -> dict[str, Any]:
    return _shared(
        graph_id, f"maximum {distance}", lambda network, exact: maximum_of(network, distance, exact)
    )


@graphs.get("/graphs/<graph_id>/indices")
def indices(graph_id: str) -> dict[str, Any]:
    return _shared(graph_id, "indices", indices_of)


@graphs.get("/graphs/<graph_id>/preset/<name>")
def preset(graph_id: str, name: str) -> list[float]:
    network = requested_graph(graph_id)
    node, seed = request.args.get("node", type=int), request.args.get("seed", 0, type=int)
    if name not in PRESETS or seed < 0 or not 0 <= (node or 0) < len(network):
        raise InputError("There is no such preset.")
    distance = request.args.get("distance", "resistance")
    method = maximum_method(distance, wants_exact())
    return preset_masses(network, name, node, seed, distance, method).tolist()


def _shared(graph_id: str, name: str, find: Callable[[Network, bool], Any]) -> dict[str, Any]:
    """On a large graph, one worker finds a result for all."""
    exact = wants_exact()

    def build() -> dict[str, Any]:
        return find(requested_graph(graph_id), exact)

    # The graph is not held while another worker builds, or this one could not release it.
    if len(requested_graph(graph_id, STORED_RESULT)) <= QUICK_NODES:
        return build()
    return built_once(graph_id, f"{name} {'exact' if exact else 'sampled'}", build)
