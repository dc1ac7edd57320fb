"""Dash's manager of background callbacks on Celery, for jobs that are known by a ticket.

Dash's own keeps only the latest progress, whereas the pages draw every partial result. It notices
neither a closed tab nor a dead worker, and it stops a job in a way that Celery's threads lack.
"""

import functools
from contextlib import suppress
from typing import Any

from dash import CeleryManager, Patch

from graphvar.errors import GraphvarError
from graphvar.web.jobs.lines import error_line
from graphvar.web.jobs.tickets import PAGE_SILENCE_SECONDS, Ticket
from graphvar.web.store.remote import client_for, reaching_redis

QUEUE = "graphvar"


@functools.cache
def celery_app(address: str) -> Any:
    client_for(address)
    from celery import Celery

    app = Celery("graphvar", broker=address, backend=address, set_as_current=False)
    app.conf.update(
        task_default_queue=QUEUE,
        # Dash stores the callback's result itself.
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": 2},
        result_expires=2 * PAGE_SILENCE_SECONDS,
        result_backend_thread_safe=True,
        result_backend_transport_options={"retry_policy": {"max_retries": 1}},
        redis_socket_connect_timeout=2,
        redis_socket_timeout=10,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
    )
    return app


class TicketManager(CeleryManager):
    """A ticket's name is the callback's one argument, and stands for Dash's key and job too."""

    def build_cache_key(self, fn: Any, args: Any, *_: Any, **__: Any) -> str:
        return str(args[0])

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        from kombu.exceptions import OperationalError

        # After a failure here Dash would ask again for ever. Its first poll reports one instead.
        with suppress(GraphvarError, OperationalError):
            if (ticket := Ticket(key)).claim():
                # The context is left out: it holds the visitor's cookies and address.
                super().call_job_fn(ticket.result, job_fn, args, {})  # type: ignore[no-untyped-call]
        return key

    def get_progress(self, key: str) -> list[Patch] | None:
        if not (lines := Ticket(key).take_lines()):
            return None
        # Appended, because Dash may hold the page's callback back for longer than a poll.
        batches = Patch()
        batches.append([key, lines])
        return [batches]

    @reaching_redis()
    def get_result(self, key: str, job: str) -> Any:
        ticket = Ticket(key)
        if self.result_ready(ticket.result):  # type: ignore[no-untyped-call]
            if ticket.has_lines():
                return self.UNDEFINED
            return super().get_result(ticket.result, job)  # type: ignore[no-untyped-call]
        if fault := ticket.fault():
            ticket.end()
            return error_line(fault)
        return self.UNDEFINED

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def job_running(self, job: str) -> bool:
        return Ticket(job).is_wanted()

    def terminate_job(self, job: str) -> None:
        with suppress(GraphvarError):
            Ticket(job).end()
