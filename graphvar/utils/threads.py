"""Share work between threads where it lies in NumPy and SciPy, which release the GIL."""

import functools
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import nullcontext
from typing import Any, Generic, TypeVar

from graphvar.utils.blas import one_thread
from graphvar.utils.memory import holding
from graphvar.utils.progress import one_step, report, reporting_to

Task = TypeVar("Task")
Result = TypeVar("Result")

# Sparse products wait for memory, so more threads than this gain little.
MAX_THREADS = 4
SECONDS_BETWEEN_REPORTS = 0.1


def thread_count() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(MAX_THREADS, len(affinity(0)) if affinity else os.cpu_count() or 1)


@one_thread()
def in_threads(
    stage: str, work: Callable[[Task], Result], tasks: Sequence[Task], threads: int
) -> list[Result]:
    """Return each task's result. If one fails or the caller is stopped, all stop at a report."""
    if threads == 1 or len(tasks) <= 1:
        results: list[Result] = []
        for task in tasks:
            with one_step(stage, len(results) / len(tasks)):
                results.append(work(task))
        return results
    stopping = threading.Event()

    def check(*_: object) -> None:
        if stopping.is_set():
            raise CancelledError

    def run(task: Task) -> Result:
        check()
        with reporting_to(check):
            return work(task)

    with ThreadPoolExecutor(threads) as pool:
        try:
            futures = [pool.submit(run, task) for task in tasks]
            pending = set(futures)
            while pending:
                # Listeners expect their reports from the thread that they were set in.
                report(stage, 1 - len(pending) / len(tasks))
                done, pending = wait(pending, SECONDS_BETWEEN_REPORTS)
                for future in done:
                    future.result()
            return [future.result() for future in futures]
        finally:
            stopping.set()


def cached_property(compute: Callable[[Any], Result]) -> functools.cached_property[Result]:
    """Return the standard library's, without the lock that it has before Python 3.12.

    That lock makes all instances of a class wait for one, even while it waits for memory.
    """
    cached = functools.cached_property(compute)
    vars(cached)["lock"] = nullcontext()
    return cached


class Lazy(Generic[Result]):
    """A value that is made when it is first needed. Threads wait for one of them to make it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        #: None until it has been made.
        self.value: Result | None = None

    def get(self, make: Callable[[], Result]) -> Result:
        with holding(self._lock):
            if self.value is None:
                self.value = make()
            return self.value
