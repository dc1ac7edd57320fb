"""Results that one worker builds for all, however many visitors ask at a time."""

from collections.abc import Callable
from typing import Any

from graphvar.web.memory import single_flight
from graphvar.web.store import current_store


def built_once(graph_id: str, name: str, build: Callable[[], Any]) -> Any:
    """Return a graph's result from the store, or else build it, as plain data, and keep it."""
    store = current_store()
    if (found := store.result(graph_id, name)) is None:
        with single_flight(f"{name} {graph_id}"):
            if (found := store.result(graph_id, name)) is None:
                store.keep_result(graph_id, name, found := build())
    return found
