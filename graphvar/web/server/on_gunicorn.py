"""Run under gunicorn, with room for the connections of a lecture hall."""

import contextlib
import resource
import socket
from collections.abc import Callable
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.http import message
from gunicorn.util import close_graceful
from gunicorn.workers.gthread import ThreadWorker

from graphvar.web.shared.home import Application

# A browser opens up to six, and one worker may get most of a hall's.
CONNECTIONS = 4096
# As in waitress. Earlier releases wrote a whole typed graph into the address.
MAX_REQUEST_LINE = 2**18


class Worker(ThreadWorker):  # type: ignore[misc]
    def handle(self, conn: Any) -> Any:
        """Wait here for a client to close. gunicorn would, for up to 2 s, in the loop of all."""
        is_kept = super().handle(conn)
        if not is_kept:
            with contextlib.suppress(OSError):
                close_graceful(conn.sock.dup())
                conn.sock.shutdown(socket.SHUT_RD)
        return is_kept


def run(load: Callable[[], Application], listener: socket.socket, given: dict[str, Any]) -> None:
    # Browsers open connections ahead of need, and each would hold a thread for five seconds.
    with contextlib.suppress(AttributeError, OSError):
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, 60)
    # The setting by itself gives 8,190 bytes at most, or else no limit at all.
    message.MAX_REQUEST_LINE = MAX_REQUEST_LINE
    options = given | {
        "bind": f"fd://{listener.detach()}",
        "worker_class": f"{__name__}.{Worker.__name__}",
        "worker_connections": _connections(given["threads"]),
        # Longer than the pause between two strokes, or each would race its connection's closing.
        "keepalive": 10,
        "limit_request_line": MAX_REQUEST_LINE,
        "timeout": 120,
        "graceful_timeout": 3,
        "preload_app": True,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Gunicorn(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Application:
            return load()

    Gunicorn().run()


def _connections(threads: int) -> int:
    """Return how many a worker can take. It dies if it accepts more than it may have files open."""
    spare = 4 * threads
    allowed, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = min(CONNECTIONS + spare, hard) if hard >= 0 else CONNECTIONS + spare
    # The usual limit is 1,024, and on macOS 256.
    if 0 <= allowed < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return max(wanted - spare, wanted // 2)
