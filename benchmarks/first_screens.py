"""How long each page's default takes to finish by itself, in the units of benchmarks/page.py.

A first visit finds a running server that has kept no result. A second one finds the first one's.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.page import Bench, in_units
from graphvar.web.server.serving import FIRST_PAGE_SECONDS
from tests.browser.explorer import launch
from tests.serving import GRAPHVAR, serving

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


if __name__ == "__main__":
    bare = [sys.executable, str(Path(__file__).with_name("bare_page.py"))]
    rows: dict[str, list[list[float]]] = {path: [] for path in sys.argv[1:] or RESULTS}
    with (
        tempfile.TemporaryDirectory() as bare_folder,
        serving(bare, Path(bare_folder)) as bare_address,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for _ in range(SERVERS):
            with (
                tempfile.TemporaryDirectory() as folder,
                serving(GRAPHVAR, Path(folder)) as address,
            ):
                bench = Bench(browser, address, bare_address)
                bench.unit(1)
                milliseconds(bench, "/")
                # As long as a person looks at the first page. The server warms up meanwhile.
                time.sleep(2 * FIRST_PAGE_SECONDS)
                for path, times in rows.items():
                    times.append([*(milliseconds(bench, path) for _ in range(2)), bench.unit(1)])
    for path, times in rows.items():
        first, second, unit = np.median(times, axis=0)
        print(in_units(f"All results on {path}, first visit", first, unit, TARGET))
        print(in_units(f"All results on {path}, second visit", second, unit, TARGET))
