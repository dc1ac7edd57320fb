"""Take the arrays out of NumPy and MATLAB files. Nothing is ever unpickled."""

import io
import math
import re
import tokenize
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib import format as npy
from scipy import sparse

from graphvar.errors import FormatError
from graphvar.formats.input import limits
from graphvar.formats.input.archives import Members, member, members_of, refusing_damage
from graphvar.formats.input.converters import converted
from graphvar.formats.input.text import storable

_HEADER_BYTES = 2**14
# What SciPy saves of each kind of sparse matrix, beside its data and its shape.
_SPARSE_PARTS = ("indptr", "indices", "row", "col", "coords", "offsets", "format", "_is_array")


def array_format(data: bytes, members: Members | None, name: str) -> str | None:
    """Return "numpy" or "matlab" for a file of arrays. MATLAB's version 4 has no mark."""
    if data.startswith(b"\x93NUMPY") or (members and all(n.endswith(".npy") for n in members)):
        return "numpy"
    is_version_4 = (
        name.lower().endswith(".mat") and data[:4].count(0) > 1 and data[12:15] == bytes(3)
    )
    return "matlab" if data.startswith(b"MATLAB 5.0 MAT") or is_version_4 else None


def arrays_in(data: bytes, kind: str) -> dict[str, Any]:
    """Return the arrays by name, dense or in COO form. One of Python objects is None."""
    members = members_of(converted(data, "MATLAB file") if kind == "matlab" else data)
    with refusing_damage("MATLAB" if kind == "matlab" else "NumPy"):
        try:
            members = {"array": member(data)} if members is None else members
            reads = {storable(n).removesuffix(".npy").lstrip("/"): members[n] for n in members}
            prefixes = [name.removesuffix("shape") for name in reads if name.endswith("shape")]
            entries = {prefix + part for prefix in prefixes for part in ("data", "indices", "row")}
            arrays = {
                name: _dense(read, limits.LINKS if name in entries else limits.CELLS)
                for name, read in reads.items()
            }
            for prefix in prefixes:
                parts = [part for part in _SPARSE_PARTS if prefix + part in arrays]
                if parts and f"{prefix}data" in arrays:
                    found = {part: arrays.pop(prefix + part) for part in (*parts, "data", "shape")}
                    arrays[re.sub(r"[._/]$", "", prefix) or "matrix"] = _sparse(found)
        except (TypeError, LookupError, AttributeError, SyntaxError, tokenize.TokenError):
            raise ValueError from None
    return arrays


def _dense(read: Callable[[int | None], bytes], limit: limits.Limit) -> Any:
    """Read the header first, so that an array past the limit is not even unpacked."""
    opening = io.BytesIO(read(_HEADER_BYTES))
    is_first = npy.read_magic(opening) == (1, 0)
    # NumPy warns of a header that Python 2 wrote.
    with warnings.catch_warnings(action="ignore"):
        header = (npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0)(opening)
    shape, by_columns, dtype = header
    if dtype.hasobject:
        return None
    limit.admit(math.prod(max(1, abs(side)) for side in shape))
    cells = np.frombuffer(read(None), dtype, math.prod(shape), opening.tell())
    return cells.reshape(shape, order="F" if by_columns else "C")


def _sparse(parts: dict[str, Any]) -> Any:
    shape, data = tuple(parts["shape"].tolist()), parts["data"]
    limits.NODES.admit(max(shape))
    if data.dtype.kind == "c":
        raise FormatError("The matrix is complex, and weights must be real. Save its magnitudes.")
    data = data.astype(float)
    if "offsets" in parts:
        return sparse.dia_array((data, parts["offsets"]), shape).tocoo()
    if "indptr" not in parts:
        ends = parts["coords"] if "coords" in parts else (parts["row"], parts["col"])
        return sparse.coo_array((data, tuple(ends)), shape)
    kind = parts["format"].astype(str).item() if "format" in parts else "csr"
    make = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[kind]
    # SciPy's compiled code trusts the indices.
    if (np.diff(parts["indptr"].astype(np.int64)) < 0).any():
        raise ValueError
    matrix = make((data, parts["indices"], parts["indptr"]), shape)
    matrix.check_format(full_check=True)
    return matrix.tocoo()
