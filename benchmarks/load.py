"""A class on one server: interactive requests among many visitors, beside a lone visitor's.

    python -m benchmarks.load [VISITORS ...]

Each visitor opens the page, generates a graph of their own, paints, and switches views, with
pauses as a person makes them. Meanwhile one more runs the boundary experiment, again and again.
They send the page's requests, without a browser. Every answer is checked against the library.
"""

import json
import random
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import psutil

import graphvar as gv
from tests.serving import GRAPHVAR, Server
from tests.web.visitor import Visitor

WORKERS, ARRIVAL_SECONDS, PAUSE_SECONDS, STROKES = 3, 20, 2.0, 8
ROUTER = {
    "output": ".._pages_content.children..._pages_store.data..",
    "outputs": [
        {"id": "_pages_content", "property": "children"},
        {"id": "_pages_store", "property": "data"},
    ],
    "inputs": [
        {"id": "_pages_location", "property": "pathname", "value": "/"},
        {"id": "_pages_location", "property": "search", "value": ""},
    ],
    "changedPropIds": [],
}
BOUNDARY = {"domain": "A", "points": 500, "runs": 250}


class Record:
    def __init__(self) -> None:
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        #: For each graph's seed: the paintings, each with the variance that the server gave.
        self.answers: dict[int, list[tuple[Any, float]]] = defaultdict(list)

    def timed(self, kind: str, request: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
        start = time.perf_counter()
        answer = request(*arguments, **named)
        self.times[kind].append(time.perf_counter() - start)
        return answer

    def p95(self, *kinds: str) -> float:
        return 1000 * float(np.percentile([t for kind in kinds for t in self.times[kind]], 95))

    def wrong_answers(self) -> int:
        """Count the variances that are not those of the visitor's own graph and painting."""
        wrong = 0
        for seed, pairs in self.answers.items():
            masses, found = zip(*pairs, strict=True)
            wrong += (~np.isclose(gv.variances(gv.generate("rgg", seed=seed), masses), found)).sum()
        return int(wrong)


def one_graph(visitor: Visitor, seed: int, record: Record, pause: Callable[[], bool]) -> None:
    scene = record.timed("generate", visitor.open, "rgg", seed=seed)
    path, mass = f"_graphvar/graphs/{scene['id']}", np.array(scene["firstPainting"])
    for tail in "kernel/resistance", "uniform/resistance":
        record.timed("view", visitor.read, f"{path}/{tail}")
    if "done" not in (last := record.timed("layers", lambda: list(visitor.job("layers")))[-1]):
        raise RuntimeError(last)
    rng = np.random.default_rng(seed)
    for stroke in range(STROKES):
        if not pause():
            return
        mass = mass + (rng.random(len(mass)) < 0.03)
        record.answers[seed].append((mass, record.timed("paint", visitor.measure, mass)))
        # Views switch in the browser. A preset or another distance is what asks the server.
        if tail := {2: "preset/blob", 5: "maximum/euclidean"}.get(stroke):
            record.timed("view", visitor.read, f"{path}/{tail}")


def visit(address: str, number: int, record: Record, end: float, pace: float) -> None:
    visitor, rng = Visitor(address), np.random.default_rng(number)

    def pause() -> bool:
        time.sleep(pace * rng.exponential(PAUSE_SECONDS))
        return time.monotonic() < end

    time.sleep(pace * rng.uniform(0, ARRIVAL_SECONDS))
    for seed in range(1000 * number, 1000 * (number + 1)):
        try:
            if seed % 1000 == 0:
                for path, body in (
                    ("", None),
                    ("_dash-layout", None),
                    ("_dash-update-component", ROUTER),
                ):
                    record.timed("load", visitor.read, path, body)
            one_graph(visitor, seed, record, pause)
        except (OSError, KeyError, RuntimeError) as error:
            record.errors.append(
                f"{error!r} {visitor.scene.get('error', '') if visitor.scene else ''}"
            )
        if not pause():
            return


def experiment(address: str, record: Record, over: threading.Event) -> None:
    while not over.is_set():
        # The server keeps the runs of a seed that it has had.
        for event in Visitor(address).job("boundary", **BOUNDARY, seed=random.getrandbits(31)):
            record.errors += [json.dumps(event)] * ("error" in event)
            if over.is_set():
                return
        record.times["experiments"].append(0)


def megabytes(server: Server) -> float:
    """Return the memory of all of its processes, with shared pages counted once."""
    total = 0
    for process in [psutil.Process(server.process.pid), *server.offspring()]:
        with suppress(psutil.Error):
            total += process.memory_full_info().pss
    return total / 2**20


def crowd(server: Server, count: int, minutes: int) -> tuple[Record, list[float]]:
    record, over, memory = Record(), threading.Event(), []
    end = time.monotonic() + 60 * minutes
    with ThreadPoolExecutor(count + 1) as pool:
        tasks = [pool.submit(experiment, server.address, record, over)]
        tasks += [
            pool.submit(visit, server.address, count + i, record, end, 1) for i in range(count)
        ]
        while time.monotonic() < end:
            time.sleep(2)
            memory.append(megabytes(server))
        over.set()
    for task in tasks:
        task.result()
    return record, [max(part) for part in np.array_split(memory, minutes)]


def alone(server: Server, number: int, seconds: float, record: Record | None = None) -> Record:
    """A lone visitor pauses less, to give enough requests."""
    visit(server.address, number, record := record or Record(), time.monotonic() + seconds, 0.05)
    return record


if __name__ == "__main__":
    flags = "--workers", str(WORKERS)
    for count in map(int, sys.argv[1:] or [30, 300]):
        # Long enough for the workers' memory to fill, which a larger crowd does sooner.
        minutes = 8 if count <= 30 else 4
        with (
            tempfile.TemporaryDirectory() as folder,
            Server(GRAPHVAR, Path(folder), *flags) as server,
        ):
            alone(server, 1, 15)
            # Half before and half after, since a machine's speed drifts.
            lone, before = alone(server, 2, 15), psutil.cpu_times()
            many, memory = crowd(server, count, minutes)
            stolen = (psutil.cpu_times().steal - before.steal) / (60 * minutes) / psutil.cpu_count()
            alone(server, 3, 15, lone)
        requests = sum(map(len, many.times.values()))
        print(
            f"{count} visitors, {requests:,} requests, {len(many.times['experiments'])} experiments"
        )
        print(f"  {len(many.errors)} errors {sorted(set(many.errors))[:2]}")
        print(f"  {many.wrong_answers()} wrong answers")
        print(f"  the host withheld {stolen:.0%} of the cores' time from this machine")
        print("  memory by minute: " + ", ".join(f"{peak:.0f}" for peak in memory) + " MB")
        for kinds in [["paint", "view", "generate"], ["paint"], ["view"], ["generate"], ["layers"]]:
            a, b = lone.p95(*kinds), many.p95(*kinds)
            print(
                f"  p95 of {' + '.join(kinds):<24}{a:6.0f} ms alone,{b:7.0f} ms: {b / a:.1f} times"
            )
