"""The load benchmark must send what the page sends."""

from collections import Counter
from contextlib import closing
from urllib.parse import urlsplit

from benchmarks.tab import Tab
from tests.browser.explorer import Explorer


def test_the_benchmarks_tab_makes_the_requests_that_chromium_makes(browser, address):
    simulated, real = Counter(), Counter()

    def count(request, seconds):
        simulated[urlsplit(request.path).path] += 1

    def log(event):
        # The benchmark keeps what the browser's cache keeps.
        url = event["response"]["url"]
        if url.startswith(address) and not event["response"].get("fromDiskCache"):
            real[urlsplit(url).path] += 1

    with closing(Tab(address, count)) as tab:
        tab.arrive()
        tab.generate(7)
        tab.paint(tab.mass + 1)
        tab.preset("blob", 0)
        tab.switch("euclidean")
        tab.switch("resistance")

    with closing(browser.new_page(viewport={"width": 1366, "height": 768})) as page:
        network, explorer = page.context.new_cdp_session(page), Explorer(page, address)
        network.on("Network.responseReceived", log)
        network.send("Network.enable")

        def settle():
            explorer.wait_until("graphvar.state.best && graphvar.state.uniform !== null")
            explorer.variance()

        explorer.open("")
        settle()
        page.get_by_label("Seed", exact=True).fill("7")
        explorer.wait_until("(id) => graphvar.state.scene.id === id", tab.scene["id"])
        settle()
        explorer.drag(*(explorer.places()[node] for node in ("3", "9")))
        settle()
        explorer.preset("blob")
        settle()
        for distance in "euclidean", "resistance":
            explorer.switch("distance", distance.capitalize(), distance)
            settle()
    assert real == simulated
