"""The server behind `graphvar.explore`: one process for a notebook, with a port for each view.

It answers lines of JSON on its standard input with lines on its standard output, and ends when
that input does. A port of its own gives each view an origin, and so browser storage, of its own.
"""

import json
import logging
import os
import shutil
import signal
import sys
import tempfile
from threading import Thread
from typing import Any

from werkzeug.serving import BaseWSGIServer, make_server

from graphvar.errors import GraphvarError
from graphvar.formats.workspace import Workspace, read_workspace, write_workspace
from graphvar.web.server.app import create_app
from graphvar.web.server.serving import prepare
from graphvar.web.shared.home import Home
from graphvar.web.shared.sources.addresses import require_drawable


class Views:
    """Its public methods are the commands."""

    def __init__(self) -> None:
        prepare(1)
        self.app = create_app().server
        self._open: dict[int, tuple[BaseWSGIServer, Home]] = {}

    def open(self, document: dict[str, Any]) -> int:
        home = Home(read_workspace(document), mirrors=True)
        require_drawable(home.workspace.network.component(home.workspace.component))
        server = make_server("127.0.0.1", 0, home.around(self.app), threaded=True)
        Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        self._open[server.port] = server, home
        return server.port

    def painting(self, port: int) -> list[tuple[Any, float]]:
        workspace = self._current(port)
        nodes = workspace.network.component(workspace.component).nodes
        shown = [each.mass for each in workspace.paintings if each.component == workspace.component]
        return [pair for mass in shown[-1:] for pair in zip(nodes, mass, strict=True) if pair[1]]

    def workspace(self, port: int) -> Any:
        return json.loads(write_workspace(self._current(port)))

    def close(self, port: int) -> None:
        server, _ = self._open.pop(port)
        server.shutdown()
        server.server_close()

    def _current(self, port: int) -> Workspace:
        with self.app.app_context():
            return self._open[port][1].current()


def main() -> None:
    # Whatever else is printed must not pass for an answer.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    # Interrupting a cell interrupts its kernel's children too.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    logging.getLogger("werkzeug").setLevel(logging.WARNING)
    folder = tempfile.mkdtemp(prefix="graphvar-")
    os.environ.update(GRAPHVAR_CACHE_DIR=folder, GRAPHVAR_DATA_DIR=folder)
    os.environ.update(GRAPHVAR_REDIS_URL="", GRAPHVAR_PREFIX="", GRAPHVAR_HOSTS="")
    views = None
    try:
        for line in sys.stdin:
            command, argument = json.loads(line)
            try:
                views = views or Views()
                answer = {"result": getattr(views, command)(argument)}
            except GraphvarError as error:
                answer = {"error": str(error), "kind": type(error).__name__}
            print(json.dumps(answer), file=answers, flush=True)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    main()
