"""Each sender's share of the links' space, and the host's command, on a folder and on Redis."""

import gzip
import hashlib
import json
import os
import time

import pytest

from graphvar.cli import main
from graphvar.web.errors import ExpiredError, UnavailableError
from graphvar.web.store import Store
from graphvar.web.store.links import Sender
from graphvar.web.store.remote import client_for
from tests.cases import ROOT
from tests.web.asking import about

KB, MB, DAY = 2**10, 2**20, 24 * 3600
HALL, ELSEWHERE = "192.0.2.1", "198.51.100.7"
WORK = {"address": "graph=path&n=3", "component": 1, "paintings": [], "settings": {}}


@pytest.fixture(params=["folder", pytest.param("redis", marks=pytest.mark.service)])
def database(request, tmp_path, monkeypatch):
    """Give links 16 MB. Return the client of Redis, if that is where they go."""
    monkeypatch.setenv("GRAPHVAR_LINKS_MB", "16")
    monkeypatch.setenv("GRAPHVAR_DATA_DIR", str(tmp_path))
    if request.param == "folder":
        return None
    address = request.getfixturevalue("redis").address
    monkeypatch.setenv("GRAPHVAR_REDIS_URL", address)
    client_for(address).flushall()
    return client_for(address)


@pytest.fixture
def store(database, client, tmp_path):
    Store(tmp_path).attach(client.application)
    return Store(tmp_path)


@pytest.fixture
def command(capsys):
    def run(*arguments):
        assert main(["links", *arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)["links"]

    return run


def taken(store, size, senders):
    """Return how many links of this size are stored before the first refusal."""
    for count, sender in enumerate(senders):
        try:
            store.share(os.urandom(size), sender)
        except UnavailableError:
            return count
    raise AssertionError("none was refused")


def test_one_browser_gets_a_sixteenth_and_the_rest_of_its_class_goes_on(store):
    assert taken(store, 128 * KB, [Sender(HALL, "greedy")] * 99) == 8
    for student in range(300):
        store.share(os.urandom(20 * KB), Sender(HALL, str(student)))


def test_new_names_do_not_get_a_client_past_its_networks_share(store):
    assert taken(store, MB, (Sender(HALL, f"a{n}") for n in range(99))) == 4
    assert taken(store, 256 * KB, (Sender(HALL, f"b{n}") for n in range(99))) == 16
    # Half is left, and the next network gets half of that.
    assert taken(store, 256 * KB, (Sender(ELSEWHERE, str(n)) for n in range(99))) == 16


@pytest.mark.parametrize(("proxies", "networks"), [("0", 1), ("1", 2)])
def test_only_a_trusted_proxy_says_where_a_link_is_from(
    client, tmp_path, monkeypatch, command, proxies, networks
):
    monkeypatch.setenv("GRAPHVAR_PROXIES", proxies)
    chains = [HALL, f"{ELSEWHERE}, {HALL}:4711", "2001:db8::1", "[2001:db8::2]:4711"]
    for size, chain in enumerate(chains, 1):
        work = WORK | {"settings": {"size": size}, "browser": "one"}
        assert client.post("/links", json=work, headers={"X-Forwarded-For": chain}).json["token"]
    assert len({link["network"] for link in command()}) == networks
    files = [file for file in tmp_path.rglob("*") if file.is_file()]
    assert not any(HALL in str(file) or HALL.encode() in file.read_bytes() for file in files)


def test_the_same_work_gets_the_same_link_and_costs_once(store, client, command, monkeypatch):
    first = client.post("/links", json=WORK).json["token"]
    later = time.time() + 60
    monkeypatch.setattr(time, "time", lambda: later)
    assert client.post("/links", json=WORK | {"browser": "other"}).json["token"] == first
    assert len(command()) == 1


def test_a_token_cannot_be_worked_out_from_the_work(tmp_path):
    assert Store(tmp_path / "one").share(b"work") != Store(tmp_path / "other").share(b"work")


def test_a_link_in_the_first_releases_layout_opens_and_can_be_removed(
    database, store, tmp_path, command
):
    token, content = "ab" * 16, gzip.compress((ROOT / "tests/data/workspace-1.json").read_bytes())
    name = hashlib.sha256(token.encode()).hexdigest()
    if database:
        database.hset("graphvar:links", name, content)
        database.hset("graphvar:link-sizes", name, len(content))
        database.zadd("graphvar:links-opened", {name: time.time()})
    else:
        (tmp_path / "links" / name).write_bytes(content)
    store.share(b"a new one", Sender(HALL))
    assert store.shared(token) == content
    (link,) = command("--remove", f"https://lab.example/graphvar/values?link={token}")
    assert (link["id"], link["bytes"], link["visitor"]) == (name[:12], len(content), None)
    with pytest.raises(ExpiredError):
        store.shared(token)


def test_the_host_removes_links_by_id_visitor_network_or_age(store, command, monkeypatch):
    senders = [Sender(HALL, name) for name in "abbcd"] + [Sender(ELSEWHERE, "a")] * 2
    tokens = [store.share(bytes(70 - n), sender) for n, sender in enumerate(senders)]
    listed = command()
    assert [link["bytes"] for link in listed] == list(range(70, 63, -1))
    assert command("--remove", listed[0]["id"]) == listed[:1]
    assert command("--remove", "--visitor", listed[1]["visitor"]) == listed[1:3]
    assert command("--remove", "--network", listed[5]["network"]) == listed[5:]
    later = time.time() + 10 * DAY
    monkeypatch.setattr(time, "time", lambda: later)
    store.shared(tokens[4])
    assert command("--remove", "--older-than", "9") == listed[3:4]
    assert [link["id"] for link in command()] == [listed[4]["id"]]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [([], "Say which"), (["0" * 32], "no link"), ([""], "no link"), (["--older-than=nan"], "days")],
)
def test_an_unclear_choice_removes_nothing(store, capsys, flags, cause):
    token = store.share(b"work")
    assert main(["links", "--remove", *flags]) == 2
    assert (cause in capsys.readouterr().err, store.shared(token)) == (True, b"work")


@pytest.mark.service
@pytest.mark.parametrize("database", ["redis"], indirect=True)
def test_links_leave_half_of_redis_and_a_full_one_still_serves_the_default_graph(
    database, store, client, command
):
    try:
        database.config_set("maxmemory", 8 * MB)
        token = store.share(bytes(MB))
        assert taken(store, MB, [None] * 99) == 3
        # As when a release without this limit has filled it.
        database.config_set("maxmemory", 2 * MB)
        graph = about("")
        Store().attach(client.application)
        path = f"/graphs/{graph['graph']}/uniform/resistance"
        assert client.get(path, headers={"X-Graph-Address": "graph=rgg"}).json["variance"] > 0
        assert store.shared(token) == bytes(MB)
        assert (len(command("--remove", "--older-than", "0")), command()) == (4, [])
    finally:
        database.config_set("maxmemory", 0)
