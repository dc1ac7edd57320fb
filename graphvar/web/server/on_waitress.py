"""Run under waitress, as on Windows, where select() can watch only 512 sockets.

A lecture hall opens several times as many. So while the server is crowded, it closes those that
are idle. A browser opens another when it needs one.
"""

import logging
import select
import socket
import time

import waitress
from waitress.channel import HTTPChannel

from graphvar.web.shared.home import Application

CONNECTIONS, CROWDED = 500, 400
IDLE_SECONDS = 1


class _Channel(HTTPChannel):  # type: ignore[misc]
    """waitress's own timeout would also cut off an upload or a download that stalls."""

    def writable(self) -> bool:
        if len(self.server.active_channels) > CROWDED and self._is_idle():
            self.will_close = True
        return super().writable()

    def _is_idle(self) -> bool:
        if self.request or self.requests or self.total_outbufs_len:
            return False
        if time.time() - self.last_activity < IDLE_SECONDS:
            return False
        # A request may have arrived that is not read yet.
        return not select.select([self.socket], [], [], 0)[0]


def run(application: Application, listener: socket.socket, threads: int) -> None:
    # Both would warn all through a lecture, of waits that last a second.
    for name in "waitress", "waitress.queue":
        logging.getLogger(name).setLevel(logging.ERROR)
    server = waitress.create_server(
        application,
        sockets=[listener],
        threads=threads,
        connection_limit=CONNECTIONS,
        backlog=socket.SOMAXCONN,
        # With a look ahead, waitress notices that a visitor has left.
        channel_request_lookahead=1,
        # origins.py and clients.py need these, as gunicorn gives them.
        server_name=listener.getsockname()[0],
        clear_untrusted_proxy_headers=False,
    )
    server.channel_class = _Channel
    server.run()
