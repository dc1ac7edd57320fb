import flask
import pytest

from graphvar.web.routes import routes_for
from graphvar.web.server.app import create_app, registered_pages
from graphvar.web.store import Store


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for folder in "GRAPHVAR_CACHE_DIR", "GRAPHVAR_DATA_DIR":
            patch.setenv(folder, str(tmp_path_factory.mktemp("app")))
        return create_app()


@pytest.fixture(scope="session")
def pages(app):
    return registered_pages()


@pytest.fixture
def client(pages, tmp_path, monkeypatch):
    """Return a client of the scripts' routes alone, on a new store."""
    # A job's process opens the store for itself.
    for folder in "GRAPHVAR_CACHE_DIR", "GRAPHVAR_DATA_DIR":
        monkeypatch.setenv(folder, str(tmp_path))
    server = flask.Flask(__name__)
    server.config["MAX_CONTENT_LENGTH"] = 100_000
    server.register_blueprint(routes_for(pages))
    Store(tmp_path).attach(server)
    with server.app_context():
        yield server.test_client()
