"""Routes for work that shows its progress and can be stopped."""

from typing import Any

import flask

from graphvar.errors import InputError
from graphvar.formats.writers.table import csv_text
from graphvar.web import settings
from graphvar.web.asking import asked_now
from graphvar.web.jobs.broker import broker_lines
from graphvar.web.jobs.catalogue import JOBS, events_of, lines_in_a_process
from graphvar.web.jobs.lines import within_time
from graphvar.web.jobs.threads import ThreadJob
from graphvar.web.jobs.turns import MOST_IN_LINE, long_jobs

jobs = flask.Blueprint("jobs", __name__)


@jobs.post("/jobs/<name>")
def job(name: str) -> flask.Response:
    if name not in JOBS:
        raise InputError("There is no such job.")
    asked = asked_now()
    if not JOBS[name].is_long(asked):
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
