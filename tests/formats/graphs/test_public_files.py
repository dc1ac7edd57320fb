import gzip
import json

import pytest

import graphvar as gv
from tests.cases import shared_file
from tests.formats.helpers import parse, zipped

FILES = [
    "out.opsahl-powergrid", "out.moreno_crime_crime", "CA-GrQc.txt", "asoiaf-all-edges.csv",
    "GCSPspaceoverlap3.csv", "ca-netscience.mtx", "football.gml", "netscience.gml",
    "airlines.graphml", "Java.gexf", "Les Miserables.gexf", "USAir97.net", "LondonTube.net",
    "miserables.json", "gal.cyjs", "galFiltered.sif",
]  # fmt: skip


@pytest.mark.parametrize("name", FILES)
def test_a_public_file_has_its_known_counts_packed_or_not_and_under_any_name(name):
    manifest = json.loads(shared_file("graphs/manifest.json").read_text())
    known = next(entry for entry in manifest if entry["file"] == name)
    data = shared_file(f"graphs/{name}").read_bytes()
    for content in data, gzip.compress(data), zipped({"graph.txt": data}):
        graph = parse(content)
        assert (len(graph), graph.edge_count) == (known["nodes"], known["edges"])
        assert graph.component_count == known["components"]
        assert len(graph.largest_component()) == known["largest_component"]
        assert graph.total_weight == pytest.approx(known.get("total_weight", known["edges"]))


@pytest.mark.parametrize(
    ("name", "node", "position"),
    [
        ("Les Miserables.gexf", "Valjean", [-87.93029, 6.8120565]),
        ("Java.gexf", "java.awt.Image", [703.95264, 33.184196]),
        ("USAir97.net", "Nome", [0.3965, -0.1557]),
        ("gal.cyjs", "YDL194W", [829.0592258250246, 951.6340387782302]),
    ],
)
def test_labels_and_positions_are_kept(name, node, position):
    graph = gv.read_graph(shared_file(f"graphs/{name}"))
    assert graph.positions[graph.index(node)].tolist() == position
