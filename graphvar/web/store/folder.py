"""Entries as files in a private folder, which any number of processes can share."""

import contextlib
import errno
import hashlib
import os
import tempfile
import threading
import time
from pathlib import Path

from graphvar.errors import InputError
from graphvar.web.errors import UnavailableError

BLOCK = 4096
# Counting the folder is slow, so a process does it after writing this share of the limit. That is
# also how far each process can overshoot.
RECOUNT = 1 / 32


class Folder:
    """An entry stays until it has gone unused for the lifetime. With none, this is a cache."""

    def __init__(
        self, path: Path, setting: str, most_bytes: int, seconds: float | None = None
    ) -> None:
        self._path, self._most, self._seconds = path, most_bytes, seconds
        self._lock, self._counted, self._written = threading.Lock(), most_bytes, 0
        try:
            self._make()
            path.chmod(0o700)
            tempfile.TemporaryFile(dir=path).close()
        except OSError as error:
            raise InputError(
                f"Cannot use {str(path)!r} ({error.strerror}). "
                f"Set {setting} to a folder that can be written."
            ) from None

    def get(self, name: str) -> bytes | None:
        file = self._file(name)
        try:
            if self._has_expired(file.stat().st_mtime):
                return None
            content = file.read_bytes()
        except OSError:
            return None
        with contextlib.suppress(OSError):
            os.utime(file, (time.time(),) * 2)
        return content

    def put(self, name: str, content: bytes) -> bool:
        """Return whether there was room."""
        if not self._find_room(max(len(content), BLOCK)):
            return False
        try:
            self._write(self._file(name), content)
        except OSError as error:
            if error.errno not in (errno.ENOSPC, errno.EDQUOT):
                raise UnavailableError("The server cannot write to its disk.") from None
            # The disk is smaller than the limit. A cache gives some back, for the next time.
            self._sweep(self._sweep(self._most) // 2)
            return False
        return True

    def check(self) -> None:
        try:
            self._make()
            tempfile.TemporaryFile(dir=self._path).close()
        except OSError as error:
            raise UnavailableError("The server cannot write to its disk.") from error

    def _make(self) -> None:
        self._path.mkdir(mode=0o700, parents=True, exist_ok=True)

    def _file(self, name: str) -> Path:
        # No name from a visitor reaches a path, and a listing shows no link's token.
        return self._path / hashlib.sha256(name.encode()).hexdigest()

    def _write(self, file: Path, content: bytes) -> None:
        """A reader sees the whole entry or none of it, also after a crash."""
        self._make()
        handle, draft = tempfile.mkstemp(".draft", dir=file.parent)
        try:
            with os.fdopen(handle, "wb") as stream:
                stream.write(content)
                stream.flush()
                if self._seconds:
                    os.fsync(handle)
            Path(draft).replace(file)
        finally:
            Path(draft).unlink(missing_ok=True)

    def _find_room(self, size: int) -> bool:
        if size > self._most:
            return False
        with self._lock:
            ahead = self._written + size
            if ahead > RECOUNT * self._most or self._counted + ahead > self._most:
                self._counted, self._written = self._sweep(0.9 * self._most - size), 0
            if fits := self._counted + self._written + size <= self._most:
                self._written += size
        return fits

    def _sweep(self, target: float) -> int:
        """Drop what has expired, or a cache's oldest down to a size. Return what is left."""
        files = []
        with contextlib.suppress(FileNotFoundError), os.scandir(self._path) as listing:
            for entry in listing:
                with contextlib.suppress(OSError):
                    found = entry.stat()
                    files.append((found.st_mtime, max(found.st_size, BLOCK), entry.path))
        total = sum(size for _, size, _ in files)
        for used, size, path in sorted(files):
            if not (self._has_expired(used) if self._seconds else total > target):
                break
            with contextlib.suppress(OSError):
                Path(path).unlink(missing_ok=True)
                total -= size
        return total

    def _has_expired(self, used: float) -> bool:
        return self._seconds is not None and time.time() - used > self._seconds
