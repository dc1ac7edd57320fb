"""NumPy and MATLAB files."""

import gzip

import numpy as np
import pytest
from scipy import sparse

import graphvar as gv
from graphvar.errors import AmbiguityError
from tests.formats.helpers import links, mat, notes, npy, parse, saved, zipped

A = np.array([[0, 2, 0, 0], [2, 0, 3, 0], [0, 3, 0, 0], [0, 0, 0, 0]], dtype=float)
CSR = sparse.csr_array(A)
POINTS = np.array([[0, 5], [1, 6], [2, 7], [3, 9]])
NAMES = ["Ash", "Elm", "Oak", "Willow"]
PARTS = {f"adj_{part}": getattr(CSR, part) for part in ("data", "indices", "indptr", "shape")}
MATRICES = {
    "npy": npy(A),
    "by columns, big-endian": npy(np.asfortranarray(A, ">i2")),
    "one triangle, half precision": npy(np.triu(A).astype(np.float16)),
    "a stack of one": npy(A[None]),
    "NaN diagonal": npy(A + np.diag([np.nan, np.inf, -np.inf, 1])),
    "Matrix Market with NaN": b"%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n"
    b"1 1 Inf\n2 1 2\n3 2 .3D1\n4 1 NaN\n",
    "gzipped": gzip.compress(npy(A)),
    "npz": saved(np.savez_compressed, A=A, features=np.ones((4, 7)), about=np.array([{}])),
    "parts of a sparse matrix": saved(np.savez, **PARTS),
    **{
        kind: saved(sparse.save_npz, CSR.asformat(kind))
        for kind in ("csr", "csc", "coo", "bsr", "dia")
    },
    "MATLAB": mat({"file": A, "n": 4, "xy": POINTS}),
    "MATLAB, compressed": mat({"A": CSR, "group": CSR[:, :2]}, do_compression=True),
    "SuiteSparse": mat({"Problem": {"title": "A path", "A": CSR, "Zeros": CSR * 0, "id": 7}}),
    "in a zip": zipped({"notes.txt": "About it", "brain.mat": mat({"A": A})}),
}


@pytest.mark.parametrize("name", MATRICES)
def test_each_way_to_save_a_matrix_gives_that_matrix(name):
    assert np.array_equal(parse(MATRICES[name]).weights.toarray(), A)


def test_nodes_are_numbered_as_the_program_numbers_them():
    assert parse(npy(A)).nodes == ("0", "1", "2", "3")
    assert parse(mat({"A": CSR}, format="4"), "old.mat").nodes == ("1", "2", "3", "4")


@pytest.mark.parametrize(
    "content",
    [
        saved(np.savez, W=A, labels=NAMES, pos=POINTS, age=[5, 6, 7, 8]),
        mat({"W": A, "regions": np.array(NAMES, object), "coor": POINTS.T, "age": [5, 6, 7, 8]}),
        mat(
            {"Problem": {"A": CSR, "aux": {"nodename": NAMES, "coord": POINTS, "age": range(5, 9)}}}
        ),
    ],
    ids=["npz", "cells", "SuiteSparse"],
)
def test_labels_coordinates_and_values_beside_a_matrix_describe_its_nodes(content):
    network = parse(content)
    assert (list(network.nodes), network.attributes["age"]) == (NAMES, (5, 6, 7, 8))
    assert np.array_equal(network.positions, POINTS)


ROWS = [(10, 11, 2.5), (11, 12, 1), (12, 10, 4), (12, 13, 1)]


@pytest.mark.parametrize(
    "content",
    [
        npy(ROWS),
        npy(np.array(ROWS, [("from", "U2"), ("to", "S2"), ("weight", float)])),
        saved(np.savez, edge_index=np.array(ROWS, int).T[:2], edge_weight=np.array(ROWS).T[2]),
        mat({"edges": ROWS}),
    ],
    ids=["rows", "records", "two rows", "MATLAB"],
)
def test_an_array_of_links_reads_as_an_edge_list(content):
    assert links(content) == {tuple(sorted((str(u), str(v)))): weight for u, v, weight in ROWS}


def test_nan_off_the_diagonal_is_skipped_and_counted():
    content = npy(np.where(A == 3, np.nan, A))
    assert links(content) == {("0", "1"): 2}
    assert "Skipped 2 missing values" in notes(content)


SEVERAL = mat({"sc": A, "fc": 2 * A})


@pytest.mark.parametrize(
    ("content", "options", "total"),
    [
        (saved(np.savez, sc=A, fc=2 * A), {"part": "fc"}, 10),
        (SEVERAL, {"part": "sc"}, 5),
        (zipped({"a.mat": SEVERAL, "readme.txt": "About"}), {"part": "a.mat/fc"}, 10),
        (npy([[1, 2, 5], [2, 3, 6], [3, 1, 7]]), {"format": "edgelist"}, 18),
        (npy([[1, 2, 5], [2, 3, 6], [3, 1, 7]]), {"format": "matrix"}, 13),
        (npy(np.full((5, 2), 0.5)), {"bipartite": True}, 5),
    ],
    ids=range(6),
)
def test_a_doubt_is_a_question_that_its_option_settles(content, options, total):
    with pytest.raises(AmbiguityError) as question:
        parse(content)
    assert question.value.options == tuple(options)
    assert parse(content, **options).total_weight == total


BAD_INDEX = saved(np.savez, **PARTS | {"adj_indices": CSR.indices + 90})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (npy(np.array([{"a": 1}])), "pickle"),
        (npy(np.stack([A] * 3)), "stack of matrices, 3 by 4 by 4"),
        (mat({"A": np.dstack([A] * 3)}), "stack of matrices"),
        (npy(A * 1j), "complex"),
        (npy([1, 2, 3]), "neither a matrix nor a list of links"),
        (npy(np.where(A == 3, np.inf, A)), "Row 1, column 2.*not a finite"),
        (npy(A)[:-9], "damaged or cut short"),
        (npy(A).replace(b"(4, 4)", b"(4, 4 "), "damaged or cut short"),
        (BAD_INDEX, "damaged or cut short"),
        (mat({"A": CSR})[:-9], "damaged or cut short"),
        (mat({}), "holds no matrix"),
        (b"MATLAB 7.3 MAT-file" + bytes(600), "7.3.*-v7"),
    ],
    ids=range(12),
)
def test_a_bad_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(gv.FormatError, match=cause):
        parse(content)
