"""The requests of the explorer's tab, as Chromium makes them, at a fraction of a browser's cost.

tests/browser/test_benchmark_requests.py holds these equal to the page's own.
"""

import gzip
import json
import re
import time
from collections.abc import Callable
from contextlib import nullcontext, suppress
from http.client import HTTPConnection, ResponseNotReady
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import numpy as np

from tests.web.visitor import SCENE

CONNECTIONS = 6
HEADERS = {
    "Accept-Encoding": "gzip",
    "Content-Type": "application/json",
    "X-Requested-With": "graphvar",
}


class Request(NamedTuple):
    #: What its time counts as.
    kind: str
    path: str
    body: bytes | None = None


class Tab:
    def __init__(self, address: str, timed: Callable[[Request, float], None]) -> None:
        """``timed`` gets each request with its seconds."""
        host = urlsplit(address).netloc
        self._connections = [HTTPConnection(host, timeout=120) for _ in range(CONNECTIONS)]
        self._timed, self._kept = timed, set[str]()
        self.scene: dict[str, Any] = {}
        self.distance, self.mass = "resistance", np.zeros(0)
        #: What the page would show for the painting.
        self.variance = 0.0

    def arrive(self) -> None:
        """Open ``/`` with an empty cache."""
        index = gzip.decompress(self._send(Request("load", "/"))[0]).decode()
        files = re.findall(r'<(?:script src|link rel="stylesheet" href)="([^"]*)"', index)
        paths = [*files, "/_dash-layout", "/_dash-dependencies", "/assets/shared/icons/logo.svg"]
        for start in range(0, len(paths), CONNECTIONS):
            self._send(*(Request("load", path) for path in paths[start : start + CONNECTIONS]))
        page = gzip.decompress(self._send(Request("load", "/_graphvar/pages/explorer", b""))[0])
        graph = re.findall(rb'"id": ?"([0-9a-f]{32})"', page)[0].decode()
        self._send(Request("load", f"/_graphvar/graphs/{graph}/kernel/resistance"))

    def generate(self, seed: int) -> None:
        values = {"graph": "rgg", "domain": "A", "n": 500, "radius": "", "seed": seed}
        fields = [
            {"id": {"parameter": k}, "property": "value", "value": v} for k, v in values.items()
        ]
        body = json.dumps({**SCENE, "inputs": [fields]}).encode()
        answer = _parsed(self._send(Request("generate", "/_dash-update-component", body))[0])
        if "error" in (scene := answer["response"]["scene"]["data"]):
            raise RuntimeError(scene["error"])
        self.scene, self.mass = scene, np.array(scene["firstPainting"])
        self._kept = {self._path("maximum/resistance")}
        if self.distance == "resistance":
            self.variance = scene["results"]["measure/resistance"]["variance"]
            self._send(*self._unless_kept("kernel"))
        else:
            self.switch(self.distance)

    def paint(self, mass: Any, *beside: Request) -> None:
        """End a stroke. While it lasts, the page asks for nothing."""
        self.mass, path = mass, self._path(f"measure/{self.distance}")
        answers = self._send(Request("paint", path, mass.astype("<f8").tobytes()), *beside)
        self.variance = _parsed(answers[0])["variance"]

    def preset(self, name: str, seed: int) -> None:
        path = self._path(f"preset/{name}?seed={seed}&distance={self.distance}")
        self.paint(np.array(_parsed(self._send(Request("view", path))[0])))

    def switch(self, distance: str) -> None:
        """Choose the resistance or the Euclidean distance."""
        self.distance = distance
        self.paint(self.mass, *self._unless_kept("kernel", "maximum"))

    def close(self) -> None:
        for connection in self._connections:
            connection.close()

    def _path(self, tail: str) -> str:
        return f"/_graphvar/graphs/{self.scene['id']}/{tail}"

    def _unless_kept(self, *names: str) -> list[Request]:
        """The browser's cache has what was fetched before."""
        paths = [self._path(f"{name}/{self.distance}") for name in names]
        requests = [Request("view", path) for path in paths if path not in self._kept]
        self._kept |= set(paths)
        return requests

    def _send(self, *requests: Request) -> list[bytes]:
        """Send these at once. Answers are read in order, so a time can only be too long."""
        start, answers = time.perf_counter(), []
        pairs = list(zip(self._connections, requests, strict=False))
        reused = [connection for connection in self._connections if connection.sock]
        try:
            for connection, request in pairs:
                # The answer shows whether this has failed.
                with suppress(ConnectionError) if connection in reused else nullcontext():
                    _write(connection, request)
            for connection, request in pairs:
                try:
                    answer = connection.getresponse()
                except (ConnectionError, ResponseNotReady):
                    # The server closes idle connections, and a browser then opens a new one.
                    if connection not in reused:
                        raise
                    connection.close()
                    _write(connection, request)
                    answer = connection.getresponse()
                answers.append(answer.read())
                if answer.status != 200:
                    raise RuntimeError(f"{answer.status} for {request.kind}: {answers[-1][:90]!r}")
                self._timed(request, time.perf_counter() - start)
        except BaseException:
            self.close()
            raise
        return answers


def _write(connection: HTTPConnection, request: Request) -> None:
    method = "GET" if request.body is None else "POST"
    connection.request(method, request.path, request.body, HEADERS)


def _parsed(content: bytes) -> Any:
    return json.loads(gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content)
