"""The address that students open, as text and as a QR code."""

import ipaddress
import socket
from typing import Any
from urllib.parse import urlsplit

import psutil
import segno
from flask import request

from graphvar.errors import InputError
from graphvar.web import settings

MAX_LETTERS = 200


def invitation(origin: str, code: str) -> dict[str, Any]:
    """The origin comes from the lecturer's browser: behind a proxy, the server cannot know it."""
    scheme, place, host = _parse_origin(origin)
    address = f"{scheme}://{place}{settings.prefix()}join"
    picture = segno.make_qr(f"{address}/{code}", error="m")
    is_local = _is_this_computer(host)
    is_listening = request.environ["SERVER_NAME"] == "0.0.0.0"
    return {
        "address": address,
        "qr": picture.svg_data_uri(light="#fff", omitsize=True),
        "local": is_local,
        "listening": is_listening,
        "others": _network_origins() if is_local and is_listening else [],
    }


def _parse_origin(origin: str) -> tuple[str, str, str]:
    """Return the scheme, the host with its port, and the host. It may have been typed."""
    origin = origin.strip()
    try:
        parts = urlsplit(origin if "://" in origin else f"http://{origin}")
        is_valid = parts.port != 0 and parts.scheme in ("http", "https")
    except ValueError:
        is_valid = False
    if not is_valid or not parts.hostname or len(origin) > MAX_LETTERS or " " in origin:
        raise InputError("Give the address as a name or a number, such as 192.168.1.20:8050.")
    # A password in the address must not end up on the screen.
    return parts.scheme, parts.netloc.rpartition("@")[2], parts.hostname


def _is_this_computer(host: str) -> bool:
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"
    return number.is_loopback or number.is_unspecified


def _network_origins() -> list[str]:
    """Return the server's addresses, if its own machine asks. A container's would be of no use."""
    if not _is_this_computer(request.remote_addr or ""):
        return []
    numbers = [
        ipaddress.ip_address(entry.address)
        for entries in psutil.net_if_addrs().values()
        for entry in entries
        if entry.family == socket.AF_INET
    ]
    port = request.environ["SERVER_PORT"]
    return [f"{each}:{port}" for each in numbers if not (each.is_loopback or each.is_link_local)]
