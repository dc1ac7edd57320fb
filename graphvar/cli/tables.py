"""The flag ``--tables``, which saves results in a folder as CSV."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from graphvar.errors import InputError
from graphvar.formats.writers.table import csv_text
from graphvar.utils.progress import report
from graphvar.utils.wording import counted

Table = tuple[Iterable[object], Iterable[Iterable[object]]]


def require_writable(folder: Path, names: Iterable[str], force: bool) -> None:
    """Refuse before the long work, where that can be foreseen."""
    try:
        nearest = next(path for path in (folder, *folder.parents) if path.exists())
        taken = [path for name in names if (path := folder / f"{name}.csv").exists()]
    except OSError as error:
        raise _cannot_write(folder, error) from None
    if not nearest.is_dir():
        raise InputError(f"{str(nearest)!r} is a file, but --tables takes a folder.")
    if taken and not force:
        raise InputError(f"{str(taken[0])!r} exists. Choose another folder, or add --force.")


def write_tables(folder: Path, tables: Mapping[str, Table]) -> str:
    """Return the note that says so."""
    report("Writing tables")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, table in tables.items():
            (folder / f"{name}.csv").write_bytes(csv_text(*table).encode())
    except OSError as error:
        raise _cannot_write(folder, error) from None
    return f"Wrote {counted(len(tables), 'table')} to {str(folder)!r}."


def _cannot_write(folder: Path, error: OSError) -> InputError:
    return InputError(f"Cannot write to {str(folder)!r}: {error.strerror}.")
