"""Diffusion's frames beside an idle page's, and the boundary experiment on all cores beside one."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

import graphvar as gv
from benchmarks.measuring import seconds
from graphvar.utils.parallel import cores
from tests.browser.explorer import Explorer, launch
from tests.serving import GRAPHVAR, serving

ADDRESSES = ["graph=rgg&n=2000", "graph=grid&rows=45&columns=45", "graph=scale-free&n=2000"]
FRAME_GAPS = """async () => {
    const stamps = [];
    while (stamps.length < 60 || graphvar.state.playing)
        stamps.push(await new Promise(requestAnimationFrame));
    return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
}"""


def playback(explorer: Explorer, query: str) -> str:
    page = explorer.open(f"/diffusion?{query}").page
    explorer.wait_until("graphvar.state.flow && !graphvar.state.playing")
    idle = np.mean(page.evaluate(FRAME_GAPS))
    page.click("#do-play")
    gaps = page.evaluate(FRAME_GAPS)
    return (
        f"{page.inner_text('#graph-size')}: {1000 / np.mean(gaps):.0f} frames a second, "
        f"{idle / np.mean(gaps):.2f} of an idle page's; p95 gap {np.percentile(gaps, 95):.0f} ms"
    )


def experiments() -> Iterator[str]:
    gv.boundary_experiment("A", runs=2)
    for n in 500, 2000:
        one, every = (
            seconds(partial(gv.boundary_experiment, "A", n, workers=k)) for k in (1, None)
        )
        yield (
            f"250 runs of {n:,} nodes: {one:.1f} s on one core, {every:.1f} s on {cores()}, "
            f"{one / every:.1f} times as fast"
        )


if __name__ == "__main__":
    print(*experiments(), sep="\n", flush=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(GRAPHVAR, Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for query in ADDRESSES:
            print(playback(Explorer(page, address), query), flush=True)
