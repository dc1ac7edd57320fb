"""Ask a test client for what the pages ask for."""

import json

from graphvar.web.shared.scene import scene_of
from graphvar.web.shared.sources import addresses as sources

STUDY = {"distance": "geodesic", "virtual": 50, "frequency": 1, "draws": 2, "seed": 0}


def about(address):
    return {"graph": scene_of(sources.source_at(address), None)["id"], "address": address}


def run(client, name, graph, /, **fields):
    """Return a job's results as one record."""
    lines = client.post(f"/jobs/{name}", json={**graph, **fields}).text.splitlines()
    return {key: value for line in lines for key, value in json.loads(line).items()}


def attach(client, content, **options):
    return {**client.post("/attachments", data=content).json, "name": "file", "options": options}
