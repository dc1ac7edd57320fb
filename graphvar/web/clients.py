"""Where a request comes from, for limits that one client must not get around."""

import ipaddress

from flask import request

from graphvar.web import settings


def client_address() -> str:
    """Return the client's address, which a whole class may share. It must not be stored.

    Anyone can write X-Forwarded-For, so only the entries of the host's own proxies count.
    """
    forwarded = request.headers.get("X-Forwarded-For", "").replace(",", " ").split()
    text = [*forwarded, request.remote_addr or ""][-1 - settings.proxies() :][0]
    # Some proxies add the port.
    if text.count(":") == 1 or "]:" in text:
        text = text.rpartition(":")[0]
    try:
        address = ipaddress.ip_address(text.strip("[]"))
    except ValueError:
        return ""
    if address.version == 4:
        return str(address)
    # One machine can take any address of its /64.
    return str(address.ipv4_mapped or ipaddress.ip_network((address.packed, 64), strict=False))
