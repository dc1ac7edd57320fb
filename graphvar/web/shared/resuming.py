"""Let a job go on where an earlier one with the same parameters was stopped."""

import base64
import hashlib
import io
import json
import time
from typing import Any

import numpy as np

from graphvar.web.parameters import Parameters
from graphvar.web.store import current_store

# The cache also holds the visitors' graphs, so a job makes any steps beyond this again.
MAX_BYTES = 16_000_000
SAVE_SECONDS = 0.3


class Checkpoints:
    """What jobs have kept in the store, for all parameters that differ only in ``length``.

    That field says how far to go, so the steps of a short job are the first ones of a longer one.
    """

    def __init__(self, parameters: Parameters, length: str = "") -> None:
        fields = type(parameters).__name__ + parameters.model_dump_json(exclude={length})
        self._key, self._store = hashlib.sha256(fields.encode()).hexdigest()[:32], current_store()

    def get(self, name: str) -> Any:
        return self._store.result(self._key, f"checkpoint {name}")

    def put(self, name: str, value: Any) -> None:
        self._store.keep_result(self._key, f"checkpoint {name}", value)


class Log:
    """A job's steps in order, each of plain data and arrays. They are saved in parts."""

    def __init__(self, checkpoints: Checkpoints, name: str) -> None:
        self._checkpoints, self._name, self._bytes, self._due = checkpoints, name, 0, 0.0
        #: The steps that earlier jobs have made.
        self.earlier: list[Any] = []
        while part := checkpoints.get(f"{name} {len(self.earlier)}"):
            self.earlier += json.loads(part, object_hook=_unpacked)
            self._bytes += len(part)
        self._saved, self._unsaved = len(self.earlier), list[Any]()

    def add(self, step: Any, is_last: bool = False) -> None:
        if self._bytes > MAX_BYTES:
            return
        self._unsaved.append(step)
        if is_last or time.monotonic() >= self._due:
            part = json.dumps(self._unsaved, default=_packed)
            self._checkpoints.put(f"{self._name} {self._saved}", part)
            self._bytes += len(part)
            self._saved, self._unsaved = self._saved + len(self._unsaved), []
            self._due = time.monotonic() + SAVE_SECONDS


def _packed(array: Any) -> dict[str, str]:
    np.save(buffer := io.BytesIO(), array, allow_pickle=False)
    return {"npy": base64.b64encode(buffer.getvalue()).decode()}


def _unpacked(record: dict[str, Any]) -> Any:
    return np.load(io.BytesIO(base64.b64decode(record["npy"])))[()] if "npy" in record else record
