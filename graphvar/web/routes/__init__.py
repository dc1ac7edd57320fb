"""The requests that the pages' scripts make. They are private, and change with the scripts.

These are plain routes, not callbacks, because they carry raw bytes, stream, or are cancelled.
"""

from collections.abc import Sequence

import flask
from werkzeug.exceptions import RequestEntityTooLarge

from graphvar.errors import GraphvarError
from graphvar.web.errors import ExpiredError, UnavailableError
from graphvar.web.routes.files import files
from graphvar.web.routes.graphs import graphs
from graphvar.web.routes.jobs import job_routes
from graphvar.web.routes.keeping import keeping_routes
from graphvar.web.routes.mirror import mirror
from graphvar.web.routes.pages import page_routes
from graphvar.web.shared.page import Page, jobs_of
from graphvar.web.shared.sources.uploads import too_large_upload


def routes_for(pages: Sequence[Page]) -> flask.Blueprint:
    """Return the routes that all pages share, with their jobs and with their own routes."""
    routes = flask.Blueprint("graphvar", __name__)
    own = [page.routes for page in pages if page.routes]
    shared = [page_routes(pages), keeping_routes(pages), job_routes(jobs_of(pages))]
    for part in files, graphs, mirror, *shared, *own:
        routes.register_blueprint(part)
    routes.register_error_handler(GraphvarError, _refuse)
    routes.register_error_handler(RequestEntityTooLarge, _refuse_size)
    return routes


def _refuse(error: GraphvarError) -> tuple[dict[str, str], int]:
    if isinstance(error, UnavailableError):
        return {"error": str(error)}, 503
    return {"error": str(error)}, 404 if isinstance(error, ExpiredError) else 422


def _refuse_size(error: RequestEntityTooLarge) -> tuple[dict[str, str], int]:
    return {"error": too_large_upload()}, 413
