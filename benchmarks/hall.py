"""A lecture hall in one room: the time of a stroke among many students, beside a lone student's.

    python -m benchmarks.hall [--redis] [--students 300] [--seconds 120]

The students arrive over the first quarter of the time. Each loads the page and joins, and then
sends a stroke every two seconds, while the projector asks for its board each second. Near the end
the lecturer reveals the answer and starts a second round. These are the pages' own requests,
without a browser, to a server that this starts on loopback. Every score is checked against the
library.
"""

import argparse
import asyncio
import csv
import gzip
import io
import json
import re
import secrets
import tempfile
import time
from collections import defaultdict
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import numpy as np
import psutil

import graphvar as gv
from tests.serving import GRAPHVAR, Redis, Server, Service

WORKERS, STROKE_SECONDS, POLL_SECONDS, BOARD_SECONDS = 3, 2.0, 3.0, 1.0
# A lone student paints as fast as the page allows, to give enough requests.
LONE_STROKE_SECONDS, LONE_JOINS = 0.3, 10
#: Each round is on the letter A, with one of these seeds.
SEEDS = {1: 1, 2: 2}
ROOMS = "/_graphvar/rooms"


class Record:
    def __init__(self) -> None:
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.wrong = 0
        #: For each round: every painting that counted, with its student and the server's score.
        self.scored: dict[int, list[tuple[str, Any, float]]] = defaultdict(list)

    def p95(self, *kinds: str) -> float:
        return 1000 * float(np.percentile([t for kind in kinds for t in self.times[kind]], 95))


