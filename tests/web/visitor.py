"""Make the requests that a page makes, without a browser."""

import gzip
import json
import time
import urllib.request
import zlib
from urllib.parse import urlencode

import numpy as np

from graphvar.web.jobs.lines import BEAT_SECONDS
from tests.serving import fetch

SCENE = {
    "output": "scene.data",
    "outputs": {"id": "scene", "property": "data"},
    "state": [{"id": "first-paint", "property": "data", "value": ""}],
    "changedPropIds": [],
}
#: Null draws that take minutes on a few hundred nodes.
ENDLESS = {"kind": "link", "distance": "resistance", "draws": 2000, "seed": 0}


class Visitor:
    def __init__(self, address):
        self.address, self.scene = address, None

    def send(self, path, body, headers=None, method="POST"):
        data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        headers = {"Content-Type": "application/json", **(headers or {})}
        return fetch(urllib.request.Request(f"{self.address}/{path}", data, headers, method=method))

    def read(self, path, body=None):
        with self.send(
            path, body, {"Accept-Encoding": "gzip"}, "GET" if body is None else "POST"
        ) as answer:
            content = answer.read()
        return gzip.decompress(content) if answer.headers["Content-Encoding"] else content

    def page(self, query=""):
        """Return the components of the explorer at an address, as JSON."""
        return self.read("_graphvar/pages/explorer", query.encode()).decode()

    def open(self, graph, **parameters):
        fields = [
            {"id": {"parameter": name}, "property": "value", "value": value}
            for name, value in {"graph": graph, **parameters}.items()
        ]
        answer = self.read("_dash-update-component", {**SCENE, "inputs": [fields]})
        self.scene = json.loads(answer)["response"]["scene"]["data"]
        return self.scene

    def measure(self, mass, distance="resistance"):
        path = f"_graphvar/graphs/{self.scene['id']}/measure/{distance}"
        return json.loads(self.read(path, np.array(mass, "<f8").tobytes()))["variance"]

    def job(self, name, **fields):
        """Yield a job's events. Closing this leaves the job."""
        about = {"graph": self.scene["id"], "address": self.scene["address"]} if self.scene else {}
        unpacker, unfinished = zlib.decompressobj(31), b""
        with self.send(
            f"_graphvar/jobs/{name}", about | fields, {"Accept-Encoding": "gzip"}
        ) as answer:
            while part := answer.read1():
                text = unpacker.decompress(part) if answer.headers["Content-Encoding"] else part
                *lines, unfinished = (unfinished + text).split(b"\n")
                yield from map(json.loads, lines)

    def long_job(self, name, **fields):
        """Likewise, and with Redis poll for the events as the page does."""
        ticket = None
        for event in self.job(name, **fields):
            if not (ticket := event.get("ticket")):
                yield event
        if ticket:
            yield from self._polled(name, ticket)

    def _polled(self, name, ticket):
        end = f"job-{name}-end"
        body = {
            "output": f"{end}.data",
            "outputs": {"id": end, "property": "data"},
            "inputs": [{"id": f"job-{name}-ticket", "property": "data", "value": ticket}],
            "changedPropIds": [],
        }
        handles, answer = urlencode(json.loads(self.read("_dash-update-component", body))), {}
        try:
            while "response" not in answer:
                time.sleep(BEAT_SECONDS)
                answer = json.loads(self.read(f"_dash-update-component?{handles}", body))
                for patch in answer.get("progress", {}).values():
                    yield from map(json.loads, patch["operations"][0]["params"]["value"][1])
            yield json.loads(answer["response"][end]["data"])
        finally:
            self.send(f"_graphvar/tickets/{ticket}", None, method="DELETE").close()
