"""Share independent tasks between the calling thread and a pool of helper processes.

The caller works too, so the first results do not wait for a process to start. All callers in one
process share one pool, which ends with the last of them. It is loky's executor and not
``joblib.Parallel``, which when it is abandoned kills a pool that other threads are using.
"""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from graphvar.errors import InputError, TooLargeError
from graphvar.utils.blas import one_thread
from graphvar.utils.checks import require_whole
from graphvar.utils.memory import MEGABYTE, try_reserve
from graphvar.utils.progress import reporting_to
from graphvar.utils.wording import quoted

Task = TypeVar("Task")
Result = TypeVar("Result")

# Less work than this is over before a helper has done its imports.
MIN_PARALLEL_SECONDS = 2.0
# The caller hands out tasks only between its own, so each helper needs a few queued.
_QUEUED_TASKS = 3
HELPER_BYTES = 128 * MEGABYTE
_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)


class _Pool(NamedTuple):
    executor: Any
    started: Future[None]


_lock = threading.Lock()
_pool: _Pool | None = None
_users = 0


def cores() -> int:
    """Return the cores that affinity, the container's quota and GRAPHVAR_CORES leave us."""
    import joblib

    text = os.environ.get("GRAPHVAR_CORES", "").strip()
    if text and not (text.isdecimal() and int(text) > 0):
        raise InputError(f"GRAPHVAR_CORES must be a whole number from 1, not {quoted(text)}.")
    return min(joblib.cpu_count(), int(text)) if text else joblib.cpu_count()


def in_order(
    work: Callable[[Task], Result],
    tasks: Sequence[Task],
    workers: int | None = None,
    task_bytes: float = 0,
) -> Generator[Result, None, None]:
    """Yield the result of each task, in the tasks' order. Closing the generator ends the work.

    A server starts helpers only if it has the memory for them, with ``task_bytes`` for each.
    """
    if workers is not None:
        require_whole(workers, "The workers", 1)
    helpers = min(cores(), workers or len(tasks)) - 1
    began = time.monotonic()
    for done, task in enumerate(tasks, 1):
        yield _quietly(work, task)
        seconds_left = (time.monotonic() - began) / done * (len(tasks) - done)
        # The first task pays for imports, so it says little about the rest.
        is_worth_it = helpers and done > 1 and seconds_left > MIN_PARALLEL_SECONDS
        if is_worth_it and try_reserve((cores() - 1) * (HELPER_BYTES + task_bytes)):
            try:
                yield from _in_pool(work, deque(tasks[done:]), helpers)
            except BrokenExecutor:
                raise TooLargeError(
                    "A helper process died, perhaps for lack of memory. Ask for fewer nodes, or "
                    "set GRAPHVAR_CORES lower."
                ) from None
            return


def _in_pool(work: Callable[[Task], Result], left: deque[Task], helpers: int) -> Iterator[Result]:
    due: deque[Future[Result]] = deque()
    with _shared_pool() as pool:
        while left:
            busy = sum(not future.done() for future in due)
            if pool.started.done():
                # Fewer workers than the pool has must not be handed enough to occupy it all.
                wanted = helpers * _QUEUED_TASKS if helpers == cores() - 1 else helpers
                for _ in range(min(wanted - busy, len(left) - 1)):
                    due.append(pool.executor.submit(_quietly, work, left.popleft()))
            due.append(Future())
            due[-1].set_result(_quietly(work, left.popleft()))
            while due and due[0].done():
                yield due.popleft().result()
        while due:
            yield due.popleft().result()


@contextmanager
def _shared_pool() -> Iterator[_Pool]:
    from joblib.externals.loky import ProcessPoolExecutor

    global _pool, _users
    with _lock:
        if _pool is None:
            # Should this process be killed, its helpers end by themselves once they are idle.
            executor = ProcessPoolExecutor(cores() - 1, timeout=20, env=_ONE_THREAD)
            _pool = _Pool(executor, executor.submit(_start))
        pool = _pool
        _users += 1
    try:
        yield pool
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _pool = None
                pool.executor.shutdown(kill_workers=True)


def _start() -> None:
    """Do nothing. To find this function, a helper imports the package."""


def _quietly(work: Callable[[Task], Result], task: Task) -> Result:
    with one_thread(), reporting_to(None):
        return work(task)
