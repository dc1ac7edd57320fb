"""`python app.py` serves the dashboard. A WSGI server can be pointed at `app:server`."""

import sys

from graphvar.cli import main
from graphvar.web.server.app import create_app

if __name__ == "__main__":
    sys.exit(main(["serve", *sys.argv[1:]]))

# A job's process imports this file under another name, and needs no app.
if __name__ != "__mp_main__":
    app = create_app()
    server = app.server
