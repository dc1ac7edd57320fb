"""What the routes on a stored graph have in common."""

import flask
from flask import request

from graphvar.graph.network import Network
from graphvar.web.shared.costs import MEASURES, Cost
from graphvar.web.shared.sources.addresses import graph_at


def graph_blueprint(name: str) -> flask.Blueprint:
    """Return a blueprint for routes whose answers to GET depend on their address alone."""
    blueprint = flask.Blueprint(name, __name__)
    blueprint.after_request(_let_the_browser_keep)
    return blueprint


def requested_graph(graph_id: str, cost: Cost = MEASURES) -> Network:
    return cost.reserve(graph_at(graph_id, request.headers.get("X-Graph-Address")))


def wants_exact() -> bool:
    """Return whether the visitor has asked for a factorisation, however slow."""
    return "exact" in request.args


def _let_the_browser_keep(response: flask.Response) -> flask.Response:
    """A graph's id is the hash of its content, and the scripts add the release to the address."""
    if request.method == "GET" and response.status_code == 200:
        response.cache_control.private, response.cache_control.max_age = True, 24 * 3600
    return response
