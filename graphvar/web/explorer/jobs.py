"""The core layers, one to a line as they are peeled."""

from typing import Any

import numpy as np

from graphvar.measures.cores import UnprovedLayerError, peel_with_masses
from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.jobs.yielding import yield_to_requests
from graphvar.web.shared.graph_parameters import GraphParameters, on_a_large_graph
from graphvar.web.shared.results import is_sampling
from graphvar.web.store import current_store


def layer_events(parameters: GraphParameters) -> Events:
    """Yield each layer's nodes and their masses. Work that is stopped goes on where it left off."""
    network, found = parameters.network, _known_layers(parameters)
    yield from found
    left = np.ones(len(network), dtype=bool)
    left[[node for event in found for node in event["layer"]]] = False
    if not left.any():
        return
    indices, nodes = np.flatnonzero(left), network.nodes
    try:
        rest = network.subgraph(nodes[i] for i in indices) if found else network
        sampling = is_sampling(network, parameters.exact)
        for members, masses in peel_with_masses(rest, sampling, factorise=False):
            found.append({"layer": indices[members].tolist(), "masses": masses.tolist()})
            yield found[-1]
            yield_to_requests()
    except UnprovedLayerError as error:
        raise UnprovedLayerError(f"{error} For that, press “Compute exactly”.") from None
    finally:
        if len(found) > len(_known_layers(parameters)):
            current_store().keep_result(parameters.graph, _kept_as(parameters), found)


def _kept_as(parameters: GraphParameters) -> str:
    return "sampled-peeling" if is_sampling(parameters.network, parameters.exact) else "peeling"


def _known_layers(parameters: GraphParameters) -> list[dict[str, Any]]:
    return current_store().result(parameters.graph, _kept_as(parameters)) or []


def _has_much_to_peel(fields: Any) -> bool:
    if not on_a_large_graph(fields):
        return False
    parameters = GraphParameters.parse(fields)
    return sum(len(e["layer"]) for e in _known_layers(parameters)) < len(parameters.network)


JOBS: Jobs = {"layers": Job(GraphParameters, layer_events, _has_much_to_peel)}
