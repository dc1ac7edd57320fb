"""Small invented files, each with a trait of the files that people bring, read by the command.

A case with ``or_refusal`` may instead be refused, in a sentence that names the cause.
"""

import json

import pytest

from graphvar.cli import main
from tests.cases import ROOT

FOLDER = ROOT / "tests/data/cases"
CASES = json.loads((FOLDER / "cases.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join(case["command"][1:]))
def test_a_file_gives_its_right_values(case, monkeypatch, capsys):
    monkeypatch.chdir(FOLDER)
    status, printed = main([*case["command"], "--json"]), capsys.readouterr()
    if status and "or_refusal" in case:
        assert status == 2
        assert case["or_refusal"] in printed.err
    else:
        assert status == 0, printed.err
        found = json.loads(printed.out)
        for key, right in case["right"].items():
            assert found[key] == pytest.approx(right), key
