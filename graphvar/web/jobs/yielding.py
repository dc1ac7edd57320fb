"""Cooperative scheduling: background work pauses while this process answers a quick request.

Threads share one interpreter lock, so a lower priority would only make the others wait longer.
"""

import threading
import time

import flask

# A request that has taken this long is not a quick one, and no pause is longer.
QUICK_SECONDS = 0.15

_began: dict[int, float] = {}
_changed = threading.Condition()


def watch_requests(server: flask.Flask) -> None:
    @server.before_request
    def begin() -> None:
        with _changed:
            _began[threading.get_ident()] = time.monotonic()

    @server.teardown_request
    def end(_: BaseException | None) -> None:
        with _changed:
            _began.pop(threading.get_ident(), None)
            _changed.notify_all()


def yield_to_requests() -> None:
    with _changed:
        _changed.wait_for(_no_quick_request, QUICK_SECONDS)


def _no_quick_request() -> bool:
    return all(time.monotonic() - start > QUICK_SECONDS for start in _began.values())
