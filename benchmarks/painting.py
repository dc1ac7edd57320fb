"""Painting: from a move of the pointer to the painted frame, beside one restyle in Cytoscape.

A move is timed from the browser's own time stamp until the first task after the frame that shows
both the paint and the new variance. "Next frame" also waits for the following frame to begin,
which it does only when the screen has taken this one.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.measuring import seconds
from benchmarks.shapes import MEAN_DEGREE
from tests.browser.explorer import Explorer, launch
from tests.serving import serving

MOVES, FRAME_MS = 120, 1000 / 60
ADDRESSES = [
    *(
        f"graph=rgg&domain=square&n={size}&radius={(MEAN_DEGREE / np.pi / size) ** 0.5:.3g}"
        for size in (2_000, 5_000, 100_000)
    ),
    "graph=grid&rows=45&columns=45",
    "graph=tree&n=2000",
    "graph=path&n=2000",
    "graph=scale-free&n=2000&links=3",
]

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
RESTYLE = """async () => {
    const times = [];
    for (const colour of ["red", "blue", "green"]) {
        const start = performance.now();
        const drawn = cy.promiseOn("render");
        cy.nodes().slice(0, 10).style("background-color", colour);
        await drawn;
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - start);
    }
    return times;
}"""


def lags_of_a_stroke(explorer: Explorer) -> list[list[float]]:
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
    return page.evaluate("lags")


def report(explorer: Explorer, query: str) -> Iterator[str]:
    taken = seconds(lambda: explorer.open(query).variance())
    yield f"{query}: {explorer.page.inner_text('#graph-size')}, {taken:.1f} s to load"
    explorer.wait_until("graphvar.state.best && !graphvar.state.layers.running")
    explorer.page.wait_for_selector("#degree-plot .point")
    if in_cytoscape := explorer.page.evaluate("graphvar.state.scene.renderer") == "cytoscape":
        explorer.wait_until("cy.edges().length === graphvar.state.scene.links.from.length")
    restyle = np.median(explorer.page.evaluate(RESTYLE)) if in_cytoscape else None
    placed = explorer.page.evaluate("graphvar.state.scene.hasPositions")
    for distance in ["resistance", *["euclidean"] * placed, *["geodesic"] * in_cytoscape]:
        explorer.switch("distance", distance.capitalize(), distance)
        explorer.wait_until("graphvar.state.uniform !== null && graphvar.state.best")
        explorer.variance()
        explorer.page.wait_for_selector("#degree-plot .point")
        (median, _), (p95, later) = np.percentile(lags_of_a_stroke(explorer), [50, 95], axis=0)
        beside = f", {p95 / restyle:.2f} of a restyle ({restyle:.0f} ms)" if restyle else ""
        yield (
            f"  {distance:<12}median {median:3.0f} ms, p95 {p95:3.0f} ms: "
            f"{p95 / FRAME_MS:.1f} frames{beside}; next frame {later:.0f} ms"
        )
        explorer.press("Control+z")


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        serving([sys.executable, "-m", "graphvar"], Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for query in sys.argv[1:] or ADDRESSES:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            for line in report(Explorer(page, address), query):
                print(line, flush=True)
            page.close()
