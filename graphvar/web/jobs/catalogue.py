"""Every job by name, and where it runs."""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple

from graphvar.graph.network import Network
from graphvar.web.boundary import jobs as boundary
from graphvar.web.boundary import shapes as boundary_shapes
from graphvar.web.corpus import jobs as studies
from graphvar.web.covariance import jobs as pairing
from graphvar.web.diffusion import jobs as flows
from graphvar.web.jobs.lines import Events, Lines, within_time
from graphvar.web.jobs.processes import process_lines
from graphvar.web.learn import jobs as lessons
from graphvar.web.parameters import Asked
from graphvar.web.shared import results
from graphvar.web.shared.scene import QUICK_NODES
from graphvar.web.shared.sources.addresses import graph_at


class Job(NamedTuple):
    events: Callable[[Asked], Events]
    #: Whether this request needs a process of its own, if any can.
    is_long: Callable[[Asked], bool] | None = None


def _graph(asked: Asked) -> Network:
    return graph_at(asked.text("graph"), asked.text("address") if "address" in asked else None)


def _on_graph(events: Callable[[Network, Asked], Events]) -> Callable[[Asked], Events]:
    return lambda asked: events(_graph(asked), asked)


def _always(asked: Asked) -> bool:
    return True


def _if_large(asked: Asked) -> bool:
    return len(_graph(asked)) > QUICK_NODES


def _if_many_layers_are_missing(asked: Asked) -> bool:
    return _if_large(asked) and not results.layers_are_known(_graph(asked), asked)


JOBS = {
    "layers": Job(_on_graph(results.layer_events), _if_many_layers_are_missing),
    "joint": Job(_on_graph(pairing.joint_events)),
    "nulls": Job(_on_graph(pairing.chance_events), _always),
    "grouping": Job(_on_graph(pairing.grouping_events), _if_large),
    "partition": Job(_on_graph(pairing.partition_events), _if_large),
    "comparison": Job(_on_graph(pairing.comparison_events)),
    "flow": Job(_on_graph(flows.flow_events), _if_large),
    "falling": Job(_on_graph(flows.falling_events)),
    "study": Job(_on_graph(studies.study_events), _always),
    "study-table": Job(_on_graph(studies.table_events), _always),
    "shape": Job(boundary_shapes.shape_events),
    "boundary": Job(boundary.experiment_events, _always),
    "boundary-nodes": Job(boundary.table_events, _always),
    "boundary-domains": Job(boundary.domain_events, _always),
    "boundary-conjecture": Job(boundary.conjecture_events, _always),
    "lesson": Job(lessons.lesson_events),
}


def events_of(name: str, fields: dict[str, Any]) -> Events:
    return JOBS[name].events(Asked(fields))


def lines_in_a_process(name: str, fields: dict[str, Any]) -> Lines:
    return within_time(process_lines(functools.partial(events_of, name, fields)))
