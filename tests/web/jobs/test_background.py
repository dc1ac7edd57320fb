"""Long jobs as Dash's background callbacks: two servers and a Celery worker on one Redis."""

import json
import time
import urllib.error
from itertools import cycle
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest

from graphvar.web.jobs.semaphore import MAX_QUEUED
from graphvar.web.store.remote import client_for
from tests.serving import GRAPHVAR, Redis, Server, Service, until
from tests.web.tls import behind_tls
from tests.web.visitor import ENDLESS, Visitor

pytestmark = pytest.mark.service


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder, other = tmp_path_factory.mktemp("first"), tmp_path_factory.mktemp("second")
    with (
        Redis(folder) as redis,
        Server(GRAPHVAR, folder, redis_url=redis.address) as patient,
        Server(GRAPHVAR, other, redis_url=redis.address, wait_seconds=2) as hasty,
    ):
        yield SimpleNamespace(
            visitors=[Visitor(patient.address), Visitor(hasty.address)],
            worker=Service([*GRAPHVAR, "worker"], folder, "worker", redis_url=redis.address),
            redis=client_for(redis.address),
        )


def ticket_for(visitor, job, **fields):
    answer = visitor.read(f"_graphvar/jobs/{job}", {"graph": visitor.scene["id"], **fields})
    return json.loads(answer)["ticket"]


def call(visitor, job, ticket, handles=()):
    body = {
        "output": f"job-{job}-end.data",
        "outputs": {"id": f"job-{job}-end", "property": "data"},
        "inputs": [{"id": f"job-{job}-ticket", "property": "data", "value": ticket}],
        "changedPropIds": [],
    }
    return json.loads(visitor.read(f"_dash-update-component?{urlencode(handles)}", body) or "{}")


def events(visitors, job, ticket):
    """Yield a job's events as Dash polls for them, asking each server in turn."""
    handles = call(visitors[0], job, ticket)
    for visitor in cycle(visitors):
        answer = call(visitor, job, None, handles)
        for patch in answer.get("progress", {}).values():
            yield from map(json.loads, patch["operations"][0]["params"]["value"][1])
        if "response" in answer:
            yield json.loads(answer["response"][f"job-{job}-end"]["data"])
            return
        assert answer, "the server has forgotten the job"
        time.sleep(0.05)


def test_without_a_worker_jobs_wait_and_then_hear_that_all_is_busy(site):
    patient, hasty = site.visitors
    for visitor in site.visitors:
        visitor.open("path", n=5)
    *waiting, last = events([hasty], "nulls", ticket_for(hasty, "nulls", **ENDLESS))
    assert all(event == {"progress": ["Waiting for its turn", None]} for event in waiting)
    assert "No worker was free" in last["error"]

    tickets = [ticket_for(patient, "nulls", **ENDLESS) for _ in range(MAX_QUEUED)]
    with pytest.raises(urllib.error.HTTPError, match="503"):
        ticket_for(hasty, "nulls", **ENDLESS)
    queued = site.redis.llen("graphvar")
    for ticket in tickets[0], tickets[0], "0" * 32, "../links", {"a": 1}:
        call(patient, "nulls", ticket)
    assert site.redis.llen("graphvar") == queued + 1
    for ticket in tickets:
        hasty.send(f"_graphvar/tickets/{ticket}", None, method="DELETE").close()
    assert site.redis.keys("graphvar:job*") == []


def test_every_line_arrives_through_any_server_and_a_job_ends_with_its_page(site):
    visitor, size = site.visitors[0], 2600
    with site.worker as worker:
        visitor.open("path", n=size)
        found = list(events(site.visitors, "layers", ticket_for(visitor, "layers")))
        layers = [sorted(event["layer"]) for event in found if "layer" in event]
        assert layers == [[end, size - 1 - end] for end in range(size // 2)]
        assert found[-1] == {"done": True}

        visitor.open("rgg")
        ticket = ticket_for(visitor, "nulls", **ENDLESS)
        running = events(site.visitors, "nulls", ticket)
        next(event for event in running if "nulls" in event)
        # Redis evicts only what has an expiry, and the job goes on.
        site.redis.set("cached", bytes(2**22), ex=3600)
        site.redis.config_set("maxmemory", site.redis.info()["used_memory"] - 2**21)
        until(lambda: not site.redis.exists("cached"))
        site.redis.config_set("maxmemory", 0)
        assert {site.redis.ttl(key) for key in site.redis.keys("graphvar:job*")} <= {-1, -2}
        assert "nulls" in next(event for event in running if event.keys() & {"nulls", "error"})

        # A page that falls silent lets its deadline pass. Here its time is only cut short.
        assert site.redis.zscore("graphvar:jobs", ticket) <= site.redis.time()[0] + 31
        site.redis.zadd("graphvar:jobs", {ticket: 0})
        until(lambda: not worker.jobs())
        assert "stopped asking" in list(running)[-1]["error"]
        assert site.redis.keys("graphvar:job*") == []
    assert "Traceback" not in worker.log.read_text()


def test_the_next_job_clears_away_one_whose_page_and_worker_have_both_vanished(site):
    visitor = site.visitors[0]
    visitor.open("path", n=5)
    lost = ticket_for(visitor, "nulls", **ENDLESS)
    site.redis.zadd("graphvar:jobs", {lost: 0})
    visitor.send(
        f"_graphvar/tickets/{ticket_for(visitor, 'nulls', **ENDLESS)}", None, method="DELETE"
    ).close()
    assert site.redis.keys("graphvar:job*") == []


def test_the_store_and_celery_both_work_over_tls(tmp_path):
    with Redis(tmp_path) as redis, behind_tls(redis) as (port, authority):
        # Celery's own message advises this spelling.
        address = (
            f"rediss://127.0.0.1:{port}/0?ssl_cert_reqs=CERT_REQUIRED&ssl_ca_certs={authority}"
        )
        with (
            Service([*GRAPHVAR, "worker"], tmp_path, "worker", redis_url=address) as worker,
            Server(GRAPHVAR, tmp_path, redis_url=address) as server,
        ):
            visitor = Visitor(server.address)
            visitor.open("cycle", n=9)
            ticket = ticket_for(visitor, "nulls", **ENDLESS | {"draws": 2})
            assert list(events([visitor], "nulls", ticket))[-1] == {"done": True}
    assert "insecure" not in worker.log.read_text() + server.log.read_text()
