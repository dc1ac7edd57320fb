"""The memory that one request or job has reserved, and how it waits for more.

Work that waits reserves nothing: what it has allocated so far is measured like everything else. So
reservations cannot wait for each other, and work that has begun goes before work that came later.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from graphvar.errors import TooLargeError
from graphvar.utils.memory import GIGABYTE, MEGABYTE
from graphvar.utils.progress import report
from graphvar.web import settings
from graphvar.web.errors import busy
from graphvar.web.memory import caches, usage
from graphvar.web.memory.ledger import Claim, Ledger, Row

# Tiny work is not recorded. Small work skips the queue, and may use the margin.
TINY, SMALL = 4 * MEGABYTE, 48 * MEGABYTE
POLL_SECONDS = 0.1
# For this long after a large claim, other work starts only if both have room to double.
GROWING_SECONDS = 30
HEAD_START_SECONDS = 24 * 3600
# Each claim that waits holds one of its process's threads, and painting needs the rest.
MAX_WAITING = 24


class Account:
    """It implements `graphvar.utils.memory.Account`, for one thread."""

    def __init__(self, ledger: Ledger, limits: usage.Limits, idle_bytes: float) -> None:
        self._ledger, self._limits = ledger, limits
        self._most = max(SMALL, limits.total - limits.margin - idle_bytes)
        self._claim: Claim | None = None
        self._ticket: float | None = None
        self._fault, self._resident, self._was_large = "", 0.0, False
        #: Since when its claim has been short of memory that no running work will free.
        self._stuck = 0.0
        #: The seconds that it has waited for other work's results.
        self._paused = 0.0

    def check(self, fault: str, needed: float) -> None:
        if needed > self._most:
            raise self._refusal(fault, needed)

    def reserve(self, fault: str, needed: float) -> None:
        if needed <= TINY or needed <= self._unspent():
            return
        self.check(fault, needed)
        has_begun = self._ticket is not None
        self._fault, self._ticket = fault, self._ticket or time.time()
        # Large work that runs goes on first: while it waited, it would hold its memory for nothing.
        runs = self._claim is not None and self._claim.size > SMALL
        claim = Claim(float(needed), self._ticket - runs * HEAD_START_SECONDS)
        try:
            self._wait_for(claim, has_begun)
        except BaseException:
            self._give_up()
            raise

    def try_reserve(self, needed: float) -> bool:
        with self._ledger.transaction() as rows:
            if _queue(rows) or not usage.has_room(rows, needed + self._limits.margin):
                return False
            claim = Claim(needed + max(0, self._unspent()), self._ticket or time.time())
            self._enter(claim)
            self._grant(claim)
        return True

    @contextmanager
    def paused(self) -> Iterator[None]:
        size = self._claim.size if self._claim else 0
        self._give_up()
        start = time.monotonic()
        yield
        self._paused += time.monotonic() - start
        self.reserve(self._fault or "This", size)

    def close(self) -> None:
        if self._was_large:
            usage.trim()
        self._give_up()

    def _unspent(self) -> float:
        """Whatever the process has grown by may be this work's."""
        return self._claim.size - max(0, usage.resident() - self._resident) if self._claim else 0

    def _wait_for(self, claim: Claim, has_begun: bool) -> None:
        # Where many wait for one result that cannot be had, each must not wait anew in its turn.
        seconds = max(settings.WAIT_SECONDS() - self._paused, settings.WAIT_SECONDS() / 10)
        deadline, self._stuck = time.monotonic() + seconds, 0
        with self._ledger.editing():
            self._enter(claim)
        while True:
            here = _queue([self._ledger.own])
            # Only the first of a process can be the first of all.
            if claim.size <= SMALL or here[0] is claim:
                with self._ledger.transaction() as rows:
                    if self._admits(claim, rows):
                        return self._grant(claim)
                    self._leave_a_dead_end(claim, rows)
                if claim.short_at:
                    self._ledger.ring()
            if (claim in here[MAX_WAITING:] and not has_begun) or time.monotonic() > deadline:
                raise busy()
            report("Waiting for memory")
            time.sleep(POLL_SECONDS)

    def _admits(self, claim: Claim, rows: list[Row]) -> bool:
        if claim.size <= SMALL:
            is_alone = not any(other.size <= SMALL for other in _granted(rows))
            return is_alone or usage.has_room(rows, claim.size + self._limits.margin / 4)
        is_next, now = _queue(rows)[0] is claim, time.time()
        needed = claim.size + self._limits.margin
        fits = is_next and usage.has_room(rows, needed)
        claim.short_at = now if is_next and not fits else 0
        # Most work asks again. If all that had begun then lacked room, it would have to start over.
        large = [other for other in _granted(rows) if other.size > SMALL]
        growing = sum(other.size for other in large if now < other.granted_at + GROWING_SECONDS)
        return fits and (not growing or usage.has_room(rows, needed + claim.size + growing))

    def _leave_a_dead_end(self, claim: Claim, rows: list[Row]) -> None:
        """If nothing runs and nothing is cached, only work that waits can still hold the memory."""
        if not claim.short_at or large_work_runs(rows):
            self._stuck = 0
            return
        self._stuck = self._stuck or time.time()
        # By then, what was in use has had the chance to be released too.
        if any(row.emptied < self._stuck + 2 * caches.IN_USE_SECONDS for row in rows):
            return
        if len(_queue(rows)) == 1 and not claim.has_given_way:
            raise self._refusal(self._fault, claim.size)
        # The others go first. If none can, one must fail, so that the rest get what it holds.
        if all(other.has_given_way for other in _queue(rows)):
            raise busy()
        claim.ticket, claim.short_at, claim.has_given_way = time.time(), 0, True
        self._stuck = 0

    def _refusal(self, fault: str, needed: float) -> TooLargeError:
        return TooLargeError(
            f"{fault} would take {needed / GIGABYTE:.3g} GB of memory or more, and the server "
            f"cannot spare that of its {self._limits.total / GIGABYTE:.3g} GB."
        )

    def _enter(self, claim: Claim) -> None:
        """It replaces the last in one step, or later work could slip in between."""
        self._withdraw()
        self._claim = claim
        self._ledger.own.claims.append(claim)

    def _grant(self, claim: Claim) -> None:
        claim.granted_at = time.time()
        self._resident = self._ledger.own.resident = usage.resident()
        self._was_large |= claim.size > SMALL

    def _withdraw(self) -> None:
        if claim := self._claim:
            self._claim = None
            self._ledger.own.claims.remove(claim)
            if claim.granted_at:
                self._ledger.own.resident = usage.resident()

    def _give_up(self) -> None:
        if self._claim:
            with self._ledger.editing():
                self._withdraw()


def large_work_runs(rows: list[Row]) -> bool:
    return any(claim.size > SMALL for claim in _granted(rows))


def _granted(rows: list[Row]) -> list[Claim]:
    return [claim for row in rows for claim in row.claims if claim.granted_at]


def _queue(rows: list[Row]) -> list[Claim]:
    """Return the large claims that wait, in their order."""
    claims = (claim for row in sorted(rows, key=lambda row: row.pid) for claim in [*row.claims])
    waiting = (claim for claim in claims if claim.size > SMALL and not claim.granted_at)
    return sorted(waiting, key=lambda claim: claim.ticket)
