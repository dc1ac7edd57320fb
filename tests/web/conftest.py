import flask
import pytest

from graphvar.web.routes import routes
from graphvar.web.store import Store


@pytest.fixture
def client(tmp_path, monkeypatch):
    # A job's process opens the store for itself.
    for folder in "GRAPHVAR_CACHE_DIR", "GRAPHVAR_DATA_DIR":
        monkeypatch.setenv(folder, str(tmp_path))
    server = flask.Flask(__name__)
    server.config["MAX_CONTENT_LENGTH"] = 100_000
    server.register_blueprint(routes)
    Store(tmp_path).attach(server)
    with server.app_context():
        yield server.test_client()
