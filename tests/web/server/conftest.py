import sys

import pytest

from tests.serving import GRAPHVAR, Server

# CPython's select() on Windows takes 512 sockets, and there is no poll().
AS_ON_WINDOWS = """
import select, sys
from graphvar.cli import main
from graphvar.web.server import serving

def limited(read, write, error, seconds, real=select.select):
    if max(len(read), len(write), len(error)) > 512:
        raise ValueError("too many file descriptors in select()")
    return real(read, write, error, seconds)

select.select = limited
del select.poll
serving._serve_with_gunicorn = serving._serve_with_waitress
sys.exit(main())
"""


@pytest.fixture(scope="session", params=["gunicorn", "waitress"])
def either_server(request, tmp_path_factory):
    command = [sys.executable, "-c", AS_ON_WINDOWS]
    if request.param == "gunicorn":
        # As few open files as macOS allows by default.
        command = ["sh", "-c", 'ulimit -Sn 256; exec "$@"', "sh", *GRAPHVAR]
    folder = tmp_path_factory.mktemp(request.param)
    with Server(command, folder, upload_mb=1, hosts="Listed.example") as running:
        yield running
