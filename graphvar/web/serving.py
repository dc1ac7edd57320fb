"""Serve the app: under gunicorn, or under waitress on Windows, where gunicorn does not run."""

import socket
import sys
from typing import Any

from graphvar.errors import InputError
from graphvar.web.app import create_app
from graphvar.web.store import Store

THREADS = 8


def serve(host: str, port: int, workers: int) -> None:
    if workers < 1:
        raise InputError("There must be at least one worker.")
    # Whatever can be wrong with the settings should fail here, in one line, not in a worker.
    listener = _listen(host, port)
    Store()
    shown = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"[{shown}]" if ":" in shown else shown
    print(
        f"graphvar is at http://{address}:{listener.getsockname()[1]} (Ctrl+C stops it)",
        file=sys.stderr,
        flush=True,
    )
    if sys.platform == "win32":
        _serve_with_waitress(listener, workers)
    else:
        _serve_with_gunicorn(listener, workers)


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"A port is a number from 0 to 65535, not {port}.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(
            f"Cannot listen on {host!r}, port {port}: {cause}. Try another --port or --host."
        ) from None


def _serve_with_waitress(listener: socket.socket, workers: int) -> None:
    import waitress

    waitress.serve(create_app().server, sockets=[listener], threads=THREADS * workers)


def _serve_with_gunicorn(listener: socket.socket, workers: int) -> None:
    from gunicorn.app.base import BaseApplication

    settings = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": THREADS,
        "timeout": 120,
        "graceful_timeout": 3,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return create_app().server

    Application().run()
