"""Routes for work that shows its progress and can be stopped."""

from typing import Any

import flask

from graphvar.errors import InputError
from graphvar.formats.writers.table import csv_text
from graphvar.web import settings
from graphvar.web.jobs.catalogue import JOBS, events_of, lines_in_a_process
from graphvar.web.jobs.lines import Lines, line_of, within_time
from graphvar.web.jobs.threads import ThreadJob
from graphvar.web.jobs.tickets import Ticket
from graphvar.web.jobs.turns import long_jobs
from graphvar.web.parameters import asked_now

jobs = flask.Blueprint("jobs", __name__)


@jobs.post("/jobs/<name>")
def job(name: str) -> flask.Response:
    if name not in JOBS:
        raise InputError("There is no such job.")
    asked, is_long = asked_now(), JOBS[name].is_long
    lines: Lines | str
    if not (is_long and is_long(asked)):
        server = flask.current_app._get_current_object()  # type: ignore[attr-defined]
        lines = within_time(ThreadJob(server, lambda: events_of(name, asked.fields)).lines())
    elif settings.redis_address():
        lines = line_of({"ticket": Ticket.issue(name, asked.fields).name})
    else:
        lines = long_jobs.lines(lines_in_a_process(name, asked.fields), settings.JOBS())
    # Without this header nginx would hold the lines back.
    return flask.Response(lines, 200, {"X-Accel-Buffering": "no"}, "application/x-ndjson")


@jobs.delete("/tickets/<name>")
def give_up(name: str) -> tuple[str, int]:
    Ticket(name).end()
    return "", 204


@jobs.post("/csv")
def csv() -> flask.Response:
    """Write a table that the page holds, with the same care as every other export."""
    rows: Any = asked_now().fields.get("rows")
    if not isinstance(rows, list) or not rows or not all(isinstance(row, list) for row in rows):
        raise InputError("The page sent no table to save.")
    return flask.Response(csv_text(rows[0], rows[1:]).encode(errors="replace"), mimetype="text/csv")
