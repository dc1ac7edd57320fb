"""Routes for work on a stored graph that shows its progress and can be stopped."""

from collections.abc import Callable
from typing import Any

import flask

from graphvar.errors import InputError
from graphvar.formats.writers.table import csv_text
from graphvar.network import Network
from graphvar.web import flows, pairing, studies
from graphvar.web.asking import Asked, asked_now
from graphvar.web.jobs import Events, streamed
from graphvar.web.store import current_store

JOBS: dict[str, Callable[[Network, Asked], Events]] = {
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
PLAIN_JOBS: dict[str, Callable[[Asked], Events]] = {}

jobs = flask.Blueprint("jobs", __name__)


@jobs.post("/jobs/<name>")
def job(name: str) -> flask.Response:
    if name in PLAIN_JOBS:
        return streamed(PLAIN_JOBS[name](asked_now()))
    if name not in JOBS:
        raise InputError("There is no such job.")
    asked = asked_now()
    return streamed(JOBS[name](current_store().network(asked.text("graph")), asked))


@jobs.get("/graphs/<graph_id>/groupings")
def groupings(graph_id: str) -> list[str]:
    return pairing.grouping_attributes(current_store().network(graph_id))


@jobs.post("/csv")
def csv() -> flask.Response:
    """Write a table that the page holds, with the same care as every other export."""
    rows: Any = asked_now().fields.get("rows")
    if not isinstance(rows, list) or not rows or not all(isinstance(row, list) for row in rows):
        raise InputError("The page sent no table to save.")
    return flask.Response(csv_text(rows[0], rows[1:]).encode(errors="replace"), mimetype="text/csv")
