"""Installed elsewhere, with only its declared dependencies, it serves the whole app."""

import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.cases import EXACT, ROOT
from tests.serving import serving


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture
def source(tmp_path):
    """Return a copy of the working tree, so that what is not yet committed is tested too."""
    hidden = shutil.ignore_patterns(".*", "__pycache__", "venv", "dist", "node_modules")
    return shutil.copytree(ROOT, tmp_path / "source", ignore=hidden)


def files_in_the_wheel(source):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", source.parent, source)
    (wheel,) = source.parent.glob("*.whl")
    return {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}


def as_git_url(source):
    author = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ]
    for command in ["init"], ["add", "."], [*author, "commit", "-m", "Copy"]:
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


def test_the_installed_command_serves_the_whole_app(source, tmp_path, visit):
    """pip builds a wheel from the git address, so one installation stands for both ways."""
    home = tmp_path / "environment"
    environment = home / ("Scripts" if sys.platform == "win32" else "bin")
    run(sys.executable, "-m", "venv", "--without-pip", home)
    pip = [sys.executable, "-m", "pip", "--python", home, "install", "--no-compile"]
    run(*pip, "-c", ROOT / "requirements.txt", as_git_url(source), cwd=tmp_path)
    (package,) = home.glob("**/site-packages/graphvar")
    installed = [file.relative_to(package.parent) for file in package.rglob("*") if file.is_file()]
    assert {file.as_posix() for file in installed} == files_in_the_wheel(source)
    source.rename(tmp_path / "moved")

    with serving([environment / "graphvar"], tmp_path) as address:
        explorer = visit("graph=karate&paint=none", at=address)
        assert explorer.number("max-variance") == pytest.approx(EXACT["karate"]["max_variance"])
        explorer.click_nodes(0, 11)
        assert explorer.variance() == pytest.approx(1 / 4)
        explorer.page.wait_for_selector("#degree-plot .point")
        explorer.press("t")
        explorer.shows("#nodes", "Curvature")
        explorer.upload("a,b\nb,c")
        explorer.shows("#layer-count", "2")
        explorer.page.wait_for_load_state("networkidle")
        explorer.page.goto("about:blank")
