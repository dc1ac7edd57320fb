"""The unit of benchmarks/page.py: a Dash page with one Cytoscape node, and nothing else."""

import sys

import dash_cytoscape as cyto
from dash import Dash
from werkzeug.serving import make_server

if __name__ == "__main__":
    app = Dash(__name__, health_endpoint="healthz")
    app.layout = cyto.Cytoscape(id="graph", elements=[{"data": {"id": "a"}}])
    server = make_server("127.0.0.1", int(sys.argv[-1]), app.server, threaded=True)
    print(f"http://127.0.0.1:{server.server_port}", flush=True)
    server.serve_forever()
