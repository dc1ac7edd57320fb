"""Measure the server's memory, and hand what is free back to the system."""

import ctypes
import math
import sys
from contextlib import suppress
from typing import NamedTuple

import psutil

from graphvar.utils.memory import MEGABYTE, usages
from graphvar.web import settings
from graphvar.web.memory.ledger import Row

MAX_MARGIN = 256 * MEGABYTE


class Limits(NamedTuple):
    #: The most that the server may take.
    total: float
    #: What large work must leave free, for small work and for the errors of estimates.
    margin: float


def limits() -> Limits:
    total = min(settings.server_bytes(), *(limit for limit, _ in usages()))
    return Limits(total, min(total / 8, MAX_MARGIN))


def has_room(rows: list[Row], needed: float) -> bool:
    """Return whether this many bytes are free, beside those that the rows have reserved."""
    needed += sum(map(unspent, rows))
    if any(used + needed > limit for limit, used in usages()):
        return False
    allowed = settings.server_bytes() - needed
    if allowed == math.inf:
        return True
    pids = _family(rows)
    # The first sum counts shared pages several times, but is much quicker.
    return sum(map(resident, pids)) <= allowed or sum(map(_proportional, pids)) <= allowed


def unspent(row: Row) -> float:
    """Return what a process has reserved and not yet allocated."""
    granted = sum(claim.size for claim in row.claims if claim.granted_at)
    return granted and max(0, granted - max(0, resident(row.pid) - row.resident))


def resident(pid: int | None = None) -> float:
    try:
        return psutil.Process(pid).memory_info().rss
    except psutil.Error:
        return 0


def trim() -> None:
    """glibc keeps freed memory for the process, where other allocators return it by themselves."""
    if sys.platform == "linux":
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).malloc_trim(0)


def _family(rows: list[Row]) -> set[int]:
    pids: set[int] = set()
    for row in sorted(rows, key=lambda row: row.pid):
        if row.pid not in pids:
            with suppress(psutil.Error):
                pids |= {row.pid, *(child.pid for child in psutil.Process(row.pid).children(True))}
    return pids


def _proportional(pid: int) -> float:
    """Only Linux tells a process's share of the pages that it has in common with others."""
    if sys.platform == "linux":
        with suppress(psutil.Error):
            return psutil.Process(pid).memory_full_info().pss
    return resident(pid)
