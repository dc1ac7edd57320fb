"""Routes for work that shows its progress and can be stopped."""

from functools import partial

import flask

from graphvar.web import settings
from graphvar.web.jobs import Jobs
from graphvar.web.jobs.lines import Lines, line_of, within_time
from graphvar.web.jobs.semaphore import long_jobs
from graphvar.web.jobs.threads import ThreadJob
from graphvar.web.jobs.tickets import Ticket
from graphvar.web.parameters import Parameters, request_fields, unknown


def job_routes(jobs: Jobs) -> flask.Blueprint:
    routes = flask.Blueprint("jobs", __name__)
    routes.add_url_rule("/jobs/<name>", "job", partial(_start, jobs), methods=["POST"])
    routes.add_url_rule("/tickets/<name>", "give_up", _give_up, methods=["DELETE"])
    return routes


def _start(jobs: Jobs, name: str) -> flask.Response:
    if name not in jobs:
        raise unknown("job")
    job, fields = jobs[name], request_fields()
    # A wrong field is the job's to report, as its last line. Only the body's form is checked here.
    Parameters.parse(fields)
    lines: Lines | str
    if not job.needs_a_process(fields):
        server = flask.current_app._get_current_object()  # type: ignore[attr-defined]
        lines = within_time(ThreadJob(server, partial(job.run, fields)).lines())
    elif settings.redis_address():
        lines = line_of({"ticket": Ticket.issue(name, fields).name})
    else:
        lines = long_jobs.lines(job.lines_from_a_process(fields), settings.JOBS())
    # Without this header nginx would hold the lines back.
    return flask.Response(lines, 200, {"X-Accel-Buffering": "no"}, "application/x-ndjson")


def _give_up(name: str) -> tuple[str, int]:
    Ticket(name).end()
    return "", 204
