"""How long each page's default takes to finish by itself, in the units of benchmarks/page.py.

A server prepares those results soon after its start. The second figure is for one that has not.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.page import Bench
from graphvar.web.server.serving import FIRST_PAGE_SECONDS
from graphvar.web.settings import PREPARE_SECONDS
from tests.browser.explorer import launch
from tests.serving import GRAPHVAR, Server, serving, until

SERVERS, TARGET = 3, 5
_DRAWN = "document.querySelectorAll('.nulls .bars').length === 2"
#: What each page shows once it has its results.
RESULTS = {
    "/": "graphvar.state.best && document.querySelector('#degree-plot .point')",
    "/values": """graphvar.state.study?.results.every((column) => column.q_value)
        && document.querySelector('#chance-plot .bars')""",
    "/covariance": _DRAWN,
    "/corpus": _DRAWN,
    "/boundary": "graphvar.state.found && document.querySelector('#distances-plot .curve')",
    "/diffusion": "document.querySelector('#evenness-plot .curve')",
    "/learn": "['#lesson-variance', 'mjx-container'].every((one) => document.querySelector(one))",
}
#: Work that has stopped is not finished, so a page that pauses fails here.
FINISHED = """window.graphvar?.state.page && {}
    && !Object.values(graphvar.jobs.named).some((job) => job.busy())
    && !document.querySelector(".job[data-status=stopped]") && performance.now()"""


def milliseconds(bench: Bench, path: str) -> float:
    with bench.visitor(watched=False) as explorer:
        explorer.page.goto(bench.address + path, wait_until="commit")
        finished = FINISHED.format(RESULTS[path])
        return explorer.page.wait_for_function(finished, polling=50).json_value()


def first_visits(bench: Bench, server: Server, paths: list[str]) -> list[float]:
    """Return the units that each page takes, with the unit measured between the visits."""
    bench.unit(1)
    milliseconds(bench, "/")
    # As long as a person looks at the first page. The server warms up meanwhile.
    time.sleep(3 * FIRST_PAGE_SECONDS)
    until(lambda: not server.jobs())
    taken, units = zip(*[(milliseconds(bench, p), bench.unit(1)) for p in paths], strict=True)
    return list(taken / np.median(units))


if __name__ == "__main__":
    bare = [sys.executable, str(Path(__file__).with_name("bare_page.py"))]
    paths = sys.argv[1:] or list(RESULTS)
    kinds = {"prepared": {"prepare_seconds": PREPARE_SECONDS.default}, "unprepared": {}}
    rows: dict[str, list[list[float]]] = {kind: [] for kind in kinds}
    with (
        tempfile.TemporaryDirectory() as bare_folder,
        serving(bare, Path(bare_folder)) as bare_address,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for kind, settings in list(kinds.items()) * SERVERS:
            with (
                tempfile.TemporaryDirectory() as folder,
                Server(GRAPHVAR, Path(folder), **settings) as server,
            ):
                bench = Bench(browser, server.address, bare_address)
                rows[kind].append(first_visits(bench, server, paths))
    medians = [np.median(found, axis=0) for found in rows.values()]
    for path, prepared, unprepared in zip(paths, *medians, strict=True):
        print(f"{path:<12}{prepared:4.1f} units (target {TARGET}); {unprepared:4.1f} unprepared")
