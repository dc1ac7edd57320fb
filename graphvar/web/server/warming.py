"""What a server does by itself soon after its start, so that its first visitors need not wait."""

import contextlib
from collections import deque
from collections.abc import Callable
from threading import Timer

import flask

from graphvar.errors import GraphvarError
from graphvar.web.server.app import registered_pages


def after(seconds: float, work: Callable[[], object]) -> None:
    timer = Timer(seconds, work)
    timer.daemon = True
    timer.start()


def prepare_first_results(server: flask.Flask) -> None:
    """Run the long job that each page opens with. The store keeps its draws for all visitors."""
    for page in registered_pages():
        if not page.first_job:
            continue
        name, fields = page.first_job
        # A visitor who meets the same fault is told of it.
        with contextlib.suppress(GraphvarError):
            with server.test_request_context():
                fields = {**page.first_graph(), **fields}
            deque(page.jobs[name].lines_from_a_process(fields), 0)
