"""A class on one server: interactive requests among many visitors, beside a lone visitor's.

    python -m benchmarks.load [VISITORS ...] [--seconds N] [--redis]

Each visitor opens the page, generates a graph of their own, paints, and switches views, with
pauses as a person makes them. Meanwhile one more runs the boundary experiment, again and again.
They send the page's requests, without a browser. Every variance is checked against the library.
"""

import argparse
import json
import random
import resource
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPException
from pathlib import Path
from typing import Any

import numpy as np
import psutil

import graphvar as gv
from benchmarks.tab import Request, Tab
from tests.serving import GRAPHVAR, Redis, Server, Service
from tests.web.memory.sampling import sampled
from tests.web.visitor import Visitor

WORKERS, ARRIVAL_SECONDS, PAUSE_SECONDS, STROKES = 3, 20, 2.0, 8
INTERACTIVE = "paint", "view", "generate"
BOUNDARY = {"domain": "A", "points": 500, "runs": 250}


class Record:
    def __init__(self) -> None:
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.experiments = 0
        #: For each graph's seed and distance: the paintings, with the variances that were shown.
        self.answers: dict[tuple[int, str], list[tuple[Any, float]]] = defaultdict(list)

    def timed(self, request: Request, seconds: float) -> None:
        self.times[request.kind].append(seconds)

    def p95(self, *kinds: str) -> float:
        return 1000 * float(np.percentile([t for kind in kinds for t in self.times[kind]], 95))

    def wrong_answers(self) -> int:
        """Count the variances that are not those of the visitor's own graph and painting."""
        wrong = 0
        for (seed, distance), pairs in self.answers.items():
            masses, found = zip(*pairs, strict=True)
            expected = gv.variances(gv.generate("rgg", seed=seed), masses, distance)
            wrong += (~np.isclose(expected, found, rtol=1e-9, atol=0)).sum()
        return int(wrong)


def one_graph(tab: Tab, seed: int, record: Record, pause: Callable[[], bool]) -> None:
    def check() -> None:
        record.answers[seed, tab.distance].append((tab.mass, tab.variance))

    tab.generate(seed)
    check()
    rng = np.random.default_rng(seed)
    for stroke in range(STROKES):
        if not pause():
            return
        tab.paint(tab.mass + (rng.random(len(tab.mass)) < 0.03))
        check()
        # Views switch in the browser. A preset or another distance is what asks the server.
        if stroke == 2:
            tab.preset("blob", seed)
        elif distance := {5: "euclidean", 7: "resistance"}.get(stroke):
            tab.switch(distance)
        check()


def visit(address: str, number: int, record: Record, end: float, pace: float) -> None:
    rng = np.random.default_rng(number)

    def pause() -> bool:
        time.sleep(min(pace * rng.exponential(PAUSE_SECONDS), max(0, end - time.monotonic())))
        return time.monotonic() < end

    time.sleep(pace * rng.uniform(0, ARRIVAL_SECONDS))
    with closing(Tab(address, record.timed)) as tab:
        for seed in range(1000 * number, 1000 * (number + 1)):
            try:
                if seed % 1000 == 0:
                    tab.arrive()
                one_graph(tab, seed, record, pause)
            except (OSError, HTTPException, KeyError, RuntimeError) as error:
                record.errors.append(repr(error))
            if not pause():
                return


def experiment(address: str, record: Record, over: threading.Event) -> None:
    while not over.is_set():
        # The server keeps the runs of a seed that it has had.
        for event in Visitor(address).long_job("boundary", **BOUNDARY, seed=random.getrandbits(31)):
            record.errors += [json.dumps(event)] * ("error" in event)
            if over.is_set():
                return
        record.experiments += 1


def crowd(address: str, count: int, seconds: float) -> Record:
    record, over, end = Record(), threading.Event(), time.monotonic() + seconds
    with ThreadPoolExecutor(count + 1) as pool:
        tasks = [pool.submit(experiment, address, record, over)]
        tasks += [pool.submit(visit, address, 10 + i, record, end, 1) for i in range(count)]
        time.sleep(seconds)
        over.set()
    for task in tasks:
        task.result()
    return record


def alone(address: str, number: int, seconds: float, record: Record) -> Record:
    """A lone visitor pauses less, to give enough requests."""
    visit(address, number, record, time.monotonic() + seconds, 0.05)
    return record


@contextmanager
def services(with_redis: bool) -> Iterator[tuple[Server, list[Service]]]:
    """Yield the server, and all that runs for it."""
    with ExitStack() as stack:
        folder, settings, others = Path(stack.enter_context(tempfile.TemporaryDirectory())), {}, []
        if with_redis:
            redis = stack.enter_context(Redis(folder))
            settings = {"redis_url": redis.address}
            worker = Service([*GRAPHVAR, "worker"], folder, "worker", **settings)
            others = [redis, stack.enter_context(worker)]
        server = Server(GRAPHVAR, folder, "--workers", str(WORKERS), **settings)
        yield stack.enter_context(server), [server, *others]


def cpu_seconds(server: Server) -> float:
    """Return the time that its web workers have taken."""
    total = 0.0
    for worker in psutil.Process(server.process.pid).children():
        with suppress(psutil.Error):
            total += sum(worker.cpu_times()[:2])
    return total


def report(count: int, seconds: float, with_redis: bool) -> None:
    with services(with_redis) as (server, running):
        turn = min(15, seconds / 8)
        alone(server.address, 1, turn, Record())
        # Half before and half after, since a machine's speed drifts.
        lone = alone(server.address, 2, turn, Record())
        steal, cpu, own = psutil.cpu_times().steal, cpu_seconds(server), time.process_time()
        with sampled(2, *running) as memory:
            many = crowd(server.address, count, seconds)
        stolen = (psutil.cpu_times().steal - steal) / seconds / psutil.cpu_count()
        cpu, own = cpu_seconds(server) - cpu, time.process_time() - own
        alone(server.address, 3, turn, lone)
    requests, graphs = sum(map(len, many.times.values())), len(many.times["generate"])
    peaks = [max(part) for part in np.array_split(memory, max(1, round(seconds / 60)))]
    print(f"{count} visitors for {seconds:g} s, on {'Redis' if with_redis else 'folders'}")
    print(f"  {requests:,} requests, {graphs:,} graphs, {many.experiments} experiments")
    print(f"  {len(many.errors)} errors {sorted(set(many.errors))[:2]}")
    print(f"  {many.wrong_answers()} wrong answers")
    print(f"  web workers: {cpu / seconds:.2f} cores, {1000 * cpu / graphs:.0f} ms for each graph")
    print(f"  this benchmark: {own / seconds:.2f} cores; the host withheld {stolen:.0%} of all")
    print("  memory by minute: " + ", ".join(f"{peak:.0f}" for peak in peaks) + " MB")
    for kinds in [INTERACTIVE, *zip(INTERACTIVE)]:
        a, b = lone.p95(*kinds), many.p95(*kinds)
        print(f"  p95 of {' + '.join(kinds):<24}{a:6.0f} ms alone,{b:7.0f} ms: {b / a:.1f} times")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("visitors", type=int, nargs="*", default=[100, 300])
    parser.add_argument("--seconds", type=float, default=180, help="how long each crowd stays")
    parser.add_argument("--redis", action="store_true", help="start Redis and a Celery worker")
    arguments = parser.parse_args()
    # Each tab keeps up to six connections.
    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    for visitors in arguments.visitors:
        report(visitors, arguments.seconds, arguments.redis)
