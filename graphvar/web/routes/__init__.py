"""The requests that the page's scripts make. They are private, and change with the scripts.

These are plain routes, not callbacks, because they carry raw bytes, stream, or are cancelled.
"""

import flask
from werkzeug.exceptions import RequestEntityTooLarge

from graphvar.errors import GraphvarError
from graphvar.web.errors import ExpiredError, UnavailableError
from graphvar.web.routes.exports import exports
from graphvar.web.routes.files import files, too_large_upload
from graphvar.web.routes.graphs import graphs
from graphvar.web.routes.jobs import jobs

routes = flask.Blueprint("graphvar", __name__)
for part in files, graphs, jobs, exports:
    routes.register_blueprint(part)


@routes.errorhandler(GraphvarError)
def _refuse(error: GraphvarError) -> tuple[dict[str, str], int]:
    return {"error": str(error)}, {ExpiredError: 404, UnavailableError: 503}.get(type(error), 422)


@routes.errorhandler(RequestEntityTooLarge)
def _refuse_size(error: RequestEntityTooLarge) -> tuple[dict[str, str], int]:
    return {"error": too_large_upload()}, 413
