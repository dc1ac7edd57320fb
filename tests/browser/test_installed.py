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


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    return folder / ("Scripts" if sys.platform == "win32" else "bin")


@pytest.fixture
def source(tmp_path):
    """Return a copy of the working tree, so that what is not yet committed is tested too."""
    hidden = shutil.ignore_patterns(".*", "__pycache__", "venv", "dist")
    return shutil.copytree(ROOT, tmp_path / "source", ignore=hidden)


def as_wheel(source):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", source.parent, source)
    (wheel,) = source.parent.glob("*.whl")
    tops = {name.split("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"graphvar"}
    return wheel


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


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_the_installed_command_serves_the_whole_app(package, source, environment, tmp_path, visit):
    pip = [sys.executable, "-m", "pip", "--python", environment.parent]
    run(*pip, "uninstall", "--yes", "graphvar", cwd=tmp_path)
    run(
        *pip,
        "install",
        "--no-compile",
        "-c",
        ROOT / "requirements.txt",
        package(source),
        cwd=tmp_path,
    )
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
