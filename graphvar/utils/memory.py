"""How much memory a computation may take, so that it is refused rather than killed."""

import contextlib
import math
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from graphvar.errors import InputError, TooLargeError
from graphvar.utils.wording import quoted

GIGABYTE = 2**30
DEFAULT_GIGABYTES = 8
# Asking the system takes longer than most work of this size.
ALWAYS_ALLOWED = 2**25
_CGROUPS = [
    ("/sys/fs/cgroup", "memory.max", "memory.current", "inactive_file"),
    (
        "/sys/fs/cgroup/memory",
        "memory.limit_in_bytes",
        "memory.usage_in_bytes",
        "total_inactive_file",
    ),
]


class Budget:
    """The memory that a piece of work may take. What is free is read once, when it grows large."""

    def __init__(self, fault: str) -> None:
        self._fault = fault
        self._free: float | None = None
        self._allowed = _allowed()

    def require(self, needed: float) -> None:
        """Raise TooLargeError unless this many bytes are both allowed and free."""
        if needed > self._allowed:
            raise TooLargeError(
                f"{self._fault} would take more than the {self._allowed / GIGABYTE:g} GB of memory "
                "that it may use. If you have more, set GRAPHVAR_MEMORY_GB."
            )
        if needed <= ALWAYS_ALLOWED:
            return
        if self._free is None:
            self._free = 0.85 * min(_room())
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


def _room() -> Iterator[float]:
    """Yield the bytes that are left on the machine, in the container, and under ulimit."""
    import psutil

    yield psutil.virtual_memory().available
    for folder, limit, used, reclaimable in _CGROUPS:
        # A file is missing outside a container, and says "max" where there is no limit.
        with contextlib.suppress(OSError, ValueError, KeyError):
            words = Path(folder, "memory.stat").read_text().split()
            cache = int(dict(zip(words[::2], words[1::2], strict=True))[reclaimable])
            allowed, now = (int(Path(folder, name).read_text()) for name in (limit, used))
            yield allowed - now + cache
    if sys.platform == "linux":
        process = psutil.Process()
        usage = process.memory_info()
        for kind, now in [(psutil.RLIMIT_AS, usage.vms), (psutil.RLIMIT_DATA, usage.data)]:
            if (allowed := process.rlimit(kind)[0]) != psutil.RLIM_INFINITY:
                yield allowed - now
