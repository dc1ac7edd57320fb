"""Make sure that the browser tests have a Chromium: the one on PATH, or else a new one."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

# The shell draws no window around a page, which saves over a second of work for each visit.
SHELL = "chromium-headless-shell"
NAMES = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def on_path() -> str | None:
    return next(filter(None, map(shutil.which, NAMES)), None)


def install() -> None:
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    release = Path("/etc/os-release")
    # Ubuntu's package is only a pointer to a snap, so it gets Playwright's build like the rest.
    if is_root and release.exists() and "ID=debian" in release.read_text().splitlines():
        quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        command = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", SHELL]
        subprocess.run(command, check=True, env=quietly)
    else:
        libraries = ["--with-deps"] if is_root else []
        command = [sys.executable, "-m", "playwright", "install", *libraries, "chromium"]
        subprocess.run(command, check=True)


if __name__ == "__main__" and not on_path():
    try:
        install()
    except subprocess.CalledProcessError:
        sys.exit("Chromium could not be installed. Put one on PATH, and try again.")
