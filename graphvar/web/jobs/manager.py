"""Dash's manager of background callbacks on Celery, for jobs that are known by a ticket.

Dash's own keeps only the latest progress, whereas the pages draw every partial result. It notices
neither a closed tab nor a dead worker, and it stops a job in a way that Celery's threads lack.
Dash does not document the methods replaced here, so pyproject.toml admits one series of it.
"""

import functools
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from dash import CeleryManager, Patch

from graphvar.errors import GraphvarError
from graphvar.web.jobs.tickets import Ticket
from graphvar.web.store.remote import client_for, split_tls

QUEUE = "graphvar"


@functools.cache
def celery_app(address: str) -> Any:
    client_for(address)
    from celery import Celery

    broker, tls = split_tls(address)
    # Dash demands a backend for results, but the tickets hold them.
    app = Celery("graphvar", broker=broker, backend="cache+memory://", set_as_current=False)
    app.conf.update(
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        broker_use_ssl=tls,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": 2},
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
    )
    return app


class TicketManager(CeleryManager):
    """A ticket's name is the callback's one argument, and stands for Dash's key and job too."""

    def make_job_fn(self, fn: Callable[[str], None], progress: Any, key: Any = None) -> Any:
        """The task gets the ticket alone. Dash's would also get the visitor's cookies."""
        return self.handle.task(fn, name=f"graphvar.{key}")

    def build_cache_key(self, fn: Any, args: Any, *_: Any, **__: Any) -> str:
        return str(args[0])

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        from kombu.exceptions import OperationalError

        # After a failure here Dash would ask again for ever. Its first poll reports one instead.
        with suppress(GraphvarError, OperationalError):
            if Ticket(key).claim():
                job_fn.delay(key)
        return key

    def get_progress(self, key: str) -> list[Patch] | None:
        if not (lines := Ticket(key).take_lines()):
            return None
        # Appended, because Dash may hold the page's callback back for longer than a poll.
        batches = Patch()
        batches.append([key, lines])
        return [batches]

    def get_result(self, key: str, job: str) -> Any:
        return Ticket(key).last_line() or self.UNDEFINED

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def job_running(self, job: str) -> bool:
        """Every ticket comes to a last line, and Dash then calls `terminate_job`."""
        return True

    def terminate_job(self, job: str) -> None:
        with suppress(GraphvarError):
            Ticket(job).end()
