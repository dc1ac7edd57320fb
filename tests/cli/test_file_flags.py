from pathlib import Path

import pytest

from graphvar.cli import main


@pytest.mark.parametrize(
    ("command", "content", "flags"),
    [
        ("covariance links file", "from,to,cars,bikes\n0,1,5,6", "--pairs-weight"),
        ("covariance links file", "0,1,2,1,0\n1,2,0,0,2", "--pairs-source and --pairs-target"),
        ("covariance links --joint walk --distances file",
         "0,1,2\n1,0,1\n2,1,0", "--distances-format"),
        ("corpus links file", "0,1\n0,2\n1,2", "--layout"),
        ("corpus links file", "Table 1\n2 0 1\n0 1\n1 2 0 0", "--sets-header"),
    ],
)  # fmt: skip
def test_a_question_names_the_flags_of_its_own_file(
    tmp_path, monkeypatch, capsys, command, content, flags
):
    monkeypatch.chdir(tmp_path)
    Path("links").write_text("source,target\n0,1\n1,2\n")
    Path("file").write_text(content)
    assert main(command.split()) == 2
    assert capsys.readouterr().err.endswith(f" Use {flags}.\n")
