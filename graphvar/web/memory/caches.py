"""LRU caches whose entries are released when other work needs their memory."""

import gc
import math
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from weakref import WeakSet, WeakValueDictionary

import cachetools

from graphvar.utils.memory import holding
from graphvar.web.memory.usage import trim

T = TypeVar("T")

# To release a small entry gains little, and would slow a visitor who is painting on it.
SMALL_SHARE, SMALL_GRACE_SECONDS = 1 / 64, 30
# An entry that running work holds cannot be released, and is tried again after this long.
IN_USE_SECONDS = 1
# Whole numbers, since the cache keeps a running total.
_CAPACITY = 2**16

_caches: WeakSet["LruCache[Any]"] = WeakSet()
_lock = threading.Lock()


@dataclass
class _Entry(Generic[T]):
    value: T
    size: int
    used: float


class LruCache(Generic[T]):
    """Keep what ``load`` returns. ``share`` gives the fraction of the cache that a value takes."""

    def __init__(self, load: Callable[..., T], share: Callable[[T], float]) -> None:
        self._load, self._share = load, share
        self._entries: cachetools.LRUCache[Hashable, _Entry[T]]
        self._entries = cachetools.LRUCache(_CAPACITY, lambda entry: entry.size)
        # What has left the cache, but is still in use, must not be loaded a second time.
        self._alive: WeakValueDictionary[Hashable, T] = WeakValueDictionary()
        self._loading: WeakValueDictionary[Hashable, threading.Lock] = WeakValueDictionary()
        with _lock:
            _caches.add(self)

    def __call__(self, *key: Hashable) -> T:
        """Threads that ask for the same key wait for one of them to load it."""
        with _lock:
            value, loading = self._alive.get(key), self._loading.setdefault(key, threading.Lock())
        if value is None:
            with holding(loading):
                if (value := self._alive.get(key)) is None:
                    value = self._alive[key] = self._load(*key)
        self._keep(key, value, time.time())
        return value

    def _keep(self, key: Hashable, value: T, used: float) -> None:
        share = self._share(value)
        used += SMALL_GRACE_SECONDS * (share <= SMALL_SHARE)
        with _lock:
            self._entries[key] = _Entry(value, math.ceil(_CAPACITY * share), used)

    def _uses(self) -> dict[Hashable, float]:
        # The base class reads an entry without making it the latest.
        return {key: cachetools.Cache.__getitem__(self._entries, key).used for key in self._entries}


def oldest_use() -> float:
    """Return when the least recently used entry of this process was used, or infinity."""
    with _lock:
        return min((used for cache in _caches for used in cache._uses().values()), default=math.inf)


def latest_use() -> float:
    with _lock:
        return max((used for cache in _caches for used in cache._uses().values()), default=0)


def release(before: float) -> None:
    """Return to the system what has not been used since this time."""
    with _lock:
        old = [(c, key) for c in _caches for key, used in c._uses().items() if used <= before]
        for cache, key in old:
            del cache._entries[key]
    if old:
        gc.collect()
        trim()
    for cache, key in old:
        if (value := cache._alive.get(key)) is not None:
            cache._keep(key, value, time.time() + IN_USE_SECONDS)
