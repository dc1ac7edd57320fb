"""A process's part in the server's memory budget: its accounts, and its caches under pressure."""

import math
import os
import threading
import time
import weakref
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress

import flask

from graphvar.utils import memory
from graphvar.utils.progress import report
from graphvar.web.errors import UnavailableError
from graphvar.web.memory import caches, usage
from graphvar.web.memory.account import POLL_SECONDS, TINY, Account, large_work_runs
from graphvar.web.memory.ledger import Ledger

TICK_SECONDS, NEWS_SECONDS = 0.25, 3
# Tiny work fills the caches without asking, so the room is also measured this often.
MEASURE_SECONDS = 5
# What was used this recently stays, until nothing else can end a wait.
IN_DEMAND_SECONDS = 10
# A body is read in parts and joined, and the store copies it once more.
COPIES_OF_A_BODY = 3
_KEY = "graphvar.memory"


class MemoryBudget:
    def __init__(self) -> None:
        self._ledger, self._limits, self._idle_bytes = Ledger(), usage.limits(), usage.resident()
        self._heard, self._due = self._ledger.last_ring(), time.monotonic() + MEASURE_SECONDS
        #: When the caches were last seen to be used, were last told of, and were last released.
        self._latest_use = self._told = self._released = 0.0
        self._watching: dict[int, threading.Thread] = {}
        # From now on this process and its offspring count, even if it takes no work itself.
        with self._ledger.editing():
            pass

    @contextmanager
    def account(self) -> Iterator[None]:
        """Let the work of this thread reserve memory, and take that back at the end."""
        self._start_watching()
        own = Account(self._ledger, self._limits, self._idle_bytes)
        token = memory.account.set(own)
        try:
            yield
        finally:
            memory.account.reset(token)
            own.close()

    @contextmanager
    def single_flight(self, key: str) -> Iterator[None]:
        own = memory.account.get()
        with ExitStack() as held:
            if not self._try_to_build(key, held):
                with own.paused() if own else nullcontext():
                    while not self._try_to_build(key, held):
                        report("Waiting for its turn")
                        time.sleep(POLL_SECONDS)
            yield

    def _try_to_build(self, key: str, held: ExitStack) -> bool:
        if key in self._ledger.own.building:
            return False
        with self._ledger.transaction() as rows:
            if is_free := not any(key in row.building for row in rows):
                self._ledger.own.building.append(key)
                held.callback(self._end_building, key)
        return is_free

    def _end_building(self, key: str) -> None:
        with self._ledger.editing() as own:
            own.building.remove(key)

    def _start_watching(self) -> None:
        """Threads do not pass through a fork, so each process starts its own."""
        if os.getpid() not in self._watching:
            thread = threading.Thread(target=_watch, args=[weakref.ref(self)], daemon=True)
            if self._watching.setdefault(os.getpid(), thread) is thread:
                self._ledger.own.emptied = 0
                thread.start()

    def tick(self) -> None:
        """Look for a shortage if one is announced, or if the caches may have grown."""
        ring, has_grown = self._ledger.last_ring(), False
        if time.monotonic() > self._due:
            self._due, latest = time.monotonic() + MEASURE_SECONDS, caches.latest_use()
            has_grown, self._latest_use = latest != self._latest_use, latest
        if ring != self._heard or has_grown:
            self._heard = ring
            self._release_if_short()

    def _release_if_short(self) -> None:
        """Release this process's part of the older half of all caches."""
        own, now = self._ledger.own, time.time()
        with self._ledger.transaction() as rows:
            own.oldest_use = caches.oldest_use()
            oldest = min(row.oldest_use for row in rows)
            shortages = [claim.short_at for row in rows for claim in row.claims if claim.short_at]
            latest = now - (0 if shortages and not large_work_runs(rows) else IN_DEMAND_SECONDS)
            if shortages:
                # One that was measured before the last release may be over.
                is_short = max(shortages) > self._released
            elif is_short := oldest <= latest and not usage.has_room(rows, self._limits.margin / 2):
                self._ledger.ring()
        # At the first news, the others have not yet told how old their entries are.
        is_news, self._told = now - self._told > NEWS_SECONDS, now
        if is_short and not is_news:
            caches.release(min(latest, (oldest + now) / 2 + TICK_SECONDS))
            self._released = time.time()
            if caches.oldest_use() > now:
                own.emptied = now


def _watch(budget: "weakref.ref[MemoryBudget]") -> None:
    while own := budget():
        with suppress(UnavailableError):
            own.tick()
        del own
        time.sleep(TICK_SECONDS)


def attach_budget(server: flask.Flask) -> None:
    """Give each request an account."""
    budget = server.extensions[_KEY] = MemoryBudget()

    @server.before_request
    def open_account() -> None:
        flask.g.memory = ExitStack()
        flask.g.memory.enter_context(budget.account())
        size, most = flask.request.content_length or 0, flask.request.max_content_length
        # Dash's own routes take only small bodies, and one that is too large is never read.
        if flask.request.blueprint and size <= (most or size):
            memory.reserve("Receiving this", COPIES_OF_A_BODY * size)

    @server.teardown_request
    def close_account(_: BaseException | None) -> None:
        flask.g.pop("memory", ExitStack()).close()


def job_account() -> AbstractContextManager[None]:
    """Give the thread of a job an account."""
    budget = flask.current_app.extensions.get(_KEY)
    return budget.account() if budget else nullcontext()


def single_flight(key: str, needed: float = math.inf) -> AbstractContextManager[None]:
    """Wait while any thread or process builds the same thing, which is then found in the store.

    Work that needs only a tiny amount of memory is quicker done twice.
    """
    budget = flask.current_app.extensions.get(_KEY)
    return budget.single_flight(key) if budget and needed > TINY else nullcontext()
