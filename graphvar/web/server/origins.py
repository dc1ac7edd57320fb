"""Refuse requests that another site has a visitor's browser make.

Such a site can post here (cross-site request forgery), or have its own name resolve to loopback
(DNS rebinding). Each check rests on something that a page's script cannot change.
"""

import functools
import ipaddress
import socket

import flask
from flask import request

from graphvar.utils.wording import quoted
from graphvar.web import settings
from graphvar.web.bridge import CALLBACKS
from graphvar.web.shared.home import mirroring_home

_SAFE_METHODS = {"GET", "HEAD", "OPTIONS"}
_PROBES = {"/healthz", "/readyz"}
_PROXY_HEADERS = ["Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP"]


def refuse_other_sites() -> flask.Response | tuple[dict[str, str], int] | None:
    # A notebook's server has one visitor and no proxy, so it needs no allowances.
    is_private = mirroring_home() is not None
    if not _is_own_host(is_private):
        name = quoted(_split(request.headers["Host"])[0])
        sentence = (
            f"This server listens on loopback, and does not answer to the name {name}. "
            "If that name is yours, add it to GRAPHVAR_HOSTS."
        )
        return flask.Response(sentence, 403, mimetype="text/plain")
    if (is_private or request.method not in _SAFE_METHODS) and not _is_own_origin():
        sentence = (
            "This request came from a page on another site, so it was refused. "
            "If that was this server's own page, add its name to GRAPHVAR_HOSTS."
        )
        return {"error": sentence}, 403
    return None


def _is_own_host(is_private: bool) -> bool:
    listener = _as_address(request.environ["SERVER_NAME"])
    if not listener or not listener.is_loopback or request.path in _PROBES:
        return True
    name, port = _split(request.headers.get("Host", "localhost"))
    # Only a name can be rebound, and nobody else can own these.
    if _as_address(name) or name.rpartition(".")[2] == "localhost":
        return True
    if is_private:
        return False
    if name in (socket.gethostname().lower(), "host.docker.internal", *settings.hosts()):
        return True
    # A rebound page can forge a proxy's headers. But its browser connects to this very port, and
    # must name it, whereas a proxy passes on the port that it has itself.
    return (port or "80") != request.environ["SERVER_PORT"] and _is_proxied()


def _is_own_origin() -> bool:
    headers = request.headers
    if site := headers.get("Sec-Fetch-Site"):
        # A link may lead here from anywhere. Only a script's request has an origin then.
        is_plain_read = request.method in _SAFE_METHODS and "Origin" not in headers
        return is_plain_read or site in ("same-origin", "none")
    # Browsers send that header only over https and to loopback. A program sends neither.
    if "Origin" not in headers:
        return True
    origin = headers["Origin"].partition("://")[2].lower()
    hosts = [headers[name].lower() for name in ("Host", "X-Forwarded-Host") if name in headers]
    if origin in hosts or _split(origin)[0] in settings.hosts():
        return True
    # A proxy may have replaced Host. Before another origin may send this header, or JSON as Dash
    # does, its browser asks for leave in a CORS preflight, and never gets it.
    is_callback = request.path == CALLBACKS and request.is_json
    return headers.get("X-Requested-With") == "graphvar" or (is_callback and _is_proxied())


def _is_proxied() -> bool:
    headers = request.headers
    if any(name in headers for name in _PROXY_HEADERS):
        return True
    # nginx adds none of those by itself, but it replaces the browser's "keep-alive".
    is_browser = headers.get("User-Agent", "").startswith("Mozilla/")
    return is_browser and headers.get("Connection", "").lower() != "keep-alive"


def _split(host: str) -> tuple[str, str]:
    """Return a host's name and its port.

    >>> _split("Lab.example.:8050"), _split("[::1]")
    (('lab.example', '8050'), ('::1', ''))
    """
    name, colon, port = host.lower().rpartition(":")
    if not colon or not port.isdigit():
        name, port = host.lower(), ""
    return name.strip("[]").removesuffix("."), port


@functools.lru_cache(64)
def _as_address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None
