"""Build the image with buildah, run it, and do the main job against it in Chromium.

    python -m scripts.container [BASE]

It needs no Docker engine. The container shares this machine's network, and takes port 8050.
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from math import isclose
from pathlib import Path

import psutil
from playwright.sync_api import Browser, sync_playwright

from tests.browser.explorer import Explorer, launch
from tests.cases import EXACT, ROOT
from tests.serving import until

IMAGE, PORT = "localhost/graphvar-check", 8050


def buildah(*arguments: str) -> str:
    return subprocess.run(
        ["buildah", *arguments], check=True, stdout=subprocess.PIPE, text=True
    ).stdout.strip()


@contextmanager
def running(volume: Path) -> Iterator[None]:
    """Run the image's own command in a new container, and check how it starts and stops."""
    config = json.loads(buildah("inspect", "--type", "image", IMAGE))["Docker"]["config"]
    container = buildah("from", "--pull-never", IMAGE)
    mount = f"--volume={volume}:/var/lib/graphvar"
    runner = psutil.Popen(["buildah", "run", mount, container, "--", *config["Cmd"]])
    try:
        check = ["buildah", "run", container, "--", *config["Healthcheck"]["Test"][1:]]
        until(lambda: subprocess.run(check, capture_output=True, check=False).returncode == 0)
        master = next(p for p in runner.children(recursive=True) if p.name() == "graphvar")
        until(lambda: len(master.children()) > 1)
        assert master.uids().real != 0
        print(f"Healthy, as user {master.uids().real} with {len(master.children())} workers.")
        yield
        family = master.children(recursive=True)
        master.terminate()
        assert runner.wait(10) == 0
        until(lambda: not any(map(is_alive, family)))
        print(f"SIGTERM ended it with status 0, and its {len(family)} other processes.")
    finally:
        for process in runner.children(recursive=True) if runner.poll() is None else []:
            process.kill()
        buildah("rm", container)


def is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def main_job(explorer: Explorer) -> str:
    """Upload, paint, peel and share. Return the link."""
    case = EXACT["karate-weighted"]
    explorer.open("graph=path&paint=none")
    explorer.upload("\n".join(f"{u},{v},{weight}" for u, v, weight in case["edges"]))
    explorer.settles("max-variance", case["max_variance"])
    explorer.click_nodes(0, 11)
    assert isclose(explorer.variance(), 1 / 3 / 4)
    explorer.switch("view", "Layers", "layers")
    explorer.shows("#layer-count", str(max(case["layers"])))
    link = explorer.link()
    explorer.open("graph=grid&rows=3&columns=3&distance=euclidean").settles("max-variance", 2)
    explorer.go_to("Covariance").page.wait_for_selector("#shuffle-plot .bars")
    explorer.go_to("Corpus").number("overall")
    explorer.go_to("Diffusion").number("variance")
    for name in "Values", "Boundary", "Learn":
        explorer.go_to(name)
    return link


@contextmanager
def visiting(browser: Browser) -> Iterator[Explorer]:
    explorer = Explorer(
        browser.new_page(viewport={"width": 1366, "height": 768}), f"http://127.0.0.1:{PORT}"
    )
    yield explorer
    assert explorer.faults == []
    explorer.page.close()


if __name__ == "__main__":
    # If something else had the port, the checks would run against that.
    socket.create_server(("127.0.0.1", PORT)).close()
    base = [f"--build-arg=BASE={name}" for name in sys.argv[1:2]]
    # The OCI format has no health check.
    buildah("build", "--format=docker", "--tag", IMAGE, *base, str(ROOT))
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        os.chown(folder, 10001, 10001)
        browser = launch(playwright)
        with running(Path(folder)), visiting(browser) as explorer:
            link = main_job(explorer)
            print("The main job works, and every page opens.")
        with running(Path(folder)), visiting(browser) as explorer:
            assert isclose(explorer.open(link).variance(), 1 / 3 / 4)
            print("A link outlives its container.")
