"""What every response gets: security headers, compression, and a rule for caches."""

import functools
import gzip
import zlib
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import flask
from dash import Dash
from flask import request

from graphvar.web.shared.home import mirroring_home

SMALLEST_COMPRESSED = 1000
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    # An address can hold a link's token.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
}
# Mantine and the grid both write styles into the page. The app evaluates no text, but tools
# that drive a browser do when they wait for a number on it.
_POLICY = (
    "default-src 'self'; script-src 'self' 'unsafe-eval' {}; "
    "style-src 'self' 'unsafe-inline'; worker-src blob:; "
    "img-src 'self' data: blob:; font-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'"
)


def finish(app: Dash, response: flask.Response) -> flask.Response:
    response.headers.update(_HEADERS)
    policy = _POLICY
    # A notebook shows its view in a frame, from an origin that the server cannot know.
    if not mirroring_home():
        response.headers["X-Frame-Options"] = "SAMEORIGIN"
        policy += "; frame-ancestors 'self'"
    if response.mimetype == "text/html":
        response.headers["Content-Security-Policy"] = policy.format(" ".join(app.csp_hashes()))
    # Only a file with its version in its name is given a lifetime.
    if immutable := bool(response.cache_control.max_age):
        response.cache_control.immutable = True
        response.cache_control.public = not response.cache_control.private
    elif not response.get_etag()[0]:
        response.cache_control.no_store = True
    response.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"] and response.status_code == 200:
        _compress(response, immutable and not response.cache_control.private)
    return response


def _compress(response: flask.Response, is_static: bool) -> None:
    if response.direct_passthrough or response.mimetype == "application/octet-stream":
        return
    if response.is_streamed:
        response.response = _compressed_stream(response.response)
    elif len(content := response.get_data()) < SMALLEST_COMPRESSED:
        return
    else:
        response.set_data(_compressed_once(content) if is_static else gzip.compress(content, 1))
    response.content_encoding = "gzip"


@functools.lru_cache(48)
def _compressed_once(content: bytes) -> bytes:
    return gzip.compress(content, 4)


def _compressed_stream(lines: Any) -> Iterator[bytes]:
    """Each line is flushed, so that it arrives at once."""
    packer = zlib.compressobj(1, wbits=31)
    with closing(lines):
        for line in lines:
            yield packer.compress(line.encode()) + packer.flush(zlib.Z_SYNC_FLUSH)
    yield packer.flush()
