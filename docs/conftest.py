"""The manual's Python runs in a folder of its own, with the walk-through's files."""

import shutil
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _example_files(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parents[1] / "examples/data", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
