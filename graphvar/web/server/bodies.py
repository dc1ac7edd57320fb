"""Give every route a request whose body has a known length, within the limit."""

import tempfile
from typing import IO

import flask
from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge
from werkzeug.wsgi import get_content_length

MAX_QUERY_BYTES = 2**20
_PART = 2**16


def measure_body() -> None:
    """Werkzeug would cut a chunked body off at the limit, and pass the rest on as if whole."""
    environ, limit = request.environ, request.max_content_length
    assert limit is not None
    # Without this key, a body that ends before its stated length is an error too.
    is_terminated = environ.pop("wsgi.input_terminated", False)
    is_chunked = environ.pop("HTTP_TRANSFER_ENCODING", None)
    # HTTP/2 needs neither header.
    is_unstated = request.method == "POST" and not environ.get("CONTENT_LENGTH")
    if is_terminated and (is_chunked or is_unstated):
        environ["wsgi.input"], length = _spooled(environ["wsgi.input"], limit)
        environ["CONTENT_LENGTH"] = str(length)
    if ahead := request.headers.get("X-Query-Length", type=int):
        _take_query(ahead)
    if (request.content_length or 0) > limit:
        raise RequestEntityTooLarge


def _take_query(size: int) -> None:
    """assets/shared/server/server.js sends a query that is too long for an address in the body."""
    environ = request.environ
    length = get_content_length(environ) or 0
    if not 0 < size <= min(length, MAX_QUERY_BYTES):
        raise BadRequest("The request's query is too long.")
    request.query_string = environ["wsgi.input"].read(size)
    environ["CONTENT_LENGTH"] = str(length - size)


def _spooled(stream: IO[bytes], limit: int) -> tuple[IO[bytes], int]:
    """Return a copy and its length, up to just beyond the limit. A long one waits on disk."""
    copy = tempfile.SpooledTemporaryFile(_PART)  # noqa: SIM115

    @flask.after_this_request
    def close(response: flask.Response) -> flask.Response:
        response.call_on_close(copy.close)
        return response

    while copy.tell() <= limit:
        try:
            part = stream.read(_PART)
        except OSError:
            raise BadRequest("The request's body is cut short, or wrongly chunked.") from None
        if not part:
            break
        copy.write(part)
    length = copy.tell()
    copy.seek(0)
    return copy, length
