"""With Redis, each long job is one of Dash's background callbacks, and a Celery worker runs it.

The page shows the callback a ticket, gets the job's lines as its progress, and the last line as its
result. assets/core/tickets.js is the other side.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import flask
from dash import Dash, Input, Output, dcc

from graphvar.web import settings
from graphvar.web.errors import UnavailableError
from graphvar.web.jobs.catalogue import JOBS, lines_in_a_process
from graphvar.web.jobs.lines import BEAT_SECONDS, error_line, failure_line
from graphvar.web.jobs.manager import TicketManager, celery_app
from graphvar.web.jobs.processes import warm_up
from graphvar.web.jobs.tickets import ENDED, Ticket
from graphvar.web.server.guards import CALLBACKS
from graphvar.web.shared.workbench import tell_scripts
from graphvar.web.store.remote import shared_secret


def add_background_callbacks(app: Dash, address: str) -> list[dcc.Store]:
    """Register a callback for each job that can be long, and return the stores that they use."""
    manager = TicketManager(celery_app(address))  # type: ignore[no-untyped-call]
    stores = []
    for name in [name for name, job in JOBS.items() if job.is_long]:
        ticket, lines, end = (f"job-{name}-{part}" for part in ("ticket", "lines", "end"))
        stores += [dcc.Store(id=ticket), dcc.Store(id=lines, data=[]), dcc.Store(id=end)]
        app.callback(
            Output(end, "data"),
            Input(ticket, "data"),
            background=True,
            manager=manager,
            progress=Output(lines, "data"),
            interval=round(1000 * BEAT_SECONDS),
            on_error=failure_line,
            prevent_initial_call=True,
        )(_run)
        tell_scripts("lines", Input(lines, "data"), register=app.clientside_callback)

    @app.server.before_request
    def agree_on_the_secret() -> None:
        """Dash signs a job's handle. Its own secret would differ between servers after a break."""
        if flask.request.path == CALLBACKS:
            with suppress(UnavailableError):
                app.server.secret_key = shared_secret(address)

    return stores


def _run(set_progress: Callable[[Any], None], name: str) -> str:
    """The ticket queues the lines, since `set_progress` would overwrite them."""
    try:
        return Ticket(name).run(lines_in_a_process) or error_line(ENDED)
    except Exception as error:
        return failure_line(error)


def work(address: str) -> None:
    """Be a worker, until it is told to stop."""
    add_background_callbacks(Dash(__name__), address)
    warm_up()
    # Each job has a process of its own already, and Celery's own processes may have no children.
    flags = f"--pool threads --concurrency {settings.JOBS()} --without-mingle --without-gossip"
    celery_app(address).worker_main(["--quiet", "worker", *flags.split(), "--without-heartbeat"])
