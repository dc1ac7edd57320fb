"""The memory limits of this process's control group and of its ancestors, in versions 1 and 2.

Containers, systemd and SLURM all set their limits this way.
"""

import contextlib
import functools
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

PROCESS = Path("/proc/self")


class Usage(NamedTuple):
    limit: float
    used: float


def usages() -> Iterator[Usage]:
    """Yield each limit, with the bytes that count against it and cannot be reclaimed."""
    for folder in _folders(PROCESS):
        # A group without the memory controller lacks the files.
        with contextlib.suppress(OSError, ValueError, KeyError):
            yield _usage(folder)


def _usage(folder: Path) -> Usage:
    def number(name: str) -> float:
        return float((folder / name).read_text().replace("max", "inf"))

    words = (folder / "memory.stat").read_text().split()
    stat = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    # Version 1 also tells the limit of ancestors that a container cannot see.
    if limit := stat.get("hierarchical_memory_limit"):
        page_cache = stat["total_active_file"] + stat["total_inactive_file"]
        return Usage(limit, number("memory.usage_in_bytes") - page_cache)
    # Above memory.high a process is not killed, but slowed to a crawl.
    limit = min(number("memory.max"), number("memory.high"))
    return Usage(limit, number("memory.current") - stat["active_file"] - stat["inactive_file"])


@functools.cache
def _folders(process: Path) -> list[Path]:
    try:
        groups, mounts = ((process / name).read_text() for name in ("cgroup", "mountinfo"))
    except (OSError, ValueError):
        return []
    # Version 2 has one hierarchy, which names no controller.
    paths = {
        controller: PurePosixPath(path)
        for controllers, path in re.findall(r"^\d+:([^:]*):(.*)$", groups, re.MULTILINE)
        for controller in controllers.split(",")
    }
    folders: list[Path] = []
    for line in mounts.splitlines():
        if found := re.match(r"(?:\S+ ){3}(\S+) (\S+) .*- cgroup(2| \S+ \S*\bmemory\b)", line):
            root, mount = map(_unescaped, found.group(1, 2))
            own = paths.get("" if found[3] == "2" else "memory", PurePosixPath(root))
            # A container's mount may start at its own group.
            below = own.relative_to(root) if own.is_relative_to(root) else PurePosixPath()
            folders += [Path(mount, group) for group in (below, *below.parents)]
    return folders


def _unescaped(path: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), path)
