"""A Python script that prints the numbers of the view that is open on the covariance page."""

from collections.abc import Iterator
from typing import Annotated, Any

import numpy as np

from graphvar.distances import DISTANCES
from graphvar.graph.network import Network
from graphvar.studies.nulls import MODELS
from graphvar.web.covariance.jobs import STABILITY_TIMES, joint_of
from graphvar.web.covariance.parameters import LONGEST_WALK, Groups, Paintings, Pairs
from graphvar.web.parameters import Index, Seed, one_of, unknown
from graphvar.web.shared.attachments import attached
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.results import is_estimated
from graphvar.web.shared.scripts import NULL_TEST, literal, masses, opening
from graphvar.web.shared.sources.addresses import source_at

_ABOUT = "the graphvar page Covariance"
_ESTIMATED = """\
# Each estimate is printed with its standard error.
print("Covariance:", gv.estimate_covariance(graph, pairs))
print("Correlation:", gv.estimate_correlation(graph, pairs))"""
_EXACT = """\
print("Covariance:", gv.covariance(graph, pairs, distance))
variances = [gv.variance(graph, p, distance) for p in marginals]
print("Variance of the first node:", variances[0])
print("Variance of the second node:", variances[1])
if min(variances) > 0:
    print("Correlation:", gv.correlation(graph, pairs, distance))"""
_GROUPS = f"""\

print("Modularity:", gv.modularity(graph, groups))
print("Covariance:", gv.covariance(graph, gv.joint(graph, "link"), groups))
times = np.geomspace({STABILITY_TIMES[0]:g}, {LONGEST_WALK}, {len(STABILITY_TIMES)})
for time, stability in zip(times, gv.markov_stability(graph, groups, times)):
    print(f"Markov stability at {{time:.3g}}:", stability)"""


class View(GraphParameters):
    view: Annotated[str, one_of("pairs", "groups", "compare")]


class TestedPairs(Pairs):
    #: The number of draws that the page shows, for each null model that has any.
    drawn: dict[Annotated[str, one_of(*MODELS)], Index] = {}  # noqa: RUF012
    seed: Seed


def script(fields: Any) -> Iterator[str]:
    view = View.parse(fields).view
    if view == "pairs":
        return _pairs(TestedPairs.parse(fields))
    return _groups(Groups.parse(fields)) if view == "groups" else _compare(Paintings.parse(fields))


def _pairs(sent: TestedPairs) -> Iterator[str]:
    if sent.distance is None:
        raise unknown("distance")
    network, joint, nodes = sent.network, joint_of(sent), sent.network.nodes
    is_listed = sent.kind in ("file", "cells")
    needs = ["import numpy as np"] * (is_listed or sent.distance == "own")
    yield from opening(_ABOUT, source_at(sent.address), sent.distance, needs)
    if is_listed:
        listed = joint.to_matrix().tocoo()
        entries = zip(listed.row.tolist(), listed.col.tolist(), listed.data.tolist(), strict=True)
        yield from literal("pairs", "{}", (f"{(nodes[i], nodes[j])!r}: {m}" for i, j, m in entries))
        yield "marginals = np.zeros((2, len(graph)))"
        yield "for (first, second), mass in pairs.items():"
        yield "    marginals[[0, 1], [graph.index(first), graph.index(second)]] += mass"
    else:
        given = ""
        for name, value in sent.joint_options().items():
            if is_painting := isinstance(value, np.ndarray):
                yield from masses(name, network, value)
            given += f", {name}={name if is_painting else repr(value)}"
        yield f"pairs = gv.joint(graph, {sent.kind!r}{given})"
        yield "marginals = pairs.marginals"
    yield from _distance(sent)
    yield from ["", _ESTIMATED if is_estimated(network, sent.distance, sent.exact) else _EXACT]
    if drawn := {model: count for model, count in sent.drawn.items() if count}:
        yield from ["", f"seed = {sent.seed}", f"for model, draws in {drawn!r}.items():"]
        yield "    test = gv.null_test(graph, pairs, model, distance, draws=draws, seed=seed)"
        yield NULL_TEST


def _distance(sent: Pairs) -> Iterator[str]:
    if sent.distance in DISTANCES:
        yield f"distance = {sent.distance!r}"
    elif sent.distance == "groups":
        yield from [*_partition(sent.network, sent), "distance = groups"]
    else:
        rows = np.sqrt(attached("distances", sent.distances, sent).squared).tolist()
        yield "# A row and a column for each of graph.nodes."
        yield from [*literal("rows", "[]", map(repr, rows)), "distance = np.array(rows)"]


def _partition(network: Network, sent: Groups) -> Iterator[str]:
    members = zip(network.nodes, sent.partition().tolist(), strict=True)
    return literal("groups", "{}", (f"{node!r}: {group}" for node, group in members))


def _groups(sent: Groups) -> Iterator[str]:
    yield from opening(_ABOUT, source_at(sent.address), "", ["import numpy as np"])
    yield from [*_partition(sent.network, sent), _GROUPS]


def _compare(sent: Paintings) -> Iterator[str]:
    network, names = sent.network, "a" if sent.b is None else "ab"
    estimated = is_estimated(network, "resistance", sent.exact)
    measure = "estimate_variance" if estimated else "variance"
    yield from opening(_ABOUT, source_at(sent.address), "")
    for name in names:
        yield from masses(name, network, sent.array(name, len(network)))
    yield ""
    for name in names:
        yield f'print("Spread of {name.upper()}:", gv.{measure}(graph, {name}))'
    if sent.b is not None:
        yield 'print("Distance from A to B:", gv.distribution_distance(graph, a, b))'
