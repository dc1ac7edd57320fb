"""How quickly the page opens and answers, beside a bare Dash page with one Cytoscape node.

Name the parts to run, or none for all: opening, gestures, pages, brush, idle, strokes.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, sync_playwright

from benchmarks.shapes import MEAN_DEGREE
from tests.browser.explorer import Explorer, launch
from tests.serving import GRAPHVAR, serving

VISITS, MOVES, FRAME_MS, IDLE_SECONDS = 5, 120, 1000 / 60, 5
PAGES = ["Values", "Covariance", "Diffusion", "Corpus", "Boundary", "Learn", "Explore"]

#: In every document: when each frame began, and the first frame after each of these held.
WATCH_FRAMES = """{
    const state = () => window.graphvar?.state ?? {};
    const moments = {
        node: () => window.cy?.nodes().length,
        graph: () => state().scene,
        page: () => state().page && (state().scene || !graphvar.page().open),
        variance: () => document.getElementById("variance")?.dataset.value,
        brush: () => moments.variance() && state().uniform !== null,
    };
    const [held, seen] = [new Set(), (window.seen = { frames: [] })];
    requestAnimationFrame(function frame() {
        seen.frames.push(performance.now());
        for (const name of held) seen[name] ??= performance.now();
        for (const name in moments) if (!held.has(name) && moments[name]()) held.add(name);
        requestAnimationFrame(frame);
    });
}"""
#: A move is timed from the browser's own time stamp until the first task after the frame that
#: shows both the paint and the new variance, and until the frame after that one begins.
WATCH_MOVES = """() => {
    const shown = () => document.getElementById("variance").dataset;
    const frame = () => new Promise(requestAnimationFrame);
    const task = () => new Promise((go) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = go;
        port2.postMessage(0);
    });
    window.lags = [];
    window.watching ??= !document.addEventListener("pointermove", async (event) => {
        if (!event.buttons) return;
        window.busy = true;
        const [before, mass] = [shown().value, graphvar.arrays.sum(graphvar.state.mass)];
        await frame().then(task);
        if (graphvar.arrays.sum(graphvar.state.mass) !== mass) {
            while (shown().value === before || shown().by === "late") await frame().then(task);
            const painted = performance.now() - event.timeStamp;
            await frame();
            lags.push([painted, performance.now() - event.timeStamp]);
        }
        window.busy = false;
    }, true);
}"""


def geometric(size: int) -> str:
    return f"graph=rgg&domain=square&n={size}&radius={(MEAN_DEGREE / np.pi / size) ** 0.5:.3g}"


@dataclass
class Bench:
    browser: Browser
    address: str
    bare_address: str

    @contextmanager
    def visitor(self, watched: bool = True) -> Iterator[Explorer]:
        """A new browser context, with nothing in its caches."""
        page = self.browser.new_page(viewport={"width": 1366, "height": 768})
        if watched:
            page.add_init_script(WATCH_FRAMES)
        yield Explorer(page, self.address)
        page.close()

    def unit(self, visits: int = 3) -> float:
        """Return the milliseconds that the bare page takes now."""
        times = []
        for _ in range(visits):
            with self.visitor() as explorer:
                explorer.page.goto(self.bare_address, wait_until="commit")
                times.append(moment(explorer, "node"))
        return float(np.median(times))


def moment(explorer: Explorer, name: str) -> float:
    waiting = explorer.page.wait_for_function(f"window.seen?.{name}", polling=100)
    return waiting.json_value()


def longest_frame(explorer: Explorer, since: float) -> float:
    frames = np.array(explorer.page.evaluate("seen.frames"))
    return float(np.diff(frames)[frames[:-1] >= since].max())


def settle(explorer: Explorer) -> None:
    """Wait until the explorer has all its results, and Cytoscape all its links."""
    explorer.page.wait_for_function(
        """graphvar.state.best && !graphvar.state.layers.running
        && document.querySelector("#degree-plot .point")
        && (!cy.nodes().length || cy.edges().length === graphvar.state.scene.links.from.length)""",
        polling=200,
    )
    explorer.page.wait_for_timeout(1000)


def in_units(work: str, taken: float, unit: float, target: float) -> str:
    return f"{work:<58}{taken:6.0f} ms {taken / unit:5.2f} units of {unit:.0f} ms (target {target})"


def opening(bench: Bench) -> Iterator[str]:
    rows = []
    for _ in range(VISITS):
        with bench.visitor() as explorer:
            explorer.page.goto(bench.address, wait_until="commit")
            brush, variance, graph = (moment(explorer, n) for n in ("brush", "variance", "graph"))
            settle(explorer)
            times = [variance, brush, longest_frame(explorer, graph)]
        rows.append([*times, bench.unit(1)])
    variance, brush, frame, unit = np.median(rows, axis=0)
    yield in_units("First variance on /", variance, unit, 2.5)
    yield in_units("Ready to paint, with the variance following", brush, unit, 2.5)
    yield in_units("Longest frame once the graph is shown", frame, unit, 0.3)


def gestures(bench: Bench) -> Iterator[str]:
    def zoom(explorer: Explorer) -> None:
        explorer.page.mouse.move(700, 420)
        for step in [-100] * 6 + [100] * 5:
            explorer.page.mouse.wheel(0, step)
            explorer.page.wait_for_timeout(30)

    def pan(explorer: Explorer) -> None:
        explorer.page.keyboard.down("Space")
        explorer.drag((700, 420), (780, 460), (660, 400))
        explorer.page.keyboard.up("Space")

    def theme(explorer: Explorer) -> None:
        explorer.page.click("#theme-toggle")

    unit = bench.unit()
    for graph, query in ("default graph", ""), ("5,000 nodes", geometric(5_000)):
        with bench.visitor() as explorer:
            settle(explorer.open(query))
            for gesture in zoom, pan, theme:
                frames = []
                for _ in range(3):
                    start = explorer.page.evaluate("seen.frames.at(-1)")
                    gesture(explorer)
                    explorer.page.wait_for_timeout(800)
                    explorer.next_frames()
                    frames.append(longest_frame(explorer, start))
                work = f"Longest frame: {gesture.__name__}, {graph}"
                yield in_units(work, np.median(frames), unit, 0.15)


def pages(bench: Bench) -> Iterator[str]:
    """From the click until the page is drawn, with its graph if it has one."""
    units, times = [], {name: [] for name in PAGES}
    with bench.visitor() as explorer:
        settle(explorer.open(""))
        for name in PAGES * VISITS:
            with explorer.page.expect_navigation(wait_until="commit"):
                explorer.page.get_by_role("link", name=name, exact=True).click()
            times[name].append(moment(explorer, "page"))
            explorer.page.wait_for_timeout(700)
            # The machine's speed drifts, so the unit is measured all along. This page is idle.
            if name in ("Boundary", "Learn"):
                explorer.page.wait_for_timeout(1500)
                units.append(bench.unit(1))
    for name, taken in times.items():
        yield in_units(f"Changing page, to {name}", np.median(taken), np.median(units), 1.5)


def stroke(explorer: Explorer) -> str:
    page, turns = explorer.page, np.linspace(0, 2 * np.pi, MOVES)
    page.evaluate(WATCH_MOVES)
    first, *rest = np.column_stack([700 + 200 * np.cos(turns), 420 + 200 * np.sin(turns)]).tolist()
    explorer.drag(first, release=False)
    for point in rest:
        page.mouse.move(*point)
        page.evaluate(
            "async () => { while (window.busy) await new Promise((go) => setTimeout(go)); }"
        )
    page.mouse.up()
    (median, _), (p95, later) = np.percentile(page.evaluate("lags"), [50, 95], axis=0)
    explorer.press("Control+z")
    return (
        f"median {median:3.0f} ms, p95 {p95:3.0f} ms: {p95 / FRAME_MS:.1f} frames; "
        f"next frame {later:.0f} ms"
    )


def brush(bench: Bench) -> Iterator[str]:
    with bench.visitor(watched=False) as explorer:
        settle(explorer.open(geometric(20_000)))
        yield f"Brush at 20,000 nodes: {stroke(explorer)} (target 3 frames)"


def strokes(bench: Bench) -> Iterator[str]:
    """The brush under each of the kernels that the browser has."""
    for query, distances in [
        (geometric(2_000), ["resistance", "euclidean", "geodesic"]),
        ("graph=scale-free&n=2000&links=3", ["resistance"]),
    ]:
        with bench.visitor(watched=False) as explorer:
            explorer.open(query)
            for distance in distances:
                explorer.switch("distance", distance.capitalize(), distance)
                settle(explorer.ready())
                yield f"Brush, {query}, {distance}: {stroke(explorer)}"


def idle(bench: Bench) -> Iterator[str]:
    session = bench.browser.new_browser_cdp_session()

    def seconds_used() -> float:
        return sum(p["cpuTime"] for p in session.send("SystemInfo.getProcessInfo")["processInfo"])

    with bench.visitor(watched=False) as explorer:
        settle(explorer.open(""))
        time.sleep(3)
        before = seconds_used()
        time.sleep(IDLE_SECONDS)
        share = (seconds_used() - before) / IDLE_SECONDS
    yield f"An idle tab: {share:.1%} of a core, over all the browser's processes (target 2%)"


PARTS = {part.__name__: part for part in (opening, gestures, pages, brush, idle, strokes)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"There is no part {min(unknown)!r}. The parts are {', '.join(PARTS)}.")
    bare = [sys.executable, str(Path(__file__).with_name("bare_page.py"))]
    with (
        tempfile.TemporaryDirectory() as folder,
        tempfile.TemporaryDirectory() as bare_folder,
        serving(GRAPHVAR, Path(folder)) as address,
        serving(bare, Path(bare_folder)) as bare_address,
        sync_playwright() as playwright,
    ):
        bench = Bench(launch(playwright), address, bare_address)
        # Both servers are warm, and so is the browser.
        bench.unit(1)
        with bench.visitor() as explorer:
            explorer.open("")
        for name in sys.argv[1:] or PARTS:
            for line in PARTS[name](bench):
                print(line, flush=True)
