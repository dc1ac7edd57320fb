"""Build the Dash app."""

from pathlib import Path

from dash import Dash

from graphvar.web.routes import routes
from graphvar.web.routes.files import MOST_UPLOAD_BYTES
from graphvar.web.shell import INDEX, shell
from graphvar.web.store import Store
from graphvar.web.workbench import add_callbacks


def create_app() -> Dash:
    # A wheel carries pages/ and assets/ inside the package. In a checkout they lie beside it.
    package = Path(__file__).parents[1]
    home = package if (package / "assets").is_dir() else package.parent
    app = Dash(
        __name__,
        use_pages=True,
        pages_folder=str(home / "pages"),
        assets_folder=str(home / "assets"),
        title="graphvar",
        update_title=None,
        index_string=INDEX,
        hooks={"callback_resolved": "graphvar.server.reportFailedCallback"},
        health_endpoint="healthz",
        # A page's components exist only while it is shown.
        suppress_callback_exceptions=True,
    )
    app.layout = shell()
    add_callbacks(app)
    app.server.config["MAX_CONTENT_LENGTH"] = MOST_UPLOAD_BYTES
    Store().attach(app.server)
    app.server.register_blueprint(
        routes, url_prefix=f"{app.config.routes_pathname_prefix}_graphvar"
    )
    return app
