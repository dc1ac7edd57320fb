"""Routes for work on a stored graph that shows its progress and can be stopped."""

import functools
from collections.abc import Callable
from typing import Any

import flask

from graphvar.errors import InputError
from graphvar.formats.writers.table import csv_text
from graphvar.network import Network
from graphvar.web import (
    boundary,
    boundary_shapes,
    flows,
    lessons,
    pairing,
    results,
    settings,
    studies,
)
from graphvar.web.asking import Asked, asked_now
from graphvar.web.jobs import Events
from graphvar.web.jobs.broker import broker_lines
from graphvar.web.jobs.lines import Lines, within_time
from graphvar.web.jobs.processes import process_lines
from graphvar.web.jobs.threads import ThreadJob
from graphvar.web.jobs.turns import MOST_IN_LINE, long_jobs
from graphvar.web.sources import graph_at

JOBS: dict[str, Callable[[Network, Asked], Events]] = {
    "layers": results.layer_events,
    "joint": pairing.joint_events,
    "nulls": pairing.chance_events,
    "grouping": pairing.grouping_events,
    "partition": pairing.partition_events,
    "comparison": pairing.comparison_events,
    "flow": flows.flow_events,
    "falling": flows.falling_events,
    "study": studies.study_events,
    "study-table": studies.table_events,
}

#: Those of the pages that have no graph.
PLAIN_JOBS: dict[str, Callable[[Asked], Events]] = {
    "shape": boundary_shapes.shape_events,
    "boundary": boundary.experiment_events,
    "boundary-nodes": boundary.table_events,
    "boundary-domains": boundary.domain_events,
    "boundary-conjecture": boundary.conjecture_events,
    "lesson": lessons.lesson_events,
}

jobs = flask.Blueprint("jobs", __name__)


def _graph(asked: Asked) -> Network:
    return graph_at(asked.text("graph"), asked.text("address") if "address" in asked else None)


def events_of(name: str, fields: dict[str, Any]) -> Events:
    asked = Asked(fields)
    return PLAIN_JOBS[name](asked) if name in PLAIN_JOBS else JOBS[name](_graph(asked), asked)


def is_long(name: str, asked: Asked) -> bool:
    if name in ("layers", "grouping", "flow") and len(network := _graph(asked)) > 2500:
        return name != "layers" or not results.layers_are_known(network, asked)
    return name in ("nulls", "study", "study-table") or name.startswith("boundary")


def lines_in_a_process(name: str, fields: dict[str, Any]) -> Lines:
    return within_time(process_lines(functools.partial(events_of, name, fields)))


@jobs.post("/jobs/<name>")
def job(name: str) -> flask.Response:
    if name not in JOBS and name not in PLAIN_JOBS:
        raise InputError("There is no such job.")
    asked = asked_now()
    if not is_long(name, asked):
        server = flask.current_app._get_current_object()  # type: ignore[attr-defined]
        lines = within_time(ThreadJob(server, lambda: events_of(name, asked.fields)).lines())
    elif address := settings.redis_address():
        lines = long_jobs.lines(broker_lines(address, name, asked.fields), MOST_IN_LINE)
    else:
        lines = long_jobs.lines(lines_in_a_process(name, asked.fields), settings.JOBS())
    # Without this header nginx would hold the lines back.
    return flask.Response(lines, 200, {"X-Accel-Buffering": "no"}, "application/x-ndjson")


@jobs.post("/csv")
def csv() -> flask.Response:
    """Write a table that the page holds, with the same care as every other export."""
    rows: Any = asked_now().fields.get("rows")
    if not isinstance(rows, list) or not rows or not all(isinstance(row, list) for row in rows):
        raise InputError("The page sent no table to save.")
    return flask.Response(csv_text(rows[0], rows[1:]).encode(errors="replace"), mimetype="text/csv")