class Browser:
    """One kept-alive connection. A library's client would take much of the server's two cores."""

    def __init__(self, port: int, record: Record) -> None:
        self.port, self.record, self.key = port, record, secrets.token_hex(16)
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def read(self, kind: str, path: str, body: bytes | None = None) -> bytes:
        head = [
            f"{'GET' if body is None else 'POST'} {path} HTTP/1.1",
            f"Host: 127.0.0.1:{self.port}",
            "Accept-Encoding: gzip",
            "Sec-Fetch-Site: same-origin",
            "X-Requested-With: graphvar",
            f"X-Room-Key: {self.key}",
            *([] if body is None else [f"Content-Length: {len(body)}"]),
        ]
        start = time.perf_counter()
        async with asyncio.timeout(20):
            headers, content = await self._send(
                "\r\n".join([*head, "", ""]).encode() + (body or b"")
            )
        self.record.times[kind].append(time.perf_counter() - start)
        if not headers.startswith(b"http/1.1 200"):
            raise RuntimeError(f"{kind}: {headers[9:12].decode()} {content[:100]!r}")
        return gzip.decompress(content) if b"content-encoding: gzip" in headers else content

    async def ask(self, kind: str, path: str, body: bytes | None = None) -> Any:
        return json.loads(await self.read(kind, ROOMS + path, body))

    async def _send(self, request: bytes) -> tuple[bytes, bytes]:
        """As a browser does, try again if the server has just closed an idle connection."""
        if self._streams and not self._streams[0].at_eof():
            with suppress(ConnectionError, asyncio.IncompleteReadError):
                return await self._exchange(request, *self._streams)
        self.close()
        self._streams = await asyncio.open_connection("127.0.0.1", self.port)
        return await self._exchange(request, *self._streams)

    @staticmethod
    async def _exchange(
        request: bytes, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> tuple[bytes, bytes]:
        writer.write(request)
        headers = (await reader.readuntil(b"\r\n\r\n")).lower()
        length = int(re.findall(rb"content-length: (\d+)", headers)[0])
        return headers, await reader.readexactly(length)

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()


class Student(Browser):
    """It does what assets/pages/room/seat.js does."""

    async def arrive(self, code: str) -> None:
        self.code, self.seat, self.serial = code, {"round": 0}, 0
        page = await self.read("join", f"/join/{code}")
        for path in dict.fromkeys(re.findall(r'(?:src|href)="(/[^"]+)"', page.decode())):
            await self.read("join", path)
        await self.enter()

    async def enter(self) -> None:
        before, self.seat = self.seat, await self.ask("join", f"/{self.code}/seat", b"")
        if (number := self.seat["round"]) != before["round"]:
            scene = await self.read("join", f"{ROOMS}/{self.code}/rounds/{number}/scene")
            # To parse the links too would hold up the other students.
            nodes = scene[: scene.index(b"]")].count(b",") + 1
            self.mass = np.zeros(nodes, "<f4")
        self.record.wrong += ("answer" in self.seat) == (self.seat["phase"] == "painting")

    async def play(self, pause: float, rng: np.random.Generator) -> None:
        while self.seat["phase"] != "closed":
            if self.seat["phase"] == "painting":
                await asyncio.sleep(pause * rng.uniform(0.9, 1.1))
                status = await self.stroke(rng)
            else:
                await asyncio.sleep(POLL_SECONDS)
                status = await self.ask("poll", f"/{self.code}/seat")
            if any(status[key] != self.seat[key] for key in ("round", "phase")):
                await self.enter()

    async def stroke(self, rng: np.random.Generator) -> Any:
        self.mass = self.mass.copy()
        self.mass[rng.integers(len(self.mass), size=12)] += rng.random(12, np.float32)
        self.serial, number = self.serial + 1, self.seat["round"]
        path = f"/{self.code}/rounds/{number}/paintings/{self.serial}"
        status = await self.ask("stroke", path, self.mass.tobytes())
        if status["serial"] == self.serial:
            self.record.scored[number].append((self.seat["nickname"], self.mass, status["score"]))
        else:
            self.record.wrong += (status["round"], status["phase"]) == (number, "painting")
        return status


async def student(
    port: int, record: Record, code: str, number: int, delay: float, pause: float
) -> None:
    phone = Student(port, record)
    await asyncio.sleep(delay)
    try:
        await phone.arrive(code)
        await phone.play(pause, np.random.default_rng(number))
    except (OSError, EOFError, RuntimeError) as error:
        record.errors.append(repr(error))
    phone.close()


async def lecture(port: int, students: int, seconds: float, pause: float) -> Record:
    record, rng = Record(), np.random.default_rng(0)
    lecturer = Browser(port, record)
    choices = [
        json.dumps({"address": f"graph=rgg&seed={seed}"}).encode() for seed in SEEDS.values()
    ]
    room = await lecturer.ask("control", "", choices[0])
    code, lecturer.key = room["code"], room["key"]

    # After each change, every phone has time to notice it.
    plan = [
        (0.8 * seconds, "reveal", b""),
        (POLL_SECONDS, "rounds", choices[1]),
        (0.2 * seconds + POLL_SECONDS, "close", b""),
    ]

    async def watch(duration: float) -> None:
        end = time.monotonic() + duration
        while time.monotonic() < end:
            await lecturer.read("board", f"{ROOMS}/{code}/board")
            await asyncio.sleep(BOARD_SECONDS)

    async with asyncio.TaskGroup() as hall:
        for number, delay in enumerate(rng.uniform(0, seconds / 4 * (students > 1), students)):
            hall.create_task(student(port, record, code, number, delay, pause))
        for duration, action, body in plan:
            await watch(duration)
            await lecturer.ask("control", f"/{code}/{action}", body)
    board = await lecturer.ask("control", f"/{code}/board")
    table = await lecturer.read("control", f"{ROOMS}/{code}/scores")
    lecturer.close()
    record.wrong += wrong_answers(record, board, table.decode()) + (board["joined"] != students)
    return record


def wrong_answers(record: Record, board: Any, table: str) -> int:
    """Count the wrong scores of strokes, the wrong rows of the table, and a wrong sum of paint."""
    wrong, final = 0, {}
    for number, seed in SEEDS.items():
        graph = gv.generate("rgg", seed=seed)
        names, masses, scores = zip(*record.scored[number], strict=True)
        right = gv.variances(graph, np.array(masses, float)) / gv.max_variance(graph).variance
        wrong += np.count_nonzero(~np.isclose(scores, right, rtol=1e-9, atol=0))
        final |= {(str(number), name): score for name, score in zip(names, scores, strict=True)}
    rows = csv.DictReader(io.StringIO(table))
    saved = {(row["round"], row["nickname"]): float(row["score"]) for row in rows}
    last = np.array([*dict(zip(names, masses, strict=True)).values()], float)
    paint = (last / last.sum(axis=1, keepdims=True)).mean(axis=0)
    return (
        int(wrong) + len(saved.items() ^ final.items()) + (not np.allclose(board["paint"], paint))
    )


async def alone(port: int, seconds: float) -> Record:
    """Return the times of a student who has the room to themselves."""
    record = await lecture(port, 1, seconds, LONE_STROKE_SECONDS)
    lecturer = Browser(port, record)
    room = await lecturer.ask("control", "", b'{"address": "graph=rgg"}')
    for _ in range(LONE_JOINS):
        await (phone := Student(port, record)).arrive(room["code"])
        phone.close()
    lecturer.close()
    return record


def processes_of(services: list[Service]) -> list[psutil.Process]:
    return [p for each in services for p in (psutil.Process(each.process.pid), *each.offspring())]


def megabytes(services: list[Service]) -> float:
    """Return the memory of all of their processes, with shared pages counted once."""
    total = 0
    for process in processes_of(services):
        with suppress(psutil.Error):
            total += process.memory_full_info().pss
    return total / 2**20


def cpu_seconds(services: list[Service]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes_of(services))


async def measure(services: list[Service], port: int, students: int, seconds: float) -> None:
    await alone(port, seconds / 16)
    # Half before and half after, since a machine's speed drifts.
    lone, memory = await alone(port, seconds / 8), []
    before = cpu_seconds(services)
    hall = asyncio.create_task(lecture(port, students, seconds, STROKE_SECONDS))
    while not (await asyncio.wait([hall], timeout=10))[0]:
        memory.append(await asyncio.to_thread(megabytes, services))
    spent = cpu_seconds(services) - before
    many, later = hall.result(), await alone(port, seconds / 8)
    for kind, times in later.times.items():
        lone.times[kind] += times
    records = [lone, many, later]
    errors = [error for record in records for error in record.errors]
    strokes, requests = len(many.times["stroke"]), sum(map(len, many.times.values()))
    print(f"{students} students, {requests:,} requests, {strokes:,} strokes")
    print(f"  {len(errors)} errors {sorted(set(errors))[:2]}")
    print(f"  {sum(record.wrong for record in records)} wrong answers")
    print(f"  at most {max([*memory, megabytes(services)]):.0f} MB")
    print(f"  {1000 * spent / requests:.1f} ms of the server's CPU time for each request")
    for kinds in [["stroke", "poll", "join"], ["stroke"], ["join"], ["board"]]:
        a, b = lone.p95(*kinds), many.p95(*kinds)
        print(f"  p95 of {' + '.join(kinds):<22}{a:6.1f} ms alone,{b:7.1f} ms: {b / a:.1f} times")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--redis", action="store_true", help="keep the room in a Redis of its own")
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=120)
    given = parser.parse_args()
    if not (1 <= given.students <= 600 and 30 <= given.seconds <= 600):
        parser.error("It takes 1 to 600 students, for 30 to 600 seconds.")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        stores = [stack.enter_context(Redis(folder)) for _ in range(given.redis)]
        settings = {"redis_url": stores[0].address} if stores else {}
        server = stack.enter_context(
            Server(GRAPHVAR, folder, "--workers", str(WORKERS), **settings)
        )
        print(f"{WORKERS} workers on {'Redis' if given.redis else 'the embedded store'}")
        port = urlsplit(server.address).port
        asyncio.run(measure([server, *stores], port, given.students, given.seconds))
