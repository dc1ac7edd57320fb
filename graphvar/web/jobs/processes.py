"""Run a job in a process of its own, which gives way to visitors and can always be stopped."""

import contextlib
import functools
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable
from typing import Any

import flask

from graphvar.utils.memory import MEGABYTE, reserve
from graphvar.web.jobs.lines import BEAT, BEAT_SECONDS, Event, Lines, error_line, is_last
from graphvar.web.jobs.threads import ThreadJob
from graphvar.web.memory import attach_budget
from graphvar.web.store import Store

# A job that is told to end gets this long to save what it has, before it is killed.
GRACE_SECONDS = 2
# What a process takes for itself once it works, mostly by unsharing the pages of its modules.
PROCESS_BYTES = 64 * MEGABYTE
_PRELOADED = ["graphvar.cli", "networkx", "scipy.stats", "shapely"]
DIED = "The work ended unexpectedly, perhaps for lack of memory. Try again, or ask for less."


# A server with threads must not fork. A quiet process that has done the imports can.
_CONTEXT: Any = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")


def preload(modules: Iterable[str]) -> None:
    """Have the modules of the jobs imported once, rather than in each job's process."""
    if sys.platform != "win32":
        _CONTEXT.set_forkserver_preload([*_PRELOADED, *modules])


def process_lines(work: Callable[[], Iterable[Event]]) -> Lines:
    """Yield a job's lines. ``work`` is pickled, so it must be a module's function or a partial."""
    ours, theirs = _CONTEXT.Pipe(duplex=False)
    settings = {name: value for name, value in os.environ.items() if name.startswith("GRAPHVAR_")}
    process = _CONTEXT.Process(target=_run, args=[work, theirs, settings])
    with theirs:
        process.start()
    try:
        line = ""
        while not is_last(line):
            try:
                line = ours.recv_bytes().decode() if ours.poll(BEAT_SECONDS) else BEAT
            except (EOFError, OSError):
                line = error_line(DIED)
            yield line
    finally:
        ours.close()
        process.join(GRACE_SECONDS)
        _kill_with_its_children(process.pid)
        process.kill()


def warm_up() -> None:
    """Run an empty job now, because the first takes seconds to start."""
    list(process_lines(tuple))


def _run(work: Callable[[], Iterable[Event]], pipe: Any, settings: dict[str, str]) -> None:
    if sys.platform != "win32":
        # Not a new session: Linux shares the cores evenly between sessions, however nice they are.
        os.setpgid(0, 0)
        os.nice(19)
    os.environ.update(settings)
    server = flask.Flask(__name__)
    Store().attach(server)
    attach_budget(server)
    job = ThreadJob(server, functools.partial(_admitted, work))
    # The pipe breaks when the visitor leaves, and also when the server is killed.
    with contextlib.suppress(OSError), contextlib.closing(job.lines()) as lines:
        for line in lines:
            pipe.send_bytes(line.encode())
    timer = threading.Timer(GRACE_SECONDS, _kill_with_its_children, [os.getpid()])
    timer.daemon = True
    timer.start()
    job.thread.join(2 * GRACE_SECONDS)


def _admitted(work: Callable[[], Iterable[Event]]) -> Iterable[Event]:
    reserve("This work", PROCESS_BYTES)
    return work()


def _kill_with_its_children(pid: int) -> None:
    if sys.platform != "win32":
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)
