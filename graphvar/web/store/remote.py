"""Entries in Redis, which several machines can share."""

import functools
import os
import secrets
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import parse_qsl, urlencode

from graphvar.errors import InputError
from graphvar.web.errors import FullError, UnavailableError

CACHE_SECONDS = 7 * 24 * 3600
_TLS_FILES = ["ssl_ca_certs", "ssl_certfile", "ssl_keyfile"]
_VERIFY = {"required": ssl.CERT_REQUIRED, "optional": ssl.CERT_OPTIONAL, "none": ssl.CERT_NONE}


@functools.cache
def client_for(address: str) -> Any:
    """Return a client. It connects when it is first used, and again after a break."""
    try:
        import redis
    except ImportError:
        raise InputError("GRAPHVAR_REDIS_URL needs the extra: pip install '.[redis]'.") from None
    once_more = redis.retry.Retry(redis.backoff.NoBackoff(), 1)
    plain, tls = split_tls(address)
    try:
        return redis.Redis.from_url(
            plain, socket_timeout=10, socket_connect_timeout=2, retry=once_more, **tls
        )
    except ValueError:
        raise InputError("GRAPHVAR_REDIS_URL is not a valid address.") from None


def split_tls(address: str) -> tuple[str, dict[str, Any]]:
    """Return an address without its TLS options, and those options with safe defaults.

    redis-py and Celery spell them differently, and by itself Celery verifies no certificate.
    """
    start, _, query = address.partition("?")
    given = dict(parse_qsl(query))
    tls: dict[str, Any] = {key: given.pop(key) for key in [*given] if key.startswith("ssl_")}
    if not address.startswith("rediss://"):
        if tls:
            raise InputError("GRAPHVAR_REDIS_URL has TLS options, so it must start with rediss://.")
        return address, {}
    verify = _VERIFY.get(tls.pop("ssl_cert_reqs", "required").lower().removeprefix("cert_"))
    if verify is None:
        raise InputError("In GRAPHVAR_REDIS_URL, ssl_cert_reqs must be required, optional or none.")
    names = tls.pop("ssl_check_hostname", "true").lower() not in ("false", "no", "0")
    for key, file in tls.items():
        if key not in _TLS_FILES:
            raise InputError(f"GRAPHVAR_REDIS_URL cannot take the option {key!r}.")
        if not os.access(file, os.R_OK):
            raise InputError(f"Cannot read {file!r}, the {key} of GRAPHVAR_REDIS_URL.")
    tls |= {"ssl_cert_reqs": verify, "ssl_check_hostname": names and verify != ssl.CERT_NONE}
    return f"{start}?{urlencode(given)}".removesuffix("?"), tls


@contextmanager
def reaching_redis() -> Iterator[None]:
    import redis

    try:
        yield
    except redis.OutOfMemoryError:
        raise FullError("The server's store is full. Your painting is still here.") from None
    except redis.RedisError as error:
        raise UnavailableError(
            "The server cannot reach its store. Your painting is still here: try again soon."
        ) from error


@reaching_redis()
def shared_secret(address: str, key: str = "graphvar:secret") -> bytes:
    """Return a secret that is the same for all servers on this Redis."""
    redis = client_for(address)
    if secret := redis.get(key):
        return secret
    return redis.pipeline().setnx(key, secrets.token_hex(32)).get(key).execute()[-1]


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

    @reaching_redis()
    def check(self) -> None:
        self._redis.ping()
