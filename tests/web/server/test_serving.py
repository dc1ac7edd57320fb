import socket
import sys

import pytest

from graphvar.cli import main
from tests.cases import ROOT
from tests.serving import fetch, serving


def front_page(address):
    with fetch(address) as answer:
        return answer.read().decode()


def test_a_port_in_use_gets_one_line(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "Try another --port" in line


@pytest.mark.service
def test_app_py_serves(tmp_path):
    with serving([sys.executable, ROOT / "app.py"], tmp_path) as address:
        assert "assets/bundles/graphvar-" in front_page(address)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["absent.csv"], "absent.csv"), (["--lengths"], "need a FILE"), (["two.csv"], "--source")],
)
def test_a_file_that_cannot_be_served_gets_one_line(flags, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "two.csv").write_text("".join(f"{i},{i % 7},{i % 5 + 2}\n" for i in range(9, 60)))
    assert main(["serve", *flags, "--port", "-1"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
