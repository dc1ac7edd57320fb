"""A long job in Redis: its request, its lines, and whether its page and its worker are there.

Each side renews a key that would otherwise expire, so each learns when the other has gone.
"""

import json
import secrets
import time
from collections.abc import Callable
from contextlib import closing
from itertools import chain
from typing import Any

from graphvar.errors import InputError
from graphvar.web import settings
from graphvar.web.errors import busy
from graphvar.web.jobs.lines import BEAT, WAITING, Lines, is_last
from graphvar.web.jobs.semaphore import MAX_QUEUED
from graphvar.web.store import is_key
from graphvar.web.store.remote import client_for, reaching_redis

# Both sides speak several times a second, but a page may stall while it draws a large graph.
WORKER_SILENCE_SECONDS, PAGE_SILENCE_SECONDS = 8, 30
NO_WORKER = "No worker was free for this. The server is busy: try again in a minute."
WORKER_DIED = "The worker that ran this has stopped. Try again."
ENDED = "This work has ended, because the page stopped asking for it. Try again."
_QUEUE = "graphvar:jobs-in-line"


class Ticket:
    """Whoever knows a ticket's name may follow its job and end it."""

    def __init__(self, name: str) -> None:
        address = settings.redis_address()
        if not address or not is_key(name):
            raise InputError("There is no such job.")
        self.name, self._redis = name, client_for(address)
        self.request, self.result, self._lines, self._pulse, self._started = (
            f"graphvar:job:{name}:{part}"
            for part in ("request", "result", "lines", "pulse", "started")
        )

    @classmethod
    @reaching_redis()
    def issue(cls, job: str, fields: dict[str, Any]) -> "Ticket":
        ticket, now, wait = cls(secrets.token_hex(16)), time.time(), settings.WAIT_SECONDS()
        counting = ticket._redis.pipeline().zremrangebyscore(_QUEUE, 0, now).zcard(_QUEUE)
        if counting.execute()[-1] >= MAX_QUEUED:
            raise busy()
        steps = ticket._redis.pipeline().zadd(_QUEUE, {ticket.name: now + wait})
        steps.set(ticket.request, json.dumps([job, fields]), ex=PAGE_SILENCE_SECONDS)
        steps.set(ticket._pulse, "unsent", ex=wait).execute()
        return ticket

    @reaching_redis()
    def claim(self) -> bool:
        """Return true once, so that a ticket sets off one task however often it is shown."""
        return self._redis.set(self._pulse, "sent", xx=True, keepttl=True, get=True) == b"unsent"

    @reaching_redis()
    def run(self, lines_of: Callable[[str, dict[str, Any]], Lines]) -> str | None:
        """Do the work and hand on its lines. Return the last, or None if nobody waits for it."""
        if (request := self._redis.get(self.request)) is None:
            return None
        with closing(lines_of(*json.loads(request))) as lines:
            for line in chain([BEAT], lines):
                if is_last(line):
                    return line
                if not self._hand_on(line):
                    break
        return None

    def _hand_on(self, line: str) -> bool:
        steps = self._redis.pipeline().zrem(_QUEUE, self.name)
        steps.set(self._pulse, "running", ex=WORKER_SILENCE_SECONDS)
        steps.set(self._started, "", ex=2 * PAGE_SILENCE_SECONDS)
        steps.rpush(self._lines, line).expire(self._lines, 2 * PAGE_SILENCE_SECONDS)
        return bool(steps.exists(self.request).execute()[-1])

    @reaching_redis()
    def take_lines(self) -> list[str]:
        """Return the lines that have come since the last call, and keep the job alive."""
        steps = self._redis.pipeline().expire(self.request, PAGE_SILENCE_SECONDS)
        steps.exists(self._started).lrange(self._lines, 0, -1).delete(self._lines)
        _, has_started, lines, _ = steps.execute()
        return [line.decode() for line in lines] if has_started else [WAITING]

    @reaching_redis()
    def has_lines(self) -> bool:
        return bool(self._redis.exists(self._lines))

    @reaching_redis()
    def is_wanted(self) -> bool:
        return bool(self._redis.exists(self.request))

    @reaching_redis()
    def fault(self) -> str | None:
        """Say why no more lines will come, if that is so."""
        if not self.is_wanted():
            return ENDED
        if self._redis.exists(self._pulse):
            return None
        return WORKER_DIED if self._redis.exists(self._started) else NO_WORKER

    @reaching_redis()
    def end(self) -> None:
        steps = self._redis.pipeline().zrem(_QUEUE, self.name)
        steps.delete(self.request, self.result, self._lines, self._pulse).execute()
