"""The core layers, one to a line as they are peeled."""

from typing import Any

import numpy as np

from graphvar.measures.cores import UnprovedLayerError, peel
from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.jobs.yielding import yield_to_requests
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.results import is_sampling
from graphvar.web.shared.scene import QUICK_NODES
from graphvar.web.store import current_store


def layer_events(parameters: GraphParameters) -> Events:
    """Yield the indices of each layer's nodes. Work that is stopped goes on where it left off."""
    network, found = parameters.network, _known_layers(parameters)
    yield from ({"layer": members} for members in found)
    left = np.ones(len(network), dtype=bool)
    left[[node for members in found for node in members]] = False
    if not left.any():
        return
    indices, nodes = np.flatnonzero(left), network.nodes
    try:
        rest = network.subgraph(nodes[i] for i in indices) if found else network
        for members in peel(rest, is_sampling(network, parameters.exact), factorise=False):
            found.append(indices[members].tolist())
            yield {"layer": found[-1]}
            # Every new graph sets this off, asked for or not.
            yield_to_requests()
    except UnprovedLayerError as error:
        raise UnprovedLayerError(f"{error} For that, press “Compute exactly”.") from None
    finally:
        if len(found) > len(_known_layers(parameters)):
            current_store().keep_result(parameters.graph, _kept_as(parameters), found)


def _kept_as(parameters: GraphParameters) -> str:
    return "sampled-layers" if is_sampling(parameters.network, parameters.exact) else "layers"


def _known_layers(parameters: GraphParameters) -> list[list[int]]:
    return current_store().result(parameters.graph, _kept_as(parameters)) or []


def _has_much_to_peel(fields: Any) -> bool:
    parameters = GraphParameters.parse(fields)
    size = len(parameters.network)
    return size > QUICK_NODES and sum(map(len, _known_layers(parameters))) < size


JOBS: Jobs = {"layers": Job(GraphParameters, layer_events, _has_much_to_peel)}
