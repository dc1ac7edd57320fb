"""Rooms on real servers with several workers."""

import json
import secrets
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import numpy as np
import pytest

from graphvar.web.store.remote import client_for
from tests.serving import GRAPHVAR, Redis, Server
from tests.web.visitor import Visitor

pytestmark = pytest.mark.service
NODES, STUDENTS = 9, 40


@pytest.mark.parametrize("on_redis", [False, True], ids=["embedded", "redis"])
def test_a_class_on_three_workers_survives_a_restart_and_the_loss_of_the_cache(tmp_path, on_redis):
    def ask(path, key="", body=None):
        method, headers = "GET" if body is None else "POST", {"X-Room-Key": key}
        with Visitor(server.address).send(
            f"_graphvar/rooms{path}", body, headers, method
        ) as answer:
            return json.load(answer)

    def paint(student, serial):
        """Two nodes of a path score their distance, as a share of the path's length."""
        steps, key = 1 + (student + serial) % (NODES - 1), keys[student]
        mass = np.isin(range(NODES), [0, steps]).astype("<f4")
        nickname = ask(f"/{code}/seat", key, b"")["nickname"]
        status = ask(f"/{code}/rounds/1/paintings/{serial}", key, mass.tobytes())
        assert status["score"] == pytest.approx(steps / (NODES - 1))
        return nickname

    keys = [secrets.token_hex(16) for _ in range(STUDENTS)]
    with ExitStack() as stack:
        pool = stack.enter_context(ThreadPoolExecutor(12))
        redis = on_redis and stack.enter_context(Redis(tmp_path))
        settings = {"redis_url": redis.address} if redis else {}
        server = stack.enter_context(Server(GRAPHVAR, tmp_path, "--workers", "3", **settings))
        room = ask("", body={"address": f"graph=path&n={NODES}"})
        code = room["code"]
        names = list(pool.map(paint, range(STUDENTS), [1] * STUDENTS))
        assert len(set(names)) == STUDENTS

        server.stop()
        server.environment["GRAPHVAR_CACHE_DIR"] = str(tmp_path / "another cache")
        if redis:
            # These are all the keys that volatile-lru may evict.
            client = client_for(redis.address)
            client.delete(*(key for key in client.scan_iter() if client.ttl(key) > 0))
            redis.stop()
            redis.start()
        server.start()
        board = ask(f"/{code}/board", room["key"])
        assert (board["painting"], board["paint"][0]) == (STUDENTS, pytest.approx(1 / 2))
        assert list(pool.map(paint, range(STUDENTS), [2] * STUDENTS)) == names
