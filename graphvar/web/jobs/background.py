"""With Redis, each long job is one of Dash's background callbacks, and a Celery worker runs it.

The page shows the callback a ticket, gets the job's lines as its progress, and the last line as its
result. assets/shared/server/tickets.js is the other side.
"""

import time
from contextlib import suppress
from threading import Thread

import flask
from dash import Dash, Input, Output

from graphvar.web import settings
from graphvar.web.bridge import CALLBACKS, Data, tell_scripts
from graphvar.web.errors import UnavailableError
from graphvar.web.jobs.job import Jobs
from graphvar.web.jobs.lines import BEAT_SECONDS, failure_line
from graphvar.web.jobs.manager import TicketManager, celery_app
from graphvar.web.jobs.processes import warm_up
from graphvar.web.jobs.tickets import PAGE_SILENCE_SECONDS, Ticket, sweep
from graphvar.web.store.remote import client_for, shared_secret


def add_background_callbacks(app: Dash, jobs: Jobs, address: str) -> list[Data]:
    """Register a callback for each job that can be long, and return the stores that they use."""
    manager = TicketManager(celery_app(address))  # type: ignore[no-untyped-call]

    def run(name: str) -> None:
        ticket = Ticket(name)
        try:
            ticket.run(lambda job, fields: jobs[job].lines_from_a_process(fields))
        except Exception as error:
            with suppress(UnavailableError):
                ticket.hand_on(failure_line(error))

    stores = []
    for name in [name for name, job in jobs.items() if job.is_long]:
        ticket, lines, end = (f"job-{name}-{part}" for part in ("ticket", "lines", "end"))
        stores += [Data(id=ticket), Data(id=lines, data=[]), Data(id=end)]
        app.callback(
            Output(end, "data"),
            Input(ticket, "data"),
            background=True,
            manager=manager,
            progress=Output(lines, "data"),
            interval=round(1000 * BEAT_SECONDS),
            on_error=failure_line,
            prevent_initial_call=True,
        )(run)
        tell_scripts(app, "lines", Input(lines, "data"))

    @app.server.before_request
    def agree_on_the_secret() -> None:
        """Dash signs a job's handle. Its own secret would differ between servers after a break."""
        if flask.request.path == CALLBACKS:
            with suppress(UnavailableError):
                app.server.secret_key = shared_secret(address)

    return stores


def work(address: str) -> None:
    """Be a worker, until it is told to stop. The app must have added its callbacks."""
    warm_up()
    Thread(target=_keep_sweeping, args=[address], daemon=True).start()
    # Each job has a process of its own already, and Celery's own processes may have no children.
    flags = f"--pool threads --concurrency {settings.JOBS()} --without-mingle --without-gossip"
    celery_app(address).worker_main(["--quiet", "worker", *flags.split(), "--without-heartbeat"])


def _keep_sweeping(address: str) -> None:
    while True:
        with suppress(UnavailableError):
            sweep(client_for(address))
        time.sleep(PAGE_SILENCE_SECONDS)
