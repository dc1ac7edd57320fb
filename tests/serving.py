"""Run the real command, and a real Redis, as servers on free ports of this machine."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import psutil

GRAPHVAR = [sys.executable, "-m", "graphvar"]


def fetch(address):
    """Open an address directly, whatever proxy the machine has."""
    return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address, timeout=120)


def until(find):
    """Return the first result that is true. The limit only ends a hang."""
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


class Service:
    """A process that can be stopped and started again. Its log and its files go in `folder`."""

    def __init__(self, command, folder, name, **settings):
        self.command, self.folder, self.log = list(command), folder, folder / f"{name}.log"
        folders = {"cache_dir": folder / "cache", "data_dir": folder / "data"}
        # Work that a server starts by itself would be taken for a test's own jobs.
        settings = {**folders, "prepare_seconds": 24 * 3600, **settings}
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith("GRAPHVAR_")}
        self.environment |= {f"GRAPHVAR_{key.upper()}": str(v) for key, v in settings.items()}

    def start(self):
        with self.log.open("a") as output:
            self.process = subprocess.Popen(
                self.command, cwd=self.folder, env=self.environment, stdout=output, stderr=output
            )
        until(lambda: self.process.poll() is not None or self.is_ready())
        assert self.process.poll() is None, self.log.read_text()
        return self

    def is_ready(self):
        return True

    def stop(self):
        self.process.terminate()
        return self.process.wait(60)

    def offspring(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def jobs(self):
        """Return the processes of its long jobs, each of which leads a process group."""
        found = []
        for child in self.offspring():
            with contextlib.suppress(ProcessLookupError):
                found += [child] if os.getpgid(child.pid) == child.pid else []
        return found

    __enter__ = start

    def __exit__(self, *_):
        self.stop()


class Server(Service):
    def __init__(self, command, folder, *flags, **settings):
        super().__init__([*command, *flags, "--port", "0"], folder, "server", **settings)

    def is_ready(self):
        if not (found := re.search(r"http://[^:]+:(\d+)\S*", self.log.read_text())):
            return False
        # When it is started again, it takes the same port.
        self.address, self.command[-1] = found[0], found[1]
        with contextlib.suppress(OSError), fetch(f"{self.address}/healthz") as answer:
            return answer.status == 200

    def __exit__(self, *_):
        self.stop()
        assert "Traceback" not in self.log.read_text(), self.log.read_text()


class Redis(Service):
    def __init__(self, folder):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.address = f"redis://127.0.0.1:{self.port}/0"
        # The machine's own, or else the one that requirements-dev.txt installs.
        program = shutil.which("redis-server") or Path(sys.executable).with_name("redis-server")
        flags = f"--bind 127.0.0.1 --port {self.port} --appendonly yes"
        super().__init__(
            [program, *flags.split(), "--maxmemory-policy", "volatile-lru"], folder, "redis"
        )

    def is_ready(self):
        with (
            contextlib.suppress(OSError),
            socket.create_connection(("127.0.0.1", self.port)) as line,
        ):
            line.sendall(b"PING\r\n")
            return line.recv(7) == b"+PONG\r\n"


@contextlib.contextmanager
def serving(command, folder, *flags):
    """Yield a server's address."""
    with Server(command, folder, *flags) as server:
        yield server.address
