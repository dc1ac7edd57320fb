"""Admission. Nothing here allocates what it reserves, unless it says so."""

import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import psutil
import pytest

import graphvar as gv
from graphvar.generators import catalogue
from graphvar.graph.network import once
from graphvar.utils.memory import MEGABYTE, reserve, try_reserve
from graphvar.utils.progress import reporting_to
from graphvar.web.errors import UnavailableError
from graphvar.web.memory import LruCache, account, caches, usage
from graphvar.web.memory.budget import MemoryBudget
from tests.serving import until

#: Large work has 1,000 MB.
MOST, HALF = 900 * MEGABYTE, 450 * MEGABYTE
OTHER_PROCESS = """
import sys, numpy
from graphvar.utils.memory import reserve
from graphvar.web.memory import LruCache
from graphvar.web.memory.budget import MemoryBudget
budget, cache = MemoryBudget(), LruCache(lambda size: numpy.ones(size, "u1"), lambda _: 1 / 8)
with budget.account(), budget.single_flight("key"):
    exec(sys.argv[1])
    print(flush=True)
    input()
"""


@pytest.fixture
def machine(monkeypatch, tmp_path):
    """A machine whose memory is in use only as far as the test's own functions say."""
    uses = []
    monkeypatch.setenv("GRAPHVAR_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(
        usage, "usages", lambda: [(1000 * MEGABYTE * 8 / 7, sum(f() for f in uses))]
    )
    monkeypatch.setattr(usage, "resident", lambda pid=None: 0)
    monkeypatch.setattr(caches, "IN_USE_SECONDS", 0.1)
    monkeypatch.setattr(caches, "_caches", weakref.WeakSet())
    return uses


@pytest.fixture
def budget(machine):
    return MemoryBudget()


@pytest.fixture
def start(budget):
    """Start work with an account of its own, and return its future once it waits or has ended."""

    def run(work, arguments, waits):
        with budget.account(), reporting_to(lambda *_: waits.set()):
            return work(*arguments)

    def start(work, *arguments):
        future = pool.submit(run, work, arguments, waits := threading.Event())
        until(lambda: waits.is_set() or future.done())
        return future

    with ThreadPoolExecutor(8) as pool:
        yield start


@contextmanager
def other_process(code):
    command = [sys.executable, "-c", OTHER_PROCESS, code]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline()
            yield process
        finally:
            process.kill()


def test_large_work_waits_in_order_and_small_work_passes(budget, start):
    order = []

    def work(name, size):
        reserve("This", size)
        order.append(name)

    with budget.account():
        reserve("This", HALF / 2)
        # The second would fit now, but not beside the first.
        waiting = [start(work, "first", MOST), start(work, "second", HALF / 2)]
        start(work, "small", account.SMALL).result()
        assert not try_reserve(1)
    assert [future.result() for future in waiting] == [None, None]
    assert order == ["small", "first", "second"]


def test_work_that_can_never_fit_is_refused_without_waiting(budget, start):
    with budget.account():
        reserve("This", MOST)
        with pytest.raises(gv.TooLargeError, match=r"^Reading would take 2 GB .* of its 1\.12 GB"):
            start(reserve, "Reading", 2**31).result(0)


@pytest.mark.parametrize("cause", ["time", "queue"])
def test_the_server_is_busy_after_the_wait_or_with_a_full_queue(budget, start, monkeypatch, cause):
    if cause == "time":
        monkeypatch.setenv("GRAPHVAR_WAIT_SECONDS", "1")
    else:
        monkeypatch.setattr(account, "MAX_WAITING", 0)
    with budget.account():
        reserve("This", MOST)
        with pytest.raises(UnavailableError, match="busy"):
            start(reserve, "This", MOST).result()
    start(reserve, "This", MOST).result()


def test_two_that_run_together_and_then_each_want_all_both_finish(budget, start):
    def grow():
        reserve("This", HALF / 2)
        order.append("began")
        reserve("This", MOST)

    order = []
    with budget.account():
        reserve("This", HALF / 2)
        other = start(grow)
        assert order == ["began"]
        reserve("This", MOST)
    other.result()


