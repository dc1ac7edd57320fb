"""Whatever fails on the server, the visitor gets recovery or a sentence, and keeps the painting."""

import os

import psutil
import pytest
from playwright.sync_api import expect

import graphvar as gv
from tests.serving import GRAPHVAR, Redis, Server, Service, until

# On so many nodes, the null models wait to be asked for.
LARGE = "graph=cycle&n=1201"


def excuse_failed_requests(explorer):
    """Chromium logs each request that fails. Any other error still counts."""
    explorer.faults[:] = [f for f in explorer.faults if not f.startswith("Failed to load resource")]


def start_a_long_job(explorer, runner):
    explorer.page.fill("#draws", "2000")
    explorer.wait_until("graphvar.state.draws === 2000")
    explorer.next_frames()
    explorer.page.wait_for_selector("#nulls-job[data-status=stopped]")
    until(lambda: not runner.jobs())
    explorer.page.click("#nulls-toggle")
    # Until its first line has come, Chromium would answer a lost connection by asking again.
    explorer.page.wait_for_selector("#nulls-progress[value]")
    return until(runner.jobs)[0]


def test_one_container_comes_through_kills_restarts_damage_and_a_full_store(visit, tmp_path):
    with Server(GRAPHVAR, tmp_path, prefix="/class", cache_mb=1) as server:
        explorer = visit(f"/covariance?{LARGE}&paint=0:1", at=server.address)
        job = start_a_long_job(explorer, server)
        server.offspring()[0].kill()
        explorer.shows("#nulls-error", "The server")
        until(lambda: not job.is_running() or job.status() == psutil.STATUS_ZOMBIE)
        assert explorer.go_to("Explore").painted() == [0]

        explorer.upload("a,b\nb,c\nc,d\nd,e")
        explorer.shows("#graph-size", "5 nodes, 4 links")
        explorer.page.click("#do-clear")
        explorer.click_nodes("a")
        link = explorer.link()
        assert server.stop() == 0
        explorer.click_nodes("e")
        explorer.shows("#measure-error", "cannot be reached")

        for entry in (tmp_path / "cache" / "entries").iterdir():
            entry.write_bytes(entry.read_bytes()[::-1])
        server.start()
        explorer.click_nodes("c")
        explorer.shows("#measure-error", "Load it again")
        explorer.upload(os.urandom(2**20).hex(), "large.txt")
        explorer.shows("#upload-error", "no room")
        explorer.upload("a,b\nb,c\nc,d\nd,e")
        expect(explorer.page.locator("#measure-error")).to_be_empty()
        assert explorer.variance() == pytest.approx(8 / 9)

        assert explorer.open(link).painted() == [0]
        excuse_failed_requests(explorer)
        explorer.page.goto("about:blank")


def test_with_redis_jobs_run_on_a_worker_and_either_may_stop(visit, tmp_path):
    with (
        Redis(tmp_path) as redis,
        Service([*GRAPHVAR, "worker"], tmp_path, "worker", redis_url=redis.address) as worker,
        Server(GRAPHVAR, tmp_path, redis_url=redis.address) as server,
    ):
        explorer = visit("/covariance?graph=karate&kind=link&paint=3:1", at=server.address)
        page, club = explorer.page, gv.generate("karate")
        page.fill("#draws", "7")
        explorer.settles(
            "rewire-scores", gv.null_test(club, club.weights, "rewire", draws=7).z_score
        )
        assert not (tmp_path / "cache").exists()

        explorer.open("graph=path&n=2600&view=layers").shows("#layer-count", "1,300")

        explorer.open(f"/covariance?{LARGE}")
        start_a_long_job(explorer, worker)
        assert not server.jobs()
        with page.expect_response("**/tickets/*"):
            page.click("#nulls-toggle")
        start_a_long_job(explorer, worker)
        page.route("**/_dash-update-component?*", lambda poll: poll.abort(), times=1)
        explorer.shows("#nulls-error", "cannot be reached")
        page.fill("#draws", "9")
        explorer.wait_until("graphvar.state.draws === 9")
        explorer.next_frames()
        start_a_long_job(explorer, worker)
        worker.process.kill()
        explorer.shows("#nulls-error", "worker that ran this has stopped")

        link = explorer.open("graph=karate").link()
        redis.stop()
        explorer.click_nodes(16)
        assert explorer.variance() == pytest.approx(gv.variance(club, explorer.mass()))
        explorer.choose("Cycle")
        explorer.shows("#source-error", "cannot reach its store")
        assert explorer.painted() == [3, 16]

        redis.start()
        assert explorer.open(link).painted() == [3]
        excuse_failed_requests(explorer)
        # Dash logs the one poll that was cut.
        assert ["the server did not respond" in fault for fault in explorer.faults] == [True]
        explorer.faults.clear()
        page.goto("about:blank")
