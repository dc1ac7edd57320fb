import errno
import gc
import os
import stat
import time
import weakref

import pytest

import graphvar as gv
from graphvar.web import settings
from graphvar.web.errors import ExpiredError, UnavailableError
from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources import addresses as sources
from graphvar.web.store import Store
from graphvar.web.store.lru import cached_networks
from graphvar.web.store.remote import client_for

TENTH = 2**20 // 10


@pytest.fixture(params=["folder", pytest.param("redis", marks=pytest.mark.service)])
def store(request, tmp_path, monkeypatch):
    """Each kind of store, with a megabyte for links."""
    monkeypatch.setenv("GRAPHVAR_LINKS_MB", "1")
    if request.param == "redis":
        address = request.getfixturevalue("redis").address
        monkeypatch.setenv("GRAPHVAR_REDIS_URL", address)
        client_for(address).flushall()
    return Store(tmp_path)


def test_links_fill_their_quota_and_only_old_ones_make_room(store, monkeypatch):
    tokens = [store.share(bytes([number]) * TENTH) for number in range(10)]
    with pytest.raises(UnavailableError, match="no room for another link"):
        store.share(bytes([10]) * TENTH)
    start = time.time()
    monkeypatch.setattr(time, "time", lambda: start + 60 * 24 * 3600)
    assert store.shared(tokens[3]) == bytes([3]) * TENTH
    monkeypatch.setattr(time, "time", lambda: start + 120 * 24 * 3600)
    with pytest.raises(ExpiredError):
        store.shared(tokens[4])
    store.share(bytes(5 * TENTH))
    assert store.shared(tokens[3])[0] == 3


def test_a_graph_and_its_results_come_back(store, tmp_path):
    graph_id = store.save(gv.generate("florentine"))
    store.keep_result(graph_id, "layers", [[1, 2]])
    other = Store(tmp_path)
    assert (len(other.network(graph_id)), other.result(graph_id, "layers")) == (15, [[1, 2]])


@pytest.mark.service
def test_a_full_redis_evicts_the_cache_and_keeps_the_links(redis, monkeypatch):
    monkeypatch.setenv("GRAPHVAR_REDIS_URL", redis.address)
    store, client = Store(), client_for(redis.address)
    token, first = store.share(b"a link"), store.keep("file", os.urandom(TENTH))
    try:
        client.config_set("maxmemory", 1)
        with pytest.raises(UnavailableError, match="store is full"):
            store.keep("file", os.urandom(TENTH))
    finally:
        client.config_set("maxmemory", 0)
    with pytest.raises(ExpiredError):
        store.fetch("file", first)
    assert store.shared(token) == b"a link"


def test_the_cache_stays_within_its_limit_and_keeps_what_is_used(tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHVAR_CACHE_MB", "1")
    store = Store(tmp_path)
    used, idle = (store.keep("file", os.urandom(TENTH)) for _ in range(2))
    for step in range(30):
        monkeypatch.setattr(time, "time", lambda now=2e9 + step: now)
        store.fetch("file", used)
        store.keep("file", os.urandom(TENTH))
        assert sum(file.stat().st_size for file in (tmp_path / "entries").iterdir()) <= 2**20
    with pytest.raises(ExpiredError):
        store.fetch("file", idle)
    with pytest.raises(UnavailableError, match="no room"):
        store.keep("file", bytes(2**20))


def test_the_folders_are_private_and_list_no_token(tmp_path):
    (tmp_path / "links").mkdir(mode=0o777)
    token = Store(tmp_path).share(b"work")
    (file,) = (tmp_path / "links").iterdir()
    assert token not in file.name
    for path in file, file.parent, tmp_path / "entries":
        assert not path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO)


@pytest.mark.parametrize("name", ["entries", "links"])
def test_a_store_is_not_ready_if_either_folder_cannot_be_written(tmp_path, name):
    store = Store(tmp_path)
    (tmp_path / name).rmdir()
    (tmp_path / name).touch()
    with pytest.raises(UnavailableError, match="cannot write"):
        store.check()


def test_a_full_disk_leaves_no_part_of_a_link_and_drops_no_other(tmp_path, monkeypatch):
    store = Store(tmp_path)
    token = store.share(b"first")

    def full(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(UnavailableError, match="no room"):
        store.share(b"second")
    assert (len(list((tmp_path / "links").iterdir())), store.shared(token)) == (1, b"first")


@pytest.mark.parametrize("damage", [lambda c: c[:-9], lambda c: bytes(len(c)), lambda c: b"", None])
@pytest.mark.parametrize("spared", [True, False], ids=["the graph", "its address too"])
def test_a_generated_graph_that_is_lost_or_damaged_is_made_again(client, tmp_path, damage, spared):
    graph_id = scene_of(sources.source_at("graph=path&n=5"), None)["id"]
    graph, address = sorted((tmp_path / "entries").iterdir(), key=lambda f: -f.stat().st_size)
    for file in [graph] if spared else [graph, address]:
        file.write_bytes(damage(file.read_bytes())) if damage else file.unlink()
    Store(tmp_path).attach(client.application)

    def maximum(address):
        path = f"/graphs/{graph_id}/maximum/resistance"
        return client.get(path, headers={"X-Graph-Address": address}).json

    assert "no longer has it" in maximum("graph=path&n=6")["error"]
    assert maximum("graph=path&n=5")["variance"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("name", "value"),
    [("JOBS", "0"), ("UPLOAD_MB", "1.5"), ("PREFIX", "/a b"), ("REDIS_URL", "http://:secret@x")],
)
def test_a_wrong_setting_is_named(monkeypatch, name, value):
    monkeypatch.setenv(f"GRAPHVAR_{name}", value)
    with pytest.raises(gv.InputError, match=f"GRAPHVAR_{name}") as refusal:
        settings.check()
    assert "secret" not in str(refusal.value)


def test_many_small_graphs_stay_in_memory_and_few_large_ones():
    recent = cached_networks(lambda size: gv.generate("path", n=int(size)))
    small = [recent(str(size)) for size in range(2, 102)]
    assert all(recent(str(len(graph))) is graph for graph in small)
    large = [weakref.ref(recent(str(size))) for size in range(3000, 3009)]
    last_small = weakref.ref(small.pop())
    gc.collect()
    assert [graph() is not None for graph in large] == [False] + [True] * 8
    assert last_small() is None
