"""Files past a limit are refused by the real command, which is given too little memory for them."""

import gzip
import os
import struct
import subprocess
import sys
import zipfile
import zlib

import numpy as np
import pytest
from scipy import sparse

import graphvar as gv
from graphvar.formats.input import limits
from tests.formats.helpers import mat, npy, parse, saved, workbook, zipped

resource = pytest.importorskip("resource", reason="this system has no memory caps")
MB = 2**20
# Python, NumPy and SciPy take about half of this before any file is opened.
MEMORY_CAP = 700 * MB
BANNER = b"%%MatrixMarket matrix coordinate pattern general\n"


def sparse_file(path):
    with path.open("wb") as file:
        file.truncate(513 * MB)


def zip_bomb(path):
    archive = zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("links.txt", "w") as member:
        for _ in range(513):
            member.write(b"a b\n" * (MB // 4))


def entity_bomb():
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
    return f'<!DOCTYPE g [<!ENTITY e0 "ha">{entities}]><graphml>&e12;</graphml>'.encode()


def own_attributes():
    return ('{"nodes": [' + ",".join(f'{{"id":{i},"a{i}":1}}' for i in range(8000)) + "]}").encode()


def npy_header(*shape):
    about = {"descr": "|u1", "fortran_order": False, "shape": shape}
    return saved(np.lib.format.write_array_header_1_0, about)


def npz_of_zeros(path):
    archive = zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("A.npy", "w") as member:
        member.write(npy_header(20 * 1024, 20 * 1024))
        for _ in range(400):
            member.write(bytes(MB))


def mat_bomb(megabytes, declared):
    """Return a compressed variable of so many zeros, whose tag declares so many."""
    plain, packer = mat({"A": np.zeros((1, 8), np.uint8)}), zlib.compressobj(1)
    opening = bytearray(plain[128:-8])
    opening[4:8] = struct.pack("<I", declared * MB + len(opening) - 8)
    opening[-4:] = opening[36:40] = struct.pack("<I", megabytes * MB)
    chunks = [packer.compress(opening), *(packer.compress(bytes(MB)) for _ in range(megabytes))]
    packed = b"".join([*chunks, packer.flush()])
    return plain[:128] + struct.pack("<II", 15, len(packed)) + packed


TALL = sparse.csc_array(([1.0], ([0], [1])), (2_000_000_000, 2))
CASES = {
    "declared array": (lambda: npy_header(10**9, 10**9), "100,000,000 cells"),
    "npz of zeros": (npz_of_zeros, "100,000,000 cells"),
    "full array": (lambda: npy(np.ones((5000, 5000), bool)), "20,000,000 links"),
    "sparse npz": (lambda: saved(sparse.save_npz, TALL), "5,000,000 nodes"),
    "sparse MATLAB": (lambda: mat({"A": TALL}), "5,000,000 nodes"),
    "MATLAB bomb": (lambda: mat_bomb(600, 600), "512 MB when unpacked"),
    "MATLAB bomb that lies": (lambda: mat_bomb(800, 1), "MATLAB file needs more"),
    "declared GAL places": (lambda: b"0 4000000000 zones ID\n1 1\n2\n", "5,000,000 nodes"),
    "declared GWT places": (lambda: b"0 4000000000 zones ID\n1 2 1\n", "5,000,000 nodes"),
    "large file": (sparse_file, "512 MB"),
    "gzip bomb": (lambda: gzip.compress(b"a b\n" * MB) * 2000, "512 MB when unpacked"),
    "zip bomb": (zip_bomb, "512 MB when unpacked"),
    "entity bomb": (entity_bomb, "never expanded"),
    "declared Pajek nodes": (lambda: b"*Vertices 4000000000\n*Edges\n1 2", "5,000,000 nodes"),
    "declared matrix": (lambda: BANNER + b"4000000000 4000000000 1\n1 2", "5,000,000 nodes"),
    "declared entries": (lambda: BANNER + b"9 9 4000000000\n1 2", "20,000,000 links"),
    "lines": (lambda: gzip.compress(b"a b\n" * MB) * 25, "25,000,000 lines"),
    "one long line": (lambda: b"a," * 20 * MB, "characters on one line"),
    "attributes": (own_attributes, "node attributes"),
    "stray cell": (lambda: workbook({"Sheet": {"A1": 1, "ZZ130000": 2}}), "stray cells"),
    "far corners": (lambda: workbook({"Sheet": {"A1": 1, "XFD1048576": 2}}), "stray cells"),
}


@pytest.mark.parametrize("name", CASES)
def test_a_file_past_a_limit_gets_one_line_under_a_memory_cap(tmp_path, name):
    make, cause = CASES[name]
    path = tmp_path / "file"
    make(path) if make.__code__.co_argcount else path.write_bytes(make())
    done = subprocess.run(
        [sys.executable, "-m", "graphvar", "info", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
        # Each BLAS thread reserves address space, which would make the cap depend on the cores.
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
    assert cause in done.stderr


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"nodes": ' + "[" * 100_000, "100 levels"),
        ("graph [ " + "a [ " * 100_000, "100 levels"),
        ("<graphml>" + "<a>" * 100_000, "100 levels"),
        (gzip.compress(zipped({"a": gzip.compress(gzip.compress(b"a b"))})), "3 layers"),
        (zipped({f"{i}": "" for i in range(10_001)}), "10,000 files"),
    ],
    ids=["JSON", "GML", "XML", "wrappers", "members"],
)
def test_deep_nesting_is_refused(content, cause):
    with pytest.raises(gv.TooLargeError, match=cause):
        parse(content)


def test_brackets_in_a_name_are_not_nesting():
    name = '\\"' + "[" * 200
    assert parse(f'[["{name}", "b\\\\"]]').nodes == (name[1:], "b\\")


TRIANGLES = [
    "a b\nb c\nc a",
    ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0",
    BANNER + b"3 3 3\n1 2\n2 3\n3 1",
    "*Vertices 3\n*Edgeslist\n1 2 3\n2 3",
    "a pp b c\nb pp c",
    "3\na 2\nb c\nb 1\nc\nc 0\n",
    "0 3 zones ID\n1 2 1\n2 3 1\n3 1 1\n",
    npy(np.tri(3, k=-1)),
    npy([[1, 2], [2, 3], [3, 1]]),
    mat({"A": sparse.csc_array(np.tri(3, k=-1))}),
    '[["a", "b"], ["b", "c"], ["c", "a"]]',
    "graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 1 ] ]",
]


@pytest.mark.parametrize("limit", ["NODES", "LINKS"])
@pytest.mark.parametrize("content", TRIANGLES, ids=range(len(TRIANGLES)))
def test_each_reader_takes_the_limit_itself_and_not_one_more(monkeypatch, content, limit):
    monkeypatch.setattr(limits, limit, limits.Limit(3, "3"))
    assert parse(content).edge_count == 3
    monkeypatch.setattr(limits, limit, limits.Limit(2, "2"))
    with pytest.raises(gv.TooLargeError, match="more than 2"):
        parse(content)
