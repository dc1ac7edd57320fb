"""Refuse what the pages never send to Dash, and answer a crash with a sentence."""

from collections.abc import Callable, Iterable
from typing import Any

from dash import Dash
from dash.exceptions import DependencyException
from flask import request
from werkzeug.exceptions import HTTPException, NotFound, RequestEntityTooLarge

from graphvar.errors import GraphvarError
from graphvar.formats.input.json_text import parse_json
from graphvar.web.bridge import CALLBACKS
from graphvar.web.errors import FAILED, log_fault
from graphvar.web.shared.sources.uploads import too_large_upload

MAX_CALLBACK_BYTES = 2**20
_FIELDS = {"output", "outputs", "inputs", "state", "changedPropIds", "parsedChangedPropsIds"}
_NO_SUCH_SCRIPT = DependencyException, FileNotFoundError
_NOT_OURS = {"error": "This is not a request that the page makes."}


def refuse_crafted_callback(app: Dash) -> tuple[dict[str, str], int] | None:
    if request.path != CALLBACKS:
        return None
    if (request.content_length or 0) > MAX_CALLBACK_BYTES:
        return _NOT_OURS, 413
    # Dash would unpack a compressed body, of any size.
    if request.content_encoding:
        return _NOT_OURS, 400
    try:
        body = parse_json(request.get_data(as_text=True))
        declared = app.callback_map[body["output"]]
        fits = "callback" in declared and body.keys() <= _FIELDS and request.is_json
        fits &= all(len(body.get(side, [])) == len(declared[side]) for side in ("inputs", "state"))
    except (GraphvarError, KeyError, TypeError):
        fits = False
    return None if fits else (_NOT_OURS, 400)


def answer_fault(error: Exception) -> Any:
    if isinstance(error, RequestEntityTooLarge):
        return {"error": too_large_upload()}, 413
    if isinstance(error, HTTPException):
        return error
    # Dash does not know the script, or the image leaves it out, as it does source maps.
    if request.path.startswith("/_dash-component-suites/") and isinstance(error, _NO_SUCH_SCRIPT):
        return NotFound()
    log_fault(f"A request to {request.endpoint} failed", error)
    # A callback's values are taken on trust, so a crash there is most likely from a crafted one.
    return (_NOT_OURS, 400) if request.path == CALLBACKS else ({"error": FAILED}, 500)


def under_prefix(application: Callable[..., Any], prefix: str) -> Callable[..., Any]:
    """Serve a path with the prefix or without it, since a proxy may or may not strip it."""

    def serve(environ: dict[str, Any], start: Callable[..., Any]) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if f"{path}/" == prefix and path:
            query = environ.get("QUERY_STRING")
            start(
                "308 Permanent Redirect", [("Location", f"{prefix}?{query}" if query else prefix)]
            )
            return []
        if path.startswith(prefix):
            environ["PATH_INFO"] = path[len(prefix) - 1 :]
        return application(environ, start)

    return serve
