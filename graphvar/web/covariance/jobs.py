"""What the covariance page computes, from the joint distribution and the distance that it names."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import graphvar as gv
from graphvar.distances import DISTANCES, Distance, distance_on
from graphvar.distances.partition import Partition
from graphvar.errors import TooLargeError
from graphvar.graph.distributions import as_distribution
from graphvar.joints import Joint, as_joint
from graphvar.joints.walk import Walker
from graphvar.measures.covariance import comoments
from graphvar.measures.covariance_estimates import estimate_comoments
from graphvar.studies.nulls import MODELS, NullTest, iter_null_test
from graphvar.web.covariance.groups import grouping_events
from graphvar.web.covariance.heatmap import MAX_NODES_PAINTED, heat_map, partners_of
from graphvar.web.covariance.parameters import (
    LONGEST_WALK,
    Grouping,
    Groups,
    Paintings,
    Pairs,
    PairsAgainstChance,
)
from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.parameters import misfit, unknown
from graphvar.web.shared.attachments import attached
from graphvar.web.shared.graph_parameters import on_a_large_graph
from graphvar.web.shared.null_models import null_events
from graphvar.web.shared.results import (
    is_estimated,
    require_consent,
    require_measurable,
    variance_of,
)

STABILITY_TIMES = np.logspace(-2, np.log10(LONGEST_WALK), 76)
# These two steps cannot be stopped once they have begun, so each is held to some seconds.
MAX_NODES_FOR_MODES, MAX_NODES_TO_SHUFFLE_ALL = 3000, 1500


def joint_events(pairs: Pairs) -> Events:
    """Yield the picture first: it does not depend on the distance, which may be refused."""
    network, joint = pairs.network, joint_of(pairs) if pairs.kind else None
    picture = heat_map(network, joint, None if pairs.groups is None else pairs.partition())
    if joint is not None and pairs.selected is not None:
        if pairs.selected >= len(network):
            raise misfit("selected")
        picture["partners"] = {"of": pairs.selected, "mass": partners_of(joint, pairs.selected)}
    yield {"map": picture}
    if joint is not None and pairs.distance:
        distance = _distance(joint, pairs)
        if is_estimated(network, pairs.distance, pairs.exact):
            values, errors = estimate_comoments(network, joint)
        else:
            values, errors = comoments(network, joint, distance), None
        yield {"numbers": {**values._asdict(), "errors": errors and errors._asdict()}}


def null_model_events(pairs: PairsAgainstChance) -> Events:
    require_consent(pairs.network, pairs.distance or "", pairs.exact)
    joint, draws = joint_of(pairs), pairs.draws
    network, distance = pairs.network, _distance(joint, pairs)
    full = pairs.kind in ("walk", "independent", "leaves")
    too_full = full and np.count_nonzero(joint.marginals[0]) > MAX_NODES_TO_SHUFFLE_ALL

    def test(model: str, earlier: list[float]) -> Iterator[NullTest | str]:
        if model == "shuffle" and too_full:
            yield f"The page shuffles all pairs of up to {MAX_NODES_TO_SHUFFLE_ALL:,} nodes."
        else:
            yield from iter_null_test(
                network, joint, model, distance, draws=draws, seed=pairs.seed, earlier=earlier
            )

    yield from null_events({model: partial(test, model) for model in MODELS}, pairs)


def partition_events(parameters: Groups) -> Events:
    network, groups = parameters.network, parameters.partition()
    yield {"modularity": gv.modularity(network, groups)}
    stability = gv.markov_stability(network, groups, STABILITY_TIMES)
    yield {"stability": {"times": STABILITY_TIMES.tolist(), "values": stability.tolist()}}


def comparison_events(paintings: Paintings) -> Events:
    network = paintings.network
    a = as_distribution(network, paintings.array("a", len(network)))
    sides, apart = {"a": a}, {}
    if paintings.b is not None:
        b = as_distribution(network, paintings.array("b", len(network)))
        sides["b"], apart = b, {"apart": gv.distribution_distance(network, a, b)}
    found = {
        name: variance_of(network, p, "resistance", paintings.exact) for name, p in sides.items()
    }
    errors = {name: spread.error for name, spread in found.items()}
    values = {name: spread.value for name, spread in found.items()}
    if apart:
        values["pooled"] = (values["a"] + values["b"]) / 2 + apart["apart"] ** 2 / 4
    yield {"comparison": {**values, **apart, "errors": errors}}


def joint_of(pairs: Pairs) -> Joint:
    network, kind, size = pairs.network, pairs.kind, len(pairs.network)
    if kind is None:
        raise unknown("kind")
    if kind == "file":
        return attached("joint", pairs.joint, pairs)
    if kind == "cells":
        side = min(size, MAX_NODES_PAINTED)
        return as_joint(network, pairs.array("cells", side, side))
    return gv.joint(network, kind, **pairs.joint_options())


def _distance(joint: Joint, pairs: Pairs) -> Distance:
    network, name = pairs.network, pairs.distance
    if name is None:
        raise unknown("distance")
    require_measurable(network, np.add(*joint.marginals), name)
    if name == "groups":
        return Partition(pairs.partition())
    has_coordinates = name in DISTANCES and DISTANCES[name].needs_positions
    needs_modes = isinstance(joint, Walker) and not has_coordinates
    is_large = len(network) > MAX_NODES_FOR_MODES
    if needs_modes and is_large and not is_estimated(network, name, pairs.exact):
        raise TooLargeError(
            f"Under this distance, the page follows a walker on up to {MAX_NODES_FOR_MODES:,} "
            "nodes. Choose the Euclidean distance, or groups."
        )
    if name == "own":
        return attached("distances", pairs.distances, pairs)
    return distance_on(network, name)


JOBS: Jobs = {
    "joint": Job(Pairs, joint_events),
    "nulls": Job(PairsAgainstChance, null_model_events, is_long=True),
    "grouping": Job(Grouping, grouping_events, on_a_large_graph),
    "partition": Job(Groups, partition_events, on_a_large_graph),
    "comparison": Job(Paintings, comparison_events),
}
