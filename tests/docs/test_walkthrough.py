"""The walk-through shows what graphvar does, and its numbers are those of the formulas."""

import csv
import re
import shlex
import shutil
from pathlib import Path

import pytest

from graphvar.cli import main
from tests.cases import ROOT

TEXT = (ROOT / "docs/walkthrough.md").read_text("utf-8")
SESSION = re.search(r"```console\n(.*?)```", TEXT, re.DOTALL)[1]
COMMANDS = re.findall(r"^\$ graphvar (.+)\n([^$]*)", SESSION, re.MULTILINE)


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples/data", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def run(command):
    assert main(shlex.split(command.removesuffix("2>/dev/null"))) == 0


def with_numbers(words):
    return [float(word) if re.fullmatch(r"-?\d[\d.e+-]*", word) else word for word in words]


def table_under(heading):
    lines = re.search(rf"^ *\| {heading} \|.*?\n\n", TEXT, re.DOTALL | re.MULTILINE)[0]
    header, _, *rows = (line.strip(" |").split(" | ") for line in lines.strip().splitlines())
    return [header, *rows]


def test_the_files_are_shown_as_they_are():
    files = [Path(name).read_text("utf-8") for name in ("roads.csv", "visits.csv")]
    assert re.findall(r"```csv\n(.*?)```", TEXT, re.DOTALL) == files


@pytest.mark.parametrize(("command", "shown"), COMMANDS, ids=[c.split()[0] for c, _ in COMMANDS])
def test_a_command_prints_what_is_shown(command, shown, capsys):
    run(command)
    result, notes = capsys.readouterr()
    printed = result if command.endswith("2>/dev/null") else notes + result
    assert with_numbers(printed.split()) == pytest.approx(with_numbers(shown.split()), abs=1e-9)


def test_the_exported_table_is_the_one_shown():
    run(COMMANDS[-1][0])
    exported = csv.reader(Path("results.csv").read_text("utf-8").splitlines())
    for row, shown in zip(exported, table_under("node"), strict=True):
        assert with_numbers(row) == pytest.approx(with_numbers(shown), abs=5e-4)


def test_the_numbers_on_the_page_are_those_of_the_formulas():
    # The triangle acts as a star with arms of 2/3, so the dead ends are the leaves of a star.
    arms = [4 + 2 / 3, 1 + 2 / 3, 6 + 2 / 3]
    maximum = (sum(arms) - 1 / sum(1 / arm for arm in arms)) / 4
    variance = 3 / 8 * 1 / 8 * 4 / 3 + (3 / 8 + 1 / 8) * 1 / 2 * 13 / 3
    shown = [value for _, value in table_under("Number")[1:]]
    assert shown == [f"{variance:.4g}", f"{maximum:.10g}", "3 nodes", "3"]
    assert f"\n{variance:.10g}\n" in SESSION
    assert f"max variance  {maximum:.10g}\n" in SESSION
    assert f"reach {variance / maximum:.0%}" in " ".join(TEXT.split())


def test_every_control_that_is_named_exists():
    source = "".join(file.read_text("utf-8") for file in (ROOT / "graphvar").rglob("*.py"))
    labels = re.findall(r"\*\*(.+?)\*\*", TEXT)
    assert labels
    assert [label for label in labels if f'"{label}"' not in source] == []
