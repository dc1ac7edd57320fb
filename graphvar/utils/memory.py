"""How much memory a computation may take, so that it is refused rather than killed.

Work says what it is about to allocate. In the library, a `Budget` compares that with what is free.
A server sets an `Account` for each request and job, through which they share its memory.
"""

import contextlib
import math
import os
import sys
import threading
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Protocol

from graphvar.errors import InputError, TooLargeError
from graphvar.utils import cgroups
from graphvar.utils.cgroups import Usage
from graphvar.utils.wording import quoted

MEGABYTE, GIGABYTE = 2**20, 2**30
DEFAULT_GIGABYTES = 8
# Asking the system takes longer than most work of this size.
ALWAYS_ALLOWED = 32 * MEGABYTE


class Account(Protocol):
    """In each method, ``fault`` is the subject of the sentence that refuses the work."""

    def check(self, fault: str, needed: float) -> None:
        """Raise TooLargeError if this many bytes can never be had."""

    def reserve(self, fault: str, needed: float) -> None:
        """Return when this many more bytes may be allocated."""

    def try_reserve(self, needed: float) -> bool:
        """Add this many bytes to those reserved, if that takes no waiting."""

    def paused(self) -> contextlib.AbstractContextManager[None]:
        """Give up what is reserved while waiting for other work, which may need it."""


account: ContextVar[Account | None] = ContextVar("account", default=None)


def reserve(fault: str, needed: float) -> None:
    """On a server, wait until this many more bytes may be allocated. Elsewhere, do nothing."""
    if own := account.get():
        own.reserve(fault, needed)


def try_reserve(needed: float) -> bool:
    """Likewise for memory that would only make the work quicker, and is not worth a wait."""
    return own.try_reserve(needed) if (own := account.get()) else True


@contextlib.contextmanager
def holding(lock: threading.Lock) -> Iterator[None]:
    """Hold a lock under which memory may be reserved. With a plain ``with``, that can deadlock."""
    own = account.get()
    with contextlib.ExitStack() as held:
        if lock.acquire(blocking=False):
            held.callback(lock.release)
        else:
            with own.paused() if own else contextlib.nullcontext():
                held.enter_context(lock)
        yield


class Budget:
    """The memory that a piece of work may take. What is free is read once, when it grows large."""

    def __init__(self, fault: str) -> None:
        self._fault = fault
        self._free: float | None = None
        self._allowed = _allowed()

    def require(self, needed: float) -> None:
        """Return when this many bytes may be allocated, or raise TooLargeError."""
        self.check(needed)
        reserve(self._fault, needed)

    def check(self, needed: float) -> None:
        """Raise TooLargeError if this many bytes cannot be had. Nothing is reserved."""
        if needed > self._allowed:
            raise TooLargeError(
                f"{self._fault} would take more than the {self._allowed / GIGABYTE:g} GB of memory "
                "that it may use. If you have more, set GRAPHVAR_MEMORY_GB."
            )
        if needed <= ALWAYS_ALLOWED:
            return
        if own := account.get():
            own.check(self._fault, needed)
            return
        if self._free is None:
            self._free = 0.85 * min(limit - used for limit, used in usages())
        if needed > self._free:
            raise TooLargeError(
                f"{self._fault} would take more than the {max(self._free, 0) / GIGABYTE:.2g} GB "
                "of memory that is free."
            )


def _allowed() -> float:
    text = os.environ.get("GRAPHVAR_MEMORY_GB") or str(DEFAULT_GIGABYTES)
    with contextlib.suppress(ValueError):
        if 0 < float(text) < math.inf:
            return float(text) * GIGABYTE
    raise InputError(f"GRAPHVAR_MEMORY_GB must be a positive number, not {quoted(text)}.")


def usages() -> Iterator[Usage]:
    """Yield the limits of the machine, of the control groups and of ulimit, each with its use."""
    import psutil

    machine = psutil.virtual_memory()
    yield Usage(machine.total, machine.total - machine.available)
    if sys.platform == "linux":
        yield from cgroups.usages()
        process = psutil.Process()
        usage = process.memory_info()
        for kind, now in [(psutil.RLIMIT_AS, usage.vms), (psutil.RLIMIT_DATA, usage.data)]:
            if (allowed := process.rlimit(kind)[0]) != psutil.RLIM_INFINITY:
                yield Usage(allowed, now)
