"""Every rule of a room is tested on both stores."""

import time

import pytest

from graphvar.web.room.routes import ROOMS
from graphvar.web.store import Store
from graphvar.web.store.remote import client_for
from graphvar.web.store.rooms import RedisRooms, SqliteRooms
from tests.serving import Redis


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    with Redis(tmp_path_factory.mktemp("redis")) as server:
        yield server


@pytest.fixture(params=["sqlite", pytest.param("redis", marks=pytest.mark.service)])
def rooms(request, tmp_path):
    if request.param == "sqlite":
        return SqliteRooms(tmp_path / "rooms")
    address = request.getfixturevalue("redis").address
    client_for(address).flushall()
    return RedisRooms(address)


@pytest.fixture
def send(app, rooms, tmp_path, monkeypatch):
    """Return a function that makes a request of the whole app, on new stores."""
    monkeypatch.setitem(app.server.extensions, ROOMS, rooms)
    monkeypatch.setitem(app.server.extensions, "graphvar.store", Store(tmp_path))

    def send(path, key="", body=None, **options):
        options |= {"data" if isinstance(body, bytes) else "json": body}
        method, headers = "GET" if body is None else "POST", {"X-Room-Key": key}
        return app.server.test_client().open(
            f"/_graphvar/rooms{path}", method=method, headers=headers, **options
        )

    return send


@pytest.fixture
def wait(monkeypatch):
    """Stop the clock, and return a function that moves it on."""
    now = [time.time()]
    monkeypatch.setattr(time, "time", lambda: now[0])
    return lambda seconds: now.append(now.pop() + seconds)
