"""Run the real command as a server on a free port of this machine."""

import contextlib
import os
import re
import subprocess
import time
import urllib.request


def fetch(address):
    """Open an address directly, whatever proxy the machine has."""
    return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address, timeout=120)


@contextlib.contextmanager
def serving(command, folder, *flags):
    """Yield the server's address. It runs in `folder`, where its cache and its log go too."""
    log = folder / "server.log"
    environment = {**os.environ, "GRAPHVAR_CACHE_DIR": str(folder / "cache")}
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, "--port", "0", *flags], cwd=folder, env=environment, stderr=output
        )
    try:
        deadline = time.monotonic() + 120
        while not (found := re.search(r"http://\S+", log.read_text())):
            assert process.poll() is None, log.read_text()
            assert time.monotonic() < deadline, "the server did not start"
            time.sleep(0.1)
        with fetch(f"{found[0]}/healthz") as answer:
            assert answer.status == 200
        yield found[0]
    finally:
        process.terminate()
        process.wait(30)
    assert "Traceback" not in log.read_text(), log.read_text()
