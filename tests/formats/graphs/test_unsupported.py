"""Known formats that cannot be read are refused by name, and their look-alikes are read."""

import gzip
import struct

import networkx as nx
import pytest

import graphvar as gv
from tests.formats.helpers import parse, zipped

SHAPE = b"\0\0\x27\x0a" + bytes(96)
FILES = [
    ("OBJ", "# made up\nmtllib a.mtl\no Tile\nv 0 0 0\nv 1 0 0\nv 0 1.5 0\nf 1 2 3\n"),
    ("OFF", "OFF\n# made up\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"),
    ("PLY", b"ply\nformat binary_little_endian 1.0\nend_header\n\0\1"),
    ("STL", "solid tile\n facet normal 0 0 1\n"),
    ("STL", b"solid".ljust(80) + struct.pack("<I", 2) + bytes(100)),
    ("VTK", "# vtk DataFile Version 3.0\ntile\nASCII\n"),
    ("Gmsh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"),
    ("shapefile", zipped({"a.shp": SHAPE, "a.shx": SHAPE, "a.dbf": b"\3", "a.prj": "GEOGCS"})),
    ("GeoJSON", '{"type": "FeatureCollection", "features": []}'),
    ("TopoJSON", '{"type": "Topology", "objects": {}, "arcs": []}'),
    ("OpenStreetMap", '<?xml version="1.0"?><osm><node id="1"/></osm>'),
    ("HDF5", b"\x89HDF\r\n\x1a\n" + bytes(9)),
    ("Parquet", b"PAR1\x15\4"),
    ("RDS", gzip.compress(b"X\n\0\0\0\3")),
    ("Stata", b"<stata_dta><header>\0"),
    ("SQLite", b"SQLite format 3\0"),
    ("graph-tool", gzip.compress("⛾ gt".encode() + b"\1\0")),
    ("Zstandard", b"\x28\xb5\x2f\xfd\0"),
    ("graph6", nx.to_graph6_bytes(nx.petersen_graph())),
    ("graph6", nx.to_graph6_bytes(nx.petersen_graph(), header=False)),
    ("sparse6", nx.to_sparse6_bytes(nx.petersen_graph(), header=False)),
    ("MATPOWER", "function mpc = case2\nmpc.branch = [\n1 2 0.1;\n];\n"),
    ("Newick", "(a:0.1,b:0.2,\n(c:0.3,d:0.4):0.5);\n"),
    ("Harwell-Boeing", "A tile    TILE\n   4   1   1   2\nRSA       3    3    2    0\n"),
    ("TGF", "1 Ash\n2 Elm\n#\n1 2\n"),
]


@pytest.mark.parametrize(("title", "content"), FILES, ids=[title for title, _ in FILES])
def test_it_is_refused_by_name(title, content):
    with pytest.raises(gv.FormatError, match=title):
        parse(content)


@pytest.mark.parametrize(
    "text",
    [
        "v a\nv b\nv f\n",
        "v 1 2\nv 2 3\nv 3 4\n",
        "f 1 2\nv 1 3\nv f 4\n",
        "OFF ON\nON solid\nsolid ply\n",
        "(a),(b)\n(b),(c)\n(c),(d)\n",
        "a@x|b@x\nb@x|c@x\nc@x|d@x\n",
        "a\tPrinter V2000\nb\ta\nc\tb\n",
        '[{"from": 1, "to": 2, "geometry": 0}, {"from": 2, "to": 3}, {"from": 3, "to": 4}]',
    ],
)
def test_an_edge_list_with_such_words_is_read(text):
    assert parse(text).edge_count == 3
