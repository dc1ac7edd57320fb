"""The server's settings, which are environment variables. docs/hosting.md lists them."""

import math
import os
import re
from dataclasses import dataclass
from pathlib import Path

import platformdirs

from graphvar.errors import InputError
from graphvar.utils.wording import quoted

MEGABYTE = 2**20


@dataclass(frozen=True)
class Count:
    """A whole number from 1. It is read when it is called."""

    variable: str
    default: int

    def __call__(self) -> int:
        text = os.environ.get(self.variable, "").strip() or str(self.default)
        if not re.fullmatch(r"[1-9][0-9]{0,11}", text):
            raise InputError(f"{self.variable} must be a whole number from 1, not {quoted(text)}.")
        return int(text)


WORKERS = Count("GRAPHVAR_WORKERS", 1)
CACHE_MB = Count("GRAPHVAR_CACHE_MB", 1024)
LINKS_MB = Count("GRAPHVAR_LINKS_MB", 1024)
LINK_DAYS = Count("GRAPHVAR_LINK_DAYS", 90)
UPLOAD_MB = Count("GRAPHVAR_UPLOAD_MB", 64)
MAX_NODES = Count("GRAPHVAR_MOST_NODES", 250_000)
MAX_LINKS = Count("GRAPHVAR_MOST_LINKS", 3_000_000)
JOBS = Count("GRAPHVAR_JOBS", 2)
JOB_SECONDS = Count("GRAPHVAR_JOB_SECONDS", 900)
WAIT_SECONDS = Count("GRAPHVAR_WAIT_SECONDS", 60)
PREPARE_SECONDS = Count("GRAPHVAR_PREPARE_SECONDS", 6)
ROOMS = Count("GRAPHVAR_ROOMS", 50)
ROOM_STUDENTS = Count("GRAPHVAR_ROOM_STUDENTS", 600)
ROOM_HOURS = Count("GRAPHVAR_ROOM_HOURS", 24)


def server_bytes() -> float:
    """By default, only the machine and its control groups limit the server's memory."""
    limit = Count("GRAPHVAR_SERVER_MB", 0)
    return limit() * MEGABYTE if os.environ.get(limit.variable, "").strip() else math.inf


def cache_folder() -> Path:
    chosen = os.environ.get("GRAPHVAR_CACHE_DIR")
    return Path(chosen) if chosen else platformdirs.user_cache_path("graphvar", appauthor=False)


def data_folder() -> Path:
    chosen = os.environ.get("GRAPHVAR_DATA_DIR")
    return Path(chosen) if chosen else platformdirs.user_data_path("graphvar", appauthor=False)


def redis_address() -> str | None:
    address = os.environ.get("GRAPHVAR_REDIS_URL")
    # The address may hold a password, so the message does not repeat it.
    if address and not address.startswith(("redis://", "rediss://")):
        raise InputError("GRAPHVAR_REDIS_URL must start with redis:// or rediss://.")
    return address or None


def prefix() -> str:
    """Return the path that the app lies under, with a slash at each end."""
    path = os.environ.get("GRAPHVAR_PREFIX", "").strip("/")
    if not re.fullmatch(r"[\w~./-]*", path, re.ASCII):
        raise InputError(f"GRAPHVAR_PREFIX must be a path such as /graphvar, not {quoted(path)}.")
    return f"/{path}/" if path else "/"


def hosts() -> list[str]:
    """Return the names, beyond its own, that the server answers to."""
    names = os.environ.get("GRAPHVAR_HOSTS", "").lower().replace(",", " ").split()
    for name in names:
        if not re.fullmatch(r"[\w.-]+", name, re.ASCII):
            raise InputError(
                "GRAPHVAR_HOSTS must be names such as lab.example.org, with no scheme, port or "
                f"wildcard, not {quoted(name)}."
            )
    return names


def proxies() -> int:
    """Return how many proxies in front of the server add to X-Forwarded-For."""
    text = os.environ.get("GRAPHVAR_PROXIES", "").strip() or "0"
    if not re.fullmatch(r"[0-9]", text):
        raise InputError(f"GRAPHVAR_PROXIES must be a number from 0 to 9, not {quoted(text)}.")
    return int(text)


def check() -> None:
    """Refuse a wrong setting at the start, rather than when a visitor meets it."""
    for count in [value for value in globals().values() if isinstance(value, Count)]:
        count()
    server_bytes()
    redis_address()
    prefix()
    hosts()
    proxies()
