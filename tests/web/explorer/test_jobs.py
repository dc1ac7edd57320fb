import json

import pytest

from graphvar.web.explorer import jobs
from tests.web.asking import about


@pytest.fixture
def graph(client):
    return about(client.post("/files", data="a b\nb c").json["address"])["graph"]


def layers_at(client, graph):
    lines = client.post("/jobs/layers", json={"graph": graph}).text
    return [event["layer"] for event in map(json.loads, lines.splitlines()) if "layer" in event]


def test_layers_are_the_same_when_streamed_and_when_remembered(client, graph):
    for _ in range(2):
        assert layers_at(client, graph) == [[0, 2], [1]]


def test_layers_that_were_stopped_go_on_where_they_left_off(client, graph, monkeypatch):
    events = jobs.JOBS["layers"].run({"graph": graph})
    next(events)
    events.close()
    sizes, peel = [], jobs.peel_with_masses
    monkeypatch.setattr(
        jobs,
        "peel_with_masses",
        lambda rest, *how, **more: sizes.append(len(rest)) or peel(rest, *how, **more),
    )
    assert (layers_at(client, graph), sizes) == ([[0, 2], [1]], [1])
