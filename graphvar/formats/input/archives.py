"""Take files out of gzip, bzip2, xz, zip and tar. Nothing is written to disk."""

import bz2
import contextlib
import functools
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from graphvar.errors import FormatError, GraphvarError
from graphvar.formats.input import limits
from graphvar.utils.memory import reserve

#: The files in an archive by name. A call unpacks the first so many bytes, or for None all.
Members = dict[str, Callable[[int | None], bytes]]

_COMPRESSORS: dict[bytes, tuple[str, Callable[[io.BytesIO], Any]]] = {
    rb"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh[1-9]1AY&SY": ("bzip2", bz2.open),
    rb"\xfd7zXZ\x00": ("xz", lzma.open),
}
# What macOS and Windows add to a folder unasked.
_LITTER = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|Thumbs\.db$|desktop\.ini$)")
_DAMAGE = (
    OSError, EOFError, ValueError, OverflowError, zlib.error, lzma.LZMAError,
    zipfile.BadZipFile, tarfile.TarError, RecursionError, MemoryError,
)  # fmt: skip
_CHUNK = 2**22
_CHUNKS_HELD = 16


def decompressed(data: bytes) -> bytes | None:
    """Return the content of a compressed file, or None if this is not one."""
    for magic, (kind, opener) in _COMPRESSORS.items():
        if re.match(magic, data):
            return _read_within_limit(lambda: opener(io.BytesIO(data)), kind)  # noqa: B023
    return None


def members_of(data: bytes) -> Members | None:
    """Return the files in a zip or tar archive, or None if this is not one."""
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        members = _in_zip(data)
    elif data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:257]:
        members = _in_tar(data)
    else:
        return None
    return {name: read for name, read in members.items() if not _LITTER.search(name)}


def member(content: bytes | memoryview) -> Callable[[int | None], bytes]:
    return lambda most: bytes(content[:most])


def _in_zip(data: bytes) -> Members:
    # Each member has such a record, and listing millions of them would take long.
    limits.MEMBERS.check(data.count(b"PK\x01\x02"))
    with refusing_damage("zip"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    files = [info for info in archive.infolist() if not info.filename.endswith("/")]
    limits.UNPACKED_BYTES.check(sum(info.file_size for info in files))

    def read(info: zipfile.ZipInfo, most: int | None) -> bytes:
        if info.flag_bits & 1:
            raise FormatError("The zip file has a password. Unpack it first.")
        # zipfile unpacks its other methods with no bound, whatever size the archive declares.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FormatError("The zip file uses a rare kind of compression. Unpack it first.")
        if most is None:
            return _read_within_limit(lambda: archive.open(info), "zip")
        with refusing_damage("zip"), archive.open(info) as stream:
            return stream.read(most)

    return {info.filename: functools.partial(read, info) for info in files}


def _in_tar(data: bytes) -> Members:
    members: Members = {}
    with refusing_damage("tar"), tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for count, info in enumerate(archive, start=1):
            limits.MEMBERS.check(count)
            if info.isfile() and not info.issparse():
                content = memoryview(data)[info.offset_data : info.offset_data + info.size]
                members[info.name] = member(content)
    return members


def _read_within_limit(opener: Callable[[], Any], kind: str) -> bytes:
    """A large stream is measured first and read again, so a bomb is refused in little memory."""
    chunks: list[bytes] = []
    size = 0
    with refusing_damage(kind):
        with opener() as stream:
            while chunk := stream.read(_CHUNK):
                size += len(chunk)
                limits.UNPACKED_BYTES.check(size)
                if len(chunks) < _CHUNKS_HELD:
                    chunks.append(chunk)
                # xz may keep all that it has unpacked.
                reserve(limits.READING, size if kind == "xz" else sum(map(len, chunks)))
        limits.UNPACKED_BYTES.admit(size)
        if size == sum(map(len, chunks)):
            return b"".join(chunks)
        chunks.clear()
        with opener() as stream:
            return stream.read(size)


@contextlib.contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    try:
        yield
    except GraphvarError:
        raise
    except (*_DAMAGE, NotImplementedError):
        raise FormatError(
            f"This {kind} file is damaged or cut short. Download or pack it again."
        ) from None
