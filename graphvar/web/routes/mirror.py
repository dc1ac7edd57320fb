"""The route by which a page reports its work to the notebook that opened it."""

from typing import Any

import flask

from graphvar.web.parameters import request_fields
from graphvar.web.shared.home import mirroring_home

mirror = flask.Blueprint("mirror", __name__)


@mirror.post("/mirror")
def report() -> dict[str, Any]:
    if (home := mirroring_home()) is None:
        flask.abort(404)
    home.reported = request_fields()
    return {}
