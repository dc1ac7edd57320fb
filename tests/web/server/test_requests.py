"""What is refused before any route, under gunicorn and under waitress."""

import json
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from tests.web.visitor import SCENE

pytestmark = pytest.mark.service

BROWSER = {"User-Agent": "Mozilla/5.0", "Connection": "keep-alive"}
NGINX = {"User-Agent": "Mozilla/5.0", "Connection": "close"}
CADDY = {"Host": "lab.example", "X-Forwarded-For": "192.0.2.1", "X-Forwarded-Host": "lab.example"}
OURS = {"X-Requested-With": "graphvar"}
A_PATH = json.dumps(
    {**SCENE, "inputs": [[{"id": {"parameter": "graph"}, "property": "value", "value": "path"}]]}
).encode()


@pytest.fixture
def ask(either_server):
    port = urlsplit(either_server.address).port

    def ask(path, body=None, headers=None):
        """A body that is an iterator is sent in chunks."""
        headers = {name: value.format(port=port) for name, value in (headers or {}).items()}
        with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
            connection.request("GET" if body is None else "POST", path, body, headers)
            answer = connection.getresponse()
            return answer.status, answer.read().decode()

    return ask


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Sec-Fetch-Site": "same-origin", "Origin": "https://lab.example"}, 200),
        ({"Origin": "http://127.0.0.1:{port}"}, 200),
        ({"Origin": "http://listed.example:8000"}, 200),
        (CADDY | {"Origin": "http://lab.example"}, 200),
        (NGINX | OURS | {"Origin": "http://lab.example"}, 200),
        (NGINX | {"Origin": "http://other.example"}, 403),
        (CADDY | {"Origin": "http://other.example"}, 403),
        (OURS | {"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "http://other.example", "Content-Type": "application/json"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_only_the_servers_own_pages_and_programs_may_write(ask, headers, status):
    found, text = ask("/_graphvar/attachments", b"a,b", headers)
    assert (found, "GRAPHVAR_HOSTS" in text) == (status, status == 403)


@pytest.mark.parametrize(("headers", "status"), [(NGINX, 200), (BROWSER, 403)])
def test_a_callback_passes_a_proxy_that_replaces_the_host(ask, headers, status):
    headers = headers | {"Origin": "http://lab.example", "Content-Type": "application/json"}
    assert ask("/_dash-update-component", A_PATH, headers)[0] == status


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:{port}", "Sec-Fetch-Site": "cross-site"}, 200),
        ({"Host": "[::1]:9000"}, 200),
        ({"Host": "LISTED.example:{port}"}, 200),
        (CADDY, 200),
        (CADDY | {"Host": "hub.example:8000"}, 200),
        (NGINX | {"Host": "lab.example"}, 200),
        (BROWSER | {"Host": "rebound.example:{port}"}, 403),
        (BROWSER | CADDY | {"Host": "rebound.example:{port}"}, 403),
        (BROWSER | {"Host": "localhost.rebound.example:{port}"}, 403),
        (BROWSER | {"Host": "rebound.example"}, 403),
    ],
)
def test_on_loopback_a_proxys_name_is_answered_and_a_rebound_one_is_not(ask, headers, status):
    found, text = ask("/", headers=headers)
    assert (found, "GRAPHVAR_HOSTS" in text) == (status, status == 403)
    assert ask("/healthz", headers=headers)[0] == 200


@pytest.mark.parametrize(
    "path",
    ["/_graphvar/files", "/_graphvar/attachments", "/_graphvar/links", "/_dash-update-component"],
)
def test_a_chunked_body_above_the_limit_is_refused(ask, path):
    status, text = ask(path, iter([b"a,b\n" * 2**18, b"c"]))
    assert (status, "larger than 1 MB" in text) == (413, True)


def test_a_chunked_body_within_the_limit_arrives_whole(ask):
    parts = [b"a,b\n" * 2**17] * 2
    whole = ask("/_graphvar/attachments", b"".join(parts))
    assert (whole[0], ask("/_graphvar/attachments", iter(parts))) == (200, whole)
    as_json = {"Content-Type": "application/json"}
    assert ask("/_dash-update-component", iter([A_PATH]), as_json)[0] == 200


@pytest.mark.parametrize("path", ["nothing/a.js", "dash/nothing.js", "dash/../../app.py"])
def test_an_unknown_component_suite_is_not_found(ask, path):
    assert ask(f"/_dash-component-suites/{path}")[0] == 404
