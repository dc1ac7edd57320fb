"""A real server with three workers stays under 2 GB, whatever small requests ask of it."""

import gzip
import io
import json
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import sparse

from tests.serving import GRAPHVAR, Server
from tests.web.memory.sampling import sampled
from tests.web.visitor import Visitor

CAP = 2048
pytestmark = [
    pytest.mark.service,
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells shared pages apart"),
]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    # A busy machine must not turn a wait into a refusal.
    settings = {"server_mb": CAP, "wait_seconds": 600}
    with Server(GRAPHVAR, tmp_path_factory.mktemp("cap"), "--workers", "3", **settings) as running:
        yield running


@pytest.fixture(autouse=True)
def _stays_under_the_cap(server):
    with sampled(0.4, server) as samples:
        yield
    assert max(samples, default=0) <= CAP


def together(count, work):
    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(work, range(count)))


def many_lines():
    return gzip.compress(b"1 2\n" * 20_000_000, 1)


def zipped():
    with zipfile.ZipFile(
        packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as file:
        file.writestr("links.csv", b"1,2\n" * 20_000_000)
    return packed.getvalue()


def empty_matrix():
    sparse.save_npz(packed := io.BytesIO(), sparse.coo_array((5_000_000,) * 2))
    return packed.getvalue()


@pytest.mark.parametrize(
    "make",
    [
        lambda: b"*Vertices 5000000\n*Edges\n1 2\n",
        lambda: b"%%MatrixMarket matrix coordinate pattern general\n5000000 5000000 1\n1 2\n",
        lambda: gzip.compress(b'{"nodes": [' + b"{}," * 8_000_000 + b'{}], "links": []}', 1),
        empty_matrix,
        many_lines,
        zipped,
    ],
    ids=["Pajek", "Matrix Market", "JSON", "npz", "gzip", "zip"],
)
def test_a_small_file_that_could_never_be_read_is_refused_with_the_cause(server, make):
    answer = json.loads(Visitor(server.address).read("_graphvar/files?name=graph", make()))
    assert answer["error"].startswith("Reading this file would take")
    assert answer["error"].endswith("of its 2 GB.")


def test_so_is_an_attachment(server):
    visitor = Visitor(server.address)
    scene, file = visitor.open("karate"), visitor.read("_graphvar/attachments", many_lines())
    fields = {"graph": scene["id"], "sets": json.loads(file) | {"options": {}}}
    answer = json.loads(visitor.read("_graphvar/attachments/sets", fields))
    assert answer["error"].startswith("Reading this file would take")


def test_ten_visitors_open_one_large_graph_together(server):
    pages = together(10, lambda _: Visitor(server.address).page("graph=rgg&n=200000"))
    assert all('"value":200000' in page and "could not be used" not in page for page in pages)


def test_factorisations_that_do_not_fit_together_take_turns_and_give_way(server):
    def one_link(number):
        visitor, rows = Visitor(server.address), 400 - number
        mass = np.zeros(len(visitor.open("grid", rows=rows, columns=400)["labels"]))
        # The middle of a large grid, where a link's resistance is that of the infinite one: 1/2.
        mass[[200 * 400 + 200, 200 * 400 + 201]] = 1
        return visitor.measure(mass)

    assert together(4, one_link) == pytest.approx([1 / 2 / 4] * 4, rel=1e-4)
