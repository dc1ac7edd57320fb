"""A lecture hall's connections, under gunicorn and under waitress."""

import resource
import socket
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from tests.serving import fetch

pytestmark = pytest.mark.service

STUDENTS, EACH = 300, 5


@pytest.fixture
def many_files():
    before = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(before[0], 2 * STUDENTS * EACH), before[1]))
    yield
    resource.setrlimit(resource.RLIMIT_NOFILE, before)


def test_a_hall_is_served_while_it_keeps_its_connections_and_an_upload_stalls(
    either_server, many_files
):
    address = "127.0.0.1", urlsplit(either_server.address).port
    with ExitStack() as hall:
        # The limit only ends a hang: waitress by itself keeps an idle connection for 120 s.
        slow = hall.enter_context(closing(HTTPConnection(*address, timeout=100)))
        slow.request("POST", "/_graphvar/attachments", b"a,", {"Content-Length": "3"})
        for _ in range(STUDENTS):
            # A browser opens some ahead of need, and sends nothing on them.
            hall.enter_context(socket.create_connection(address))
            for _ in range(EACH - 1):
                tab = hall.enter_context(closing(HTTPConnection(*address, timeout=100)))
                tab.request("GET", "/healthz")
                assert tab.getresponse().read() == b"OK"
        slow.send(b"b")
        assert slow.getresponse().status == 200


def test_clients_that_are_slow_to_close_hold_up_nobody_else(either_server):
    address = "127.0.0.1", urlsplit(either_server.address).port
    with ExitStack() as lingering:
        clients = [lingering.enter_context(socket.create_connection(address)) for _ in range(90)]
        for client in clients:
            client.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
        for client in clients:
            assert client.recv(12) == b"HTTP/1.1 200"
        # The limit only ends a hang: gunicorn by itself waits two seconds for each, in turn.
        other = lingering.enter_context(closing(HTTPConnection(*address, timeout=100)))
        other.request("GET", "/healthz")
        assert other.getresponse().read() == b"OK"


def test_the_longest_address_that_an_earlier_release_wrote_is_answered(either_server):
    links = "%2C+".join(f"{10**8 + i}-{10**8 + i + 1}%3A0.123456789" for i in range(2000))
    with fetch(f"{either_server.address}/?graph=links&links={links}") as page:
        assert "assets/bundles/graphvar-" in page.read().decode()
