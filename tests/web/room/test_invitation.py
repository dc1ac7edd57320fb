import socket
from types import SimpleNamespace

import psutil
import pytest
import segno

from graphvar.errors import InputError
from graphvar.web.room.invitation import invitation
from graphvar.web.room.page import READY_GRAPHS
from graphvar.web.room.rounds import Choice, prepare_round

CODE = "ABC-DEFG-HJK"


@pytest.fixture
def invite(app):
    def invite(origin, **environ):
        with app.server.test_request_context(environ_overrides=environ):
            return invitation(origin, CODE)

    return invite


@pytest.mark.parametrize(
    ("origin", "is_local"),
    [
        ("http://127.0.0.1:8050", True),
        ("http://localhost:8050", True),
        ("http://app.localhost", True),
        ("http://[::1]:8050", True),
        ("http://0.0.0.0:8050", True),
        ("192.0.2.7:8050", False),
        ("https://localhost.example.org", False),
    ],
)
def test_an_address_that_only_this_computer_reaches_is_noticed(invite, origin, is_local):
    assert invite(origin)["local"] == is_local


def test_the_qr_code_holds_the_public_address_with_its_prefix_and_no_password(invite, monkeypatch):
    monkeypatch.setenv("GRAPHVAR_PREFIX", "/maths/graphvar")
    found, address = invite("https://me:secret@example.org"), "https://example.org/maths/graphvar"
    assert found["address"] == f"{address}/join"
    picture = segno.make_qr(f"{address}/join/{CODE}", error="m")
    assert found["qr"] == picture.svg_data_uri(light="#fff", omitsize=True)


@pytest.mark.parametrize("origin", ["", "javascript://x", "a b", "host:port", "[", "x" * 300])
def test_what_is_no_address_is_refused(invite, origin):
    with pytest.raises(InputError, match="as a name or a number"):
        invite(origin)


def test_the_other_addresses_are_offered_only_to_the_servers_own_machine(invite, monkeypatch):
    numbers = "127.0.0.1", "169.254.0.9", "192.0.2.7"
    entries = [SimpleNamespace(family=socket.AF_INET, address=number) for number in numbers]
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: {"wifi": entries})
    server = {"SERVER_NAME": "0.0.0.0", "SERVER_PORT": "8050", "REMOTE_ADDR": "127.0.0.1"}
    assert invite("localhost", **server)["others"] == ["192.0.2.7:8050"]
    for change in {"SERVER_NAME": "127.0.0.1"}, {"REMOTE_ADDR": "192.0.2.9"}:
        assert invite("localhost", **server | change)["others"] == []


def test_a_typed_code_leads_to_its_room_and_a_wrong_one_stays_text(app):
    client = app.server.test_client()
    assert client.get("/join?code=abc+defg+hjk").location == f"/join/{CODE}"
    page = client.get('/join?code="><b>').text
    assert "is 10 letters" in page
    assert '"><b>' not in page


def test_every_graph_that_the_projector_offers_makes_a_round(client):
    for address in READY_GRAPHS.values():
        assert prepare_round(Choice(address=address)).task.is_exact
