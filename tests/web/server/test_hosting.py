"""A real server under a path prefix, with room for one job."""

import gzip
import json
import os
import re
import urllib.error
import urllib.request
from urllib.parse import urljoin

import pytest

from tests.serving import GRAPHVAR, Redis, Server, fetch, until
from tests.web.visitor import ENDLESS, SCENE, Visitor

pytestmark = pytest.mark.service


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    limits = {"jobs": 1, "wait_seconds": 1, "upload_mb": 1}
    with Server(GRAPHVAR, tmp_path_factory.mktemp("server"), prefix="/lab/gv", **limits) as running:
        yield running


def test_the_page_names_its_files_under_the_prefix_whether_a_proxy_strips_it_or_not(server):
    for path in "/lab/gv/", "/":
        with fetch(urljoin(server.address, path)) as page:
            files = re.findall(r'(?:src|href)="(/[^"]+)"', page.read().decode())
        assert len(files) > 5
        assert all(file.startswith("/lab/gv/") for file in files)
    with pytest.raises(urllib.error.HTTPError, match="404"):
        fetch(f"{server.address}/assets/nothing.js")


def test_responses_are_guarded_compressed_and_cached(server):
    with fetch(f"{server.address}/") as page:
        headers, text = page.headers, page.read().decode()
    assert re.search(
        r"script-src 'self' 'unsafe-eval'( 'sha256-[^']+')+;", headers["Content-Security-Policy"]
    )
    assert (headers["X-Content-Type-Options"], headers["Cache-Control"]) == ("nosniff", "no-store")
    script = urljoin(server.address, re.search(r'"([^"]+/bundles/[^"]+\.js)"', text)[1])
    with fetch(urllib.request.Request(script, headers={"Accept-Encoding": "gzip"})) as packed:
        assert "immutable" in packed.headers["Cache-Control"]
        with fetch(script) as plain:
            assert gzip.decompress(packed.read()) == plain.read()


@pytest.mark.parametrize(
    "body",
    [
        b"not JSON",
        [],
        {"output": "secrets.data", "inputs": []},
        {"output": ["scene.data"]},
        {**SCENE, "inputs": []},
        {**SCENE, "inputs": [[]], "streamDownlink": {}},
    ],
)
def test_a_crafted_callback_is_refused_in_a_sentence(server, body):
    with pytest.raises(urllib.error.HTTPError, match="400") as refusal:
        Visitor(server.address).send("_dash-update-component", body)
    assert json.load(refusal.value) == {"error": "This is not a request that the page makes."}


def test_the_server_holds_the_limits_that_the_forms_show(server):
    visitor = Visitor(server.address)
    assert "from 1 to 200,000" in visitor.open("path", n=10**9)["error"]
    assert "no parameter 'code'" in visitor.open("path", code="1")["error"]
    with pytest.raises(urllib.error.HTTPError, match="413") as refusal:
        visitor.send("_graphvar/files", None, {"Content-Length": str(2**20 + 1)})
    assert "larger than 1 MB" in json.load(refusal.value)["error"]


def test_a_long_job_makes_others_wait_but_not_paint_and_ends_when_left(server):
    first, second = Visitor(server.address), Visitor(server.address)
    first.open("rgg")
    second.open("path", n=5)
    events = first.job("nulls", **ENDLESS)
    next(event for event in events if "nulls" in event or "error" in event)
    assert "server is busy" in list(second.job("nulls", **ENDLESS))[-1]["error"]
    assert second.measure([1, 0, 0, 0, 1]) == pytest.approx(1)
    # The empty job with which a server warms up may be passing just now.
    (job,) = until(lambda: len(jobs := server.jobs()) == 1 and jobs)
    assert (job.nice(), os.getsid(job.pid)) == (19, os.getsid(server.process.pid))

    events.close()
    until(lambda: not server.jobs())


def test_a_job_ends_when_its_time_is_up(tmp_path):
    with Server(GRAPHVAR, tmp_path, job_seconds=8) as server:
        visitor = Visitor(server.address)
        visitor.open("rgg")
        assert "longer than the 8 s" in list(visitor.job("nulls", **ENDLESS))[-1]["error"]
        until(lambda: not server.jobs())


def test_a_server_without_its_store_is_healthy_but_not_ready(server, tmp_path):
    assert fetch(f"{server.address}/readyz").status == 200
    redis = Redis(tmp_path)
    with Server(GRAPHVAR, tmp_path, redis_url=redis.address) as early:
        assert "Connection refused" in early.log.read_text()
        with pytest.raises(urllib.error.HTTPError, match="503"):
            fetch(f"{early.address}/readyz")
        with redis:
            assert fetch(f"{early.address}/readyz").status == 200