def test_work_starts_beside_other_work_only_if_both_have_room_to_grow(budget, start, monkeypatch):
    with budget.account():
        reserve("This", HALF)
        other = start(reserve, "This", HALF)
        assert not other.done()
        monkeypatch.setattr(account, "GROWING_SECONDS", 0)
        other.result()


def test_work_that_waits_for_a_result_leaves_its_memory_to_the_work_that_finds_it(budget, start):
    graph = gv.generate("karate")
    with budget.account():
        reserve("This", HALF)
        other = start(once, graph, "result", lambda: reserve("This", MOST) or "found")
        assert once(graph, "result", lambda: "found twice") == "found"
    assert other.result() == "found"


@pytest.mark.parametrize("second", [HALF // 2, MOST])
def test_work_that_holds_memory_while_it_waits_is_no_deadlock(machine, budget, start, second):
    def hold_and_grow():
        machine.append(lambda: HALF)
        try:
            reserve("This", second)
        finally:
            machine.clear()

    with budget.account():
        reserve("This", MOST)
        waiting = [start(reserve, "This", MOST), start(hold_and_grow)]
    # If the second fits, it goes first. If not, one of them fails, and neither waits for ever.
    errors = [future.exception() for future in waiting]
    assert errors == [None, None] if second < HALF else isinstance(errors[0], UnavailableError)


def test_a_killed_process_leaves_its_share_and_what_it_was_building(budget, start):
    def build():
        with budget.single_flight("key"):
            pass

    with other_process(f"reserve('This', {HALF})") as process:
        waiting = [start(reserve, "This", MOST), start(build)]
        assert not any(future.done() for future in waiting)
        process.kill()
        assert [future.result() for future in waiting] == [None, None]


def test_the_least_recently_used_entries_give_way_and_those_in_use_stay(machine, start):
    alive = weakref.WeakValueDictionary()
    cache = LruCache(lambda key: alive.setdefault(key, np.zeros(1)), lambda _: 1 / 8)
    machine.append(lambda: 300 * MEGABYTE * len(alive))
    in_use = cache("in use")
    for key, age in ("in use", 3000), ("old", 2000), ("recent", 20):
        cache._keep((key,), cache(key), caches.time.time() - age)
    start(reserve, "This", 350 * MEGABYTE).result()
    assert set(alive) == {"in use", "recent"}
    with pytest.raises(gv.TooLargeError, match="cannot spare"):
        start(reserve, "This", MOST).result()
    assert set(alive) == {"in use"}
    assert cache("in use") is in_use


def test_caches_that_fill_the_margin_are_released_though_nothing_waits(machine, monkeypatch):
    monkeypatch.setattr("graphvar.web.memory.budget.MEASURE_SECONDS", 0)
    monkeypatch.setattr("graphvar.web.memory.budget.IN_DEMAND_SECONDS", 0)
    cache, budget = LruCache(lambda key: np.zeros(1), lambda _: 1 / 8), MemoryBudget()
    machine.append(lambda: 1100 * MEGABYTE)
    with budget.account():
        entry = weakref.ref(cache("idle"))
    until(lambda: entry() is None)


def test_another_process_really_returns_what_it_has_cached(machine, start):
    with other_process(f"cache({HALF // 2})") as process:
        resident = psutil.Process(process.pid).memory_info
        full = resident().rss
        machine.append(lambda: resident().rss - full + HALF // 2)
        start(reserve, "This", MOST).result()
        assert resident().rss < full - HALF // 4


def test_identical_requests_at_once_are_built_once(app, monkeypatch):
    built, build = [], catalogue.random_geometric
    monkeypatch.setattr(
        catalogue, "random_geometric", lambda *a, **k: built.append(a) or build(*a, **k)
    )

    def arrive(_):
        client = app.server.test_client()
        return client.post("/_graphvar/pages/explorer", data="graph=rgg&n=5000&seed=77").status_code

    app.server.test_client().get("/")
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(arrive, range(6))) == [200] * 6
    assert len(built) == 1
