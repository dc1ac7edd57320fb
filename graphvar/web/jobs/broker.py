"""Run a job on a Celery worker. Its lines come back through a list in Redis.

Celery's message holds only a ticket. The request lies under that ticket for as long as the web
server keeps renewing it, so a job whose visitor or server has gone ends by itself.
"""

import functools
import json
import secrets
import time
from collections.abc import Callable
from contextlib import closing, suppress
from itertools import chain
from typing import Any

from graphvar.errors import InputError
from graphvar.web import settings
from graphvar.web.faults import UnavailableError
from graphvar.web.jobs.lines import BEAT, BEAT_SECONDS, WAITING, Lines, error_line, is_last
from graphvar.web.jobs.processes import warm_up
from graphvar.web.store.remote import client_for, reaching_redis

TASK = QUEUE = "graphvar"
# Both sides speak several times a second. One that has been silent this long is taken to be dead.
SILENCE_SECONDS = 8
NO_WORKER = "No worker was free for this. The server is busy: try again in a minute."
WORKER_DIED = "The worker that ran this has stopped. Try again."


@functools.cache
def celery_app(address: str) -> Any:
    client_for(address)
    from celery import Celery

    app = Celery("graphvar", broker=address, set_as_current=False)
    app.conf.update(
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": 2},
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
    )
    return app


def broker_lines(address: str, name: str, fields: dict[str, Any]) -> Lines:
    redis, ticket = client_for(address), f"graphvar:job:{secrets.token_hex(16)}"
    try:
        with reaching_redis():
            redis.set(ticket, json.dumps([name, fields]), ex=SILENCE_SECONDS)
            _send(address, ticket)
            yield from _relayed(redis, ticket)
    except UnavailableError as error:
        yield error_line(error)
    finally:
        with suppress(UnavailableError), reaching_redis():
            redis.delete(ticket, f"{ticket}:lines")


def _send(address: str, ticket: str) -> None:
    from kombu.exceptions import OperationalError

    try:
        celery_app(address).send_task(TASK, [ticket])
    except OperationalError:
        raise UnavailableError(NO_WORKER) from None


def _relayed(redis: Any, ticket: str) -> Lines:
    line, started, deadline = "", False, time.monotonic() + settings.WAIT_SECONDS()
    while not is_last(line):
        redis.expire(ticket, SILENCE_SECONDS)
        if popped := redis.blpop([f"{ticket}:lines"], BEAT_SECONDS):
            line, started, deadline = popped[1].decode(), True, time.monotonic() + SILENCE_SECONDS
        elif time.monotonic() > deadline:
            line = error_line(WORKER_DIED if started else NO_WORKER)
        else:
            line = BEAT if started else WAITING
        yield line


def work(lines_of: Callable[[str, dict[str, Any]], Lines]) -> None:
    """Be a worker, until it is told to stop."""
    if (address := settings.redis_address()) is None:
        raise InputError("A worker takes its jobs from Redis. Set GRAPHVAR_REDIS_URL.")
    app, redis = celery_app(address), client_for(address)

    warm_up()

    @app.task(name=TASK)
    def run(ticket: str) -> None:
        with suppress(UnavailableError), reaching_redis():
            if (asked := redis.get(ticket)) is None:
                return
            with closing(lines_of(*json.loads(asked))) as lines:
                for line in chain([BEAT], lines):
                    steps = redis.pipeline().rpush(f"{ticket}:lines", line)
                    if not steps.expire(f"{ticket}:lines", 60).exists(ticket).execute()[-1]:
                        return

    # Each job has a process of its own already, and Celery's own processes may have no children.
    flags = f"--pool threads --concurrency {settings.JOBS()} --without-mingle --without-gossip"
    app.worker_main(["--quiet", "worker", *flags.split(), "--without-heartbeat"])
