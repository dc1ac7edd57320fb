"""Entries in Redis, which several machines can share."""

import functools
import hashlib
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from graphvar.errors import InputError
from graphvar.web.errors import UnavailableError

CACHE_SECONDS = 7 * 24 * 3600
_LINKS, _SIZES, _OPENED = "graphvar:links", "graphvar:link-sizes", "graphvar:links-opened"


@functools.cache
def client_for(address: str) -> Any:
    """Return a client. It connects when it is first used, and again after a break."""
    try:
        import redis
    except ImportError:
        raise InputError("GRAPHVAR_REDIS_URL needs the extra: pip install '.[redis]'.") from None
    once_more = redis.retry.Retry(redis.backoff.NoBackoff(), 1)
    try:
        return redis.Redis.from_url(
            address, socket_timeout=10, socket_connect_timeout=2, retry=once_more
        )
    except ValueError:
        raise InputError("GRAPHVAR_REDIS_URL is not a valid address.") from None


@contextmanager
def reaching_redis() -> Iterator[None]:
    import redis

    try:
        yield
    except redis.OutOfMemoryError:
        raise UnavailableError("The server's store is full. Your painting is still here.") from None
    except redis.RedisError:
        raise UnavailableError(
            "The server cannot reach its store. Your painting is still here: try again soon."
        ) from None


@reaching_redis()
def shared_secret(address: str) -> bytes:
    """Return a secret that is the same for all servers on this Redis."""
    steps = client_for(address).pipeline().setnx("graphvar:secret", secrets.token_hex(32))
    return steps.get("graphvar:secret").execute()[-1]


class RedisCache:
    """Each entry has an expiry, so Redis may evict it under ``maxmemory-policy volatile-lru``."""

    def __init__(self, address: str) -> None:
        self._redis = client_for(address)

    @reaching_redis()
    def get(self, name: str) -> bytes | None:
        return self._redis.getex(f"graphvar:cache:{name}", ex=CACHE_SECONDS)

    @reaching_redis()
    def put(self, name: str, content: bytes) -> bool:
        return bool(self._redis.set(f"graphvar:cache:{name}", content, ex=CACHE_SECONDS))


class RedisLinks:
    """These keys have no expiry, so Redis never evicts them. The lifetime is kept here."""

    def __init__(self, address: str, most_bytes: int, seconds: float) -> None:
        self._redis, self._most, self._seconds = client_for(address), most_bytes, seconds

    @reaching_redis()
    def get(self, name: str) -> bytes | None:
        opened = self._redis.zscore(_OPENED, field := _hashed(name))
        if opened is None or time.time() - opened > self._seconds:
            return None
        self._redis.zadd(_OPENED, {field: time.time()}, xx=True)
        return self._redis.hget(_LINKS, field)

    @reaching_redis()
    def put(self, name: str, content: bytes) -> bool:
        if old := self._redis.zrangebyscore(_OPENED, 0, time.time() - self._seconds):
            self._redis.pipeline().hdel(_LINKS, *old).hdel(_SIZES, *old).zrem(
                _OPENED, *old
            ).execute()
        if sum(map(int, self._redis.hvals(_SIZES))) + len(content) > self._most:
            return False
        field, together = _hashed(name), self._redis.pipeline()
        together.hset(_LINKS, field, content).hset(_SIZES, field, len(content))
        together.zadd(_OPENED, {field: time.time()}).execute()
        return True


def _hashed(name: str) -> str:
    return hashlib.sha256(name.encode()).hexdigest()
