"""Serve the app: under gunicorn, or under waitress on Windows, where gunicorn does not run."""

import gc
import importlib
import os
import socket
import sys
from typing import Any

from threadpoolctl import threadpool_limits

from graphvar.errors import InputError
from graphvar.formats.workspace import Workspace
from graphvar.utils.parallel import cores
from graphvar.web import settings
from graphvar.web.errors import UnavailableError
from graphvar.web.jobs import background
from graphvar.web.jobs.processes import warm_up
from graphvar.web.jobs.semaphore import MAX_QUEUED
from graphvar.web.jobs.threads import MAX_THREADS
from graphvar.web.memory.account import MAX_WAITING
from graphvar.web.server.app import create_app
from graphvar.web.server.warming import after, prepare_first_results
from graphvar.web.shared.home import Application, Home
from graphvar.web.shared.sources.addresses import require_drawable
from graphvar.web.store import Store

# Jobs hold a thread each, as do requests that wait for memory. The rest are for painting.
THREADS = MAX_QUEUED + MAX_THREADS + MAX_WAITING + 32
# One person's first page comes before the imports that the first long job would wait for.
FIRST_PAGE_SECONDS = 5
_BLAS_VARIABLES = ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"]


def serve(host: str, port: int, workers: int | None, home: Workspace | None = None) -> None:
    """``home`` is what an address without a graph opens."""
    workers = settings.WORKERS() if workers is None else workers
    if workers < 1:
        raise InputError("There must be at least one worker.")
    # Whatever can be wrong with the settings should fail here, in one line, not in a worker.
    if home:
        require_drawable(home.network.component(home.component))
    listener = _listen(host, port)
    prepare(workers)
    shown = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"[{shown}]" if ":" in shown else shown
    address += f":{listener.getsockname()[1]}{settings.prefix()[:-1]}"
    print(f"graphvar is at http://{address} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    if sys.platform == "win32":
        _serve_with_waitress(listener, workers, home)
    else:
        _serve_with_gunicorn(listener, workers, home)


def work() -> None:
    """Run long jobs for the servers that share a Redis."""
    if (address := settings.redis_address()) is None:
        raise InputError("A worker takes its jobs from Redis. Set GRAPHVAR_REDIS_URL.")
    prepare(settings.JOBS())
    create_app()
    background.work(address)


def prepare(processes: int) -> None:
    """Check the settings, and share the cores between this many processes."""
    settings.check()
    try:
        Store().check()
    except UnavailableError as error:
        # It may only be starting later than this.
        print(f"graphvar: The store cannot be used yet: {error.__cause__}", file=sys.stderr)
    # A thread that comes back from NumPy waits this long for a busy one, at each of many calls.
    sys.setswitchinterval(0.0005)
    if not any(map(os.environ.get, _BLAS_VARIABLES)):
        each = max(1, cores() // processes)
        # The limit holds in this process and its forks, and the variables in new ones.
        threadpool_limits(each, "blas")
        os.environ.update(dict.fromkeys(_BLAS_VARIABLES, str(each)))


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"A port is a number from 0 to 65535, not {port}.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(
            f"Cannot listen on {host!r}, port {port}: {cause}. Try another --port or --host."
        ) from None


def _import_ahead() -> None:
    """One person's server should start at once. In a class's, no worker should stall later."""
    for name in "cvxpy", "networkx", "shapely":
        importlib.import_module(name)


def _application(home: Workspace | None) -> Application:
    server = create_app().server
    return Home(home).around(server) if home else server


def _serve_with_waitress(listener: socket.socket, workers: int, home: Workspace | None) -> None:
    from graphvar.web.server import on_waitress

    on_waitress.run(_application(home), listener, THREADS)


def _serve_with_gunicorn(listener: socket.socket, workers: int, home: Workspace | None) -> None:
    from graphvar.web.server import on_gunicorn

    def load() -> Application:
        server = _application(home)
        if workers > 1:
            _import_ahead()
        # The collector would stall requests to walk all that is loaded, and unshare its memory.
        gc.freeze()
        return server

    def warm(worker: Any) -> None:
        after(0 if workers > 1 else FIRST_PAGE_SECONDS, warm_up)
        if worker.age == 1 and not home:
            after(settings.PREPARE_SECONDS(), lambda: prepare_first_results(worker.wsgi))

    options: dict[str, Any] = {"workers": workers, "threads": THREADS}
    # With Redis, long jobs run on Celery workers, which warm up for themselves.
    if not settings.redis_address():
        options["post_worker_init"] = warm
    on_gunicorn.run(load, listener, options)
