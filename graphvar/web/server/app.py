"""Build the Dash app."""

from functools import partial
from pathlib import Path

from dash import Dash

from graphvar.web import settings
from graphvar.web.jobs.background import add_background_callbacks
from graphvar.web.jobs.courtesy import watch_requests
from graphvar.web.routes import routes
from graphvar.web.server import guards, responses
from graphvar.web.server.bundles import BundledDash
from graphvar.web.server.shell import INDEX, shell
from graphvar.web.shared.workbench import add_callbacks
from graphvar.web.store import Store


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
        hooks={"callback_resolved": "graphvar.callbackResolved"},
        health_endpoint="healthz",
        # A page's components exist only while it is shown.
        suppress_callback_exceptions=True,
    )
    address = settings.redis_address()
    app.layout = shell(add_background_callbacks(app, address) if address else [])
    add_callbacks(app)
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = settings.UPLOAD_MB() * settings.MEGABYTE
    Store().attach(server)
    watch_requests(server)
    server.register_blueprint(routes, url_prefix="/_graphvar")
    server.before_request(partial(guards.refuse_crafted_callback, app))
    server.register_error_handler(Exception, guards.answer_fault)
    server.after_request(partial(responses.finish, app))
    server.wsgi_app = guards.under_prefix(server.wsgi_app, settings.prefix())
    return app
