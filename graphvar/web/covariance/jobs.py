"""What the covariance page computes, from the joint distribution and the distance that it names."""

from collections import Counter
from typing import Any

import numpy as np

import graphvar as gv
from graphvar.distances import DISTANCES, Distance, distance_on
from graphvar.distances.partition import Partition
from graphvar.errors import TooLargeError
from graphvar.graph.distributions import as_distribution
from graphvar.graph.network import Network
from graphvar.joints import KINDS, Joint, as_joint
from graphvar.joints.walk import Walker
from graphvar.measures.communities import louvain_groups
from graphvar.measures.covariance import comoments
from graphvar.studies.nulls import MODELS, growing_null_test
from graphvar.utils.arrays import Indices
from graphvar.utils.progress import report
from graphvar.web.covariance.heatmap import MAX_NODES_PAINTED, heat_map, partners_of
from graphvar.web.jobs import Events
from graphvar.web.parameters import Asked
from graphvar.web.shared.null_models import draws_in, null_events
from graphvar.web.shared.results import require_measurable
from graphvar.web.shared.sources.attachments import attached

LONGEST_WALK = 1000
STABILITY_TIMES = np.logspace(-2, np.log10(LONGEST_WALK), 76)
# These three steps cannot be stopped once they have begun, so each is held to some seconds.
MAX_NODES_FOR_MODES, MAX_LINKS_FOR_LOUVAIN, MAX_NODES_TO_SHUFFLE_ALL = 3000, 150_000, 1500
MAX_GROUPS, MAX_ATTRIBUTES = 500, 100


def joint_events(network: Network, asked: Asked) -> Events:
    """Yield the picture first: it does not depend on the distance, which may be refused."""
    joint = _joint(network, asked) if "kind" in asked else None
    picture = heat_map(network, joint, _groups(network, asked) if "groups" in asked else None)
    if joint is not None and "selected" in asked:
        node = asked.whole("selected", 0, len(network) - 1)
        picture["partners"] = {"of": node, "mass": partners_of(joint, node)}
    yield {"map": picture}
    if joint is not None and "distance" in asked:
        yield {"numbers": comoments(network, joint, _distance(network, joint, asked))._asdict()}


def chance_events(network: Network, asked: Asked) -> Events:
    joint, draws, seed = _joint(network, asked), draws_in(asked), asked.seed()
    distance = _distance(network, joint, asked)
    tests: dict[str, Any] = {
        model: growing_null_test(network, joint, model, distance, draws=draws, seed=seed)
        for model in MODELS
    }
    full = asked.text("kind") in ("walk", "independent", "leaves")
    if full and np.count_nonzero(joint.marginals[0]) > MAX_NODES_TO_SHUFFLE_ALL:
        most = f"{MAX_NODES_TO_SHUFFLE_ALL:,}"
        tests["shuffle"] = iter([f"The page shuffles all pairs of up to {most} nodes."])
    yield from null_events(tests, draws)


def partition_events(network: Network, asked: Asked) -> Events:
    groups = _groups(network, asked)
    yield {"modularity": gv.modularity(network, groups)}
    stability = gv.markov_stability(network, groups, STABILITY_TIMES)
    yield {"stability": {"times": STABILITY_TIMES.tolist(), "values": stability.tolist()}}


def comparison_events(network: Network, asked: Asked) -> Events:
    a = as_distribution(network, asked.numbers("a", len(network)))
    found = {"a": gv.variance(network, a)}
    if "b" in asked:
        b = as_distribution(network, asked.numbers("b", len(network)))
        found |= {"b": gv.variance(network, b), "pooled": gv.variance(network, a + b)}
        found |= {"apart": gv.distribution_distance(network, a, b)}
    yield {"comparison": found}


def grouping_attributes(network: Network) -> list[str]:
    """Return the attributes that put the nodes in a few groups."""
    most = min(MAX_GROUPS, len(network) - 1)
    columns = list(network.attributes.items())[:MAX_ATTRIBUTES]
    return [name for name, column in columns if 2 <= len(set(map(str, column))) <= most]


def grouping_events(network: Network, asked: Asked) -> Events:
    """Yield each node's group from 1, largest first, with 0 for a node that has none."""
    if "attribute" in asked:
        column = network.attributes[asked.text("attribute", grouping_attributes(network))]
        labels = [None if value in (None, "") else str(value) for value in column]
    elif network.edge_count > MAX_LINKS_FOR_LOUVAIN:
        raise TooLargeError(
            f"The page runs Louvain on up to {MAX_LINKS_FOR_LOUVAIN:,} links. "
            "Paint the groups, or take them from a node attribute."
        )
    else:
        report("Finding communities")
        found = louvain_groups(network, asked.number("resolution", 0.01, 100))
        labels = [f"Group {number + 1}" for number in found.tolist()]
    names = [name for name, _ in Counter(labels).most_common() if name is not None]
    numbers = {None: 0} | {name: number for number, name in enumerate(names, 1)}
    yield {"groups": [numbers[label] for label in labels], "names": names}


def _joint(network: Network, asked: Asked) -> Joint:
    kind, size = asked.text("kind", [*KINDS, "file", "cells"]), len(network)
    if kind == "file":
        return attached("joint", asked)
    if kind == "cells":
        side = min(size, MAX_NODES_PAINTED)
        return as_joint(network, asked.numbers("cells", side, side))
    parameters: dict[str, Any] = {}
    if kind == "walk":
        parameters["time"] = asked.number("time", 0, LONGEST_WALK)
    elif kind == "swap":
        parameters["nodes"] = [network.nodes[i] for i in asked.places("nodes", 2, size)]
    elif "mass" in asked:
        parameters["p"] = asked.numbers("a" if "a" in asked else "mass", size)
        parameters |= {"q": asked.numbers("mass", size)} if "a" in asked else {}
    return gv.joint(network, kind, **parameters)


def _groups(network: Network, asked: Asked) -> Indices:
    return asked.places("groups", len(network), 2 * len(network) + MAX_GROUPS)


def _distance(network: Network, joint: Joint, asked: Asked) -> Distance:
    name = asked.text("distance", [*DISTANCES, "groups", "own"])
    require_measurable(network, np.add(*joint.marginals), name)
    if name == "groups":
        return Partition(_groups(network, asked))
    if isinstance(joint, Walker) and name != "euclidean" and len(network) > MAX_NODES_FOR_MODES:
        raise TooLargeError(
            f"Under this distance, the page follows a walker on up to {MAX_NODES_FOR_MODES:,} "
            "nodes. Choose the Euclidean distance, or groups."
        )
    return attached("distances", asked) if name == "own" else distance_on(network, name)
