"""Build the Dash app."""

from functools import partial
from pathlib import Path

import dash
import flask
from dash import Dash, Input

from graphvar.web import settings
from graphvar.web.bridge import tell_scripts
from graphvar.web.errors import UnavailableError
from graphvar.web.jobs.background import add_background_callbacks
from graphvar.web.jobs.processes import preload
from graphvar.web.jobs.yielding import watch_requests
from graphvar.web.memory import attach_budget
from graphvar.web.room import page as room
from graphvar.web.routes import routes_for
from graphvar.web.server import bodies, guards, origins, responses
from graphvar.web.server.bundles import BundledDash
from graphvar.web.server.shell import INDEX, shell
from graphvar.web.shared import workbench
from graphvar.web.shared.page import Page, jobs_of
from graphvar.web.store import Store, current_store


def create_app() -> Dash:
    # A wheel carries pages/ and assets/ inside the package. In a checkout they lie beside it.
    package = Path(__file__).parents[2]
    home = package if (package / "assets").is_dir() else package.parent
    app = BundledDash(
        __name__,
        use_pages=True,
        pages_folder=str(home / "pages"),
        assets_folder=str(home / "assets"),
        requests_pathname_prefix=settings.prefix(),
        routes_pathname_prefix="/",
        title="graphvar",
        update_title=None,
        index_string=INDEX,
        health_endpoint="healthz",
        # A page's components exist only while it is shown.
        suppress_callback_exceptions=True,
    )
    app.renderer = "graphvar.mount();"
    pages, address = registered_pages(), settings.redis_address()
    jobs = jobs_of(pages)
    preload(sorted({job.events.__module__ for job in jobs.values()}))
    app.layout = shell(add_background_callbacks(app, jobs, address) if address else [])
    _add_callbacks(app, pages)
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = settings.UPLOAD_MB() * settings.MEGABYTE
    server.before_request(origins.refuse_other_sites)
    server.before_request(bodies.measure_body)
    Store().attach(server)
    watch_requests(server)
    attach_budget(server)
    routes = routes_for(pages)
    room.attach(server, routes, app.bundle_addresses)
    server.register_blueprint(routes, url_prefix="/_graphvar")
    server.add_url_rule("/readyz", "readiness", _readiness)
    server.before_request(partial(guards.refuse_crafted_callback, app))
    server.register_error_handler(Exception, guards.answer_fault)
    server.after_request(partial(responses.finish, app))
    server.wsgi_app = guards.under_prefix(server.wsgi_app, settings.prefix())
    return app


def registered_pages() -> list[Page]:
    """Return what the files in pages/ have registered. Dash imports them when an app is made."""
    return [entry["page"] for entry in dash.page_registry.values()]


def _readiness() -> flask.Response:
    try:
        current_store().check()
    except UnavailableError:
        return flask.Response("The store cannot be used.", 503, mimetype="text/plain")
    return flask.Response("OK", mimetype="text/plain")


def _add_callbacks(app: Dash, pages: list[Page]) -> None:
    workbench.add_callbacks(app)
    # Dash takes one such callback for each input, however many pages have that control.
    for control in sorted({control for page in pages for control in page.controls()}):
        tell_scripts(app, "control", Input(control.id, control.prop))
    for page in pages:
        if page.add_callbacks:
            page.add_callbacks(app)
