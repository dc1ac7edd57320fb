"""A program that turns a workbook into tab-separated sheets in JSON, and a MATLAB file into .npz.

It runs apart from graphvar, under a memory cap. calamine ends its whole process when it cannot
allocate, and two cells far apart make it ask for hundreds of gigabytes. SciPy's reader can crash
on a damaged file, and unpacks a variable of any size. Its arguments are the kind of file, the most
bytes to unpack, and the cap. If there are more bytes, it fails with their number.
"""

import contextlib
import csv
import importlib
import io
import json
import struct
import sys
import warnings
import zlib
from collections.abc import Iterator
from typing import Any

import psutil

_COMPRESSED, _HEADER_BYTES = 15, 128
_MAX_CELLS_OPENED = 1000


def cell_text(value: object) -> str:
    """Return a cell as a spreadsheet shows it, on one line, so that lines are rows."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    return " ".join(str(value).splitlines())


def sheets_of(data: bytes) -> bytes:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

    try:
        book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}
    except PasswordError:
        sys.exit("password")
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet, text = book.get_sheet_by_name(about.name), io.StringIO()
            text.write("\n" * (sheet.start or (0, 0))[0])
            rows = (map(cell_text, row) for row in sheet.to_python())
            csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
            sheets[about.name] = text.getvalue()
    return json.dumps(sheets).encode()


def declared_bytes(data: bytes) -> int:
    """Return the size of a MATLAB file's variables, from the tag that opens each."""
    tag, at, total = struct.Struct("<II" if data[126:128] == b"IM" else ">II"), _HEADER_BYTES, 0
    while data.startswith(b"MATLAB") and at + tag.size <= len(data):
        kind, size = tag.unpack_from(data, at)
        opening, at = data[at + tag.size : at + 1024], at + tag.size + size
        if kind == _COMPRESSED:
            size = tag.unpack(zlib.decompressobj().decompress(opening, tag.size))[1]
        total += size
    return total


def flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Yield the plain arrays in a variable, under the names that MATLAB would give them."""
    import numpy as np
    from scipy import sparse

    if sparse.issparse(value):
        for part in ("data", "indices", "indptr", "shape", "format"):
            yield f"{name}.{part}", getattr(value if value.format == "csc" else value.tocsc(), part)
    elif type(value) is not np.ndarray:
        return
    elif value.dtype.names:
        for i, record in enumerate(value.ravel("F")[:_MAX_CELLS_OPENED], start=1):
            for field in value.dtype.names:
                yield from flattened(f"{name}{f'({i})' * (value.size > 1)}.{field}", record[field])
    elif value.dtype.kind != "O":
        yield name, value
    elif all(getattr(cell, "size", 2) < 2 and cell.dtype.kind in "Uf" for cell in value.flat):
        texts = [cell_text(cell.item()) if cell.size else "" for cell in value.flat]
        yield name, np.array(texts).reshape(value.shape)
    else:
        for i, cell in enumerate(value.ravel("F")[:_MAX_CELLS_OPENED], start=1):
            yield from flattened(f"{name}{{{i}}}", cell)


def variables_of(data: bytes, most: int) -> bytes:
    import numpy as np
    from scipy.io import loadmat

    if (size := declared_bytes(data)) > most:
        sys.exit(str(size))
    variables, packed = loadmat(io.BytesIO(data)), io.BytesIO()
    named = (name for name in variables if not name.startswith("__"))
    arrays = dict(found for name in named for found in flattened(name, variables[name]))
    # The slash keeps a variable called "file" apart from the argument of that name.
    np.savez(packed, **{f"/{name}": array for name, array in arrays.items()})
    return packed.getvalue()


def main() -> None:
    kind, (most, cap) = sys.argv[1], map(int, sys.argv[2:])
    # The cap is on addresses, of which a library takes many more than it uses.
    importlib.import_module("python_calamine" if kind == "workbook" else "scipy.io")
    cap += psutil.Process().memory_info().vms
    # Windows has no such caps, and a lower one may already be set.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    warnings.simplefilter("ignore")
    data = sys.stdin.buffer.read()
    result = sheets_of(data) if kind == "workbook" else variables_of(data, most)
    if len(result) > most:
        sys.exit(str(len(result)))
    sys.stdout.buffer.write(result)


if __name__ == "__main__":
    main()
