"""A long job in Redis: its request, its lines, and whether its page and its worker are there.

Each side renews a deadline, so each learns when the other has gone. No key has an expiry, because
``volatile-lru`` would then evict it: `sweep` deletes the jobs whose page has fallen silent.
"""

import json
import secrets
from collections.abc import Callable
from contextlib import closing
from itertools import chain
from typing import Any

from graphvar.errors import InputError
from graphvar.web import settings
from graphvar.web.errors import busy
from graphvar.web.jobs.lines import BEAT, WAITING, Lines, error_line, is_last
from graphvar.web.jobs.semaphore import MAX_QUEUED
from graphvar.web.store import is_key
from graphvar.web.store.remote import client_for, reaching_redis

# Both sides speak several times a second, but a page may stall while it draws a large graph.
WORKER_SILENCE_SECONDS, PAGE_SILENCE_SECONDS = 8, 30
NO_WORKER = "No worker was free for this. The server is busy: try again in a minute."
WORKER_DIED = "The worker that ran this has stopped. Try again."
ENDED = "This work has ended, because the page stopped asking for it. Try again."
#: Each job's name with its page's deadline, and the same for those that wait for a worker.
_JOBS, _QUEUE = "graphvar:jobs", "graphvar:jobs-in-line"

# Each step is one script, so that none writes to a job that has just ended. The clock is Redis's,
# since those of the machines may differ.
_START = """
local jobs, queue, job, lines = unpack(KEYS)
local name, time = ARGV[1], redis.call("TIME")
local now = time[1] + time[2] / 1e6
local function is_wanted() return tonumber(redis.call("ZSCORE", jobs, name) or 0) > now end
"""
_ISSUE = """
local request, page_seconds, wait_seconds, most = unpack(ARGV, 2)
if redis.call("ZCOUNT", queue, now, "+inf") >= tonumber(most) then return false end
redis.call("HSET", job, "request", request, "state", "issued", "deadline", now + wait_seconds)
redis.call("ZADD", jobs, now + page_seconds, name)
redis.call("ZADD", queue, now + wait_seconds, name)
return true
"""
_CLAIM = """
if not is_wanted() or redis.call("HGET", job, "state") ~= "issued" then return false end
redis.call("HSET", job, "state", "sent")
return true
"""
_HAND_ON = """
local line, is_last, worker_seconds = unpack(ARGV, 2)
if not is_wanted() then return false end
redis.call("HSET", job, "state", "running", "deadline", now + worker_seconds)
if is_last == "1" then redis.call("HSET", job, "last", line)
else redis.call("RPUSH", lines, line) end
redis.call("ZREM", queue, name)
return true
"""
_TAKE = """
if not is_wanted() then return {} end
local taken = redis.call("LRANGE", lines, 0, -1)
redis.call("DEL", lines)
redis.call("ZADD", jobs, now + ARGV[2], name)
return redis.call("HGET", job, "state") == "running" and taken
"""
_STATUS = """
if not is_wanted() then return false end
local state, deadline, last = unpack(redis.call("HMGET", job, "state", "deadline", "last"))
return {state, tonumber(deadline or 0) <= now, redis.call("EXISTS", lines), last}
"""
_END = """
redis.call("DEL", job, lines)
redis.call("ZREM", jobs, name)
redis.call("ZREM", queue, name)
"""


class Ticket:
    """Whoever knows a ticket's name may follow its job and end it."""

    def __init__(self, name: str) -> None:
        address = settings.redis_address()
        if not address or not is_key(name):
            raise InputError("There is no such job.")
        self.name, self._redis = name, client_for(address)
        self._job, self._lines = f"graphvar:job:{name}", f"graphvar:job:{name}:lines"

    @classmethod
    def issue(cls, job: str, fields: dict[str, Any]) -> "Ticket":
        ticket, request = cls(secrets.token_hex(16)), json.dumps([job, fields])
        sweep(ticket._redis)
        seconds = PAGE_SILENCE_SECONDS, settings.WAIT_SECONDS()
        if not ticket._step(_ISSUE, request, *seconds, MAX_QUEUED):
            raise busy()
        return ticket

    def claim(self) -> bool:
        """Return true once, so that a ticket sets off one task however often it is shown."""
        return bool(self._step(_CLAIM))

    @reaching_redis()
    def run(self, lines_of: Callable[[str, dict[str, Any]], Lines]) -> None:
        """Do the work and hand on its lines, for as long as the page waits for them."""
        if (request := self._redis.hget(self._job, "request")) is None:
            return
        with closing(lines_of(*json.loads(request))) as lines:
            for line in chain([BEAT], lines):
                if not self.hand_on(line) or is_last(line):
                    break

    def hand_on(self, line: str) -> bool:
        return bool(self._step(_HAND_ON, line, int(is_last(line)), WORKER_SILENCE_SECONDS))

    def take_lines(self) -> list[str]:
        """Return the lines that have come since the last call, and keep the job alive."""
        lines = self._step(_TAKE, PAGE_SILENCE_SECONDS)
        return [WAITING] if lines is None else [line.decode() for line in lines]

    def last_line(self) -> str | None:
        """Return how the job has ended, once all its other lines are taken."""
        if (status := self._step(_STATUS)) is None:
            return error_line(ENDED)
        state, is_overdue, has_lines, last = status
        if has_lines or not (last or is_overdue):
            return None
        if last:
            return last.decode()
        return error_line(WORKER_DIED if state == b"running" else NO_WORKER)

    def end(self) -> None:
        self._step(_END)

    @reaching_redis()
    def _step(self, script: str, *arguments: Any) -> Any:
        keys = _JOBS, _QUEUE, self._job, self._lines
        return self._redis.eval(_START + script, len(keys), *keys, self.name, *arguments)


@reaching_redis()
def sweep(redis: Any) -> None:
    for name in redis.zrangebyscore(_JOBS, 0, redis.time()[0]):
        Ticket(name.decode()).end()
