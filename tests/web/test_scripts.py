"""The layers of the scripts, as import-linter holds those of the package."""

import json
import re

import pytest

from graphvar.web.server.linker import link, modules_from
from tests.cases import ROOT

ASSETS = (ROOT / "assets").resolve()
#: A folder of assets/shared/ may import those before it.
LAYERS = ["core", "charts", "server", "graph", "drawing", "paint", "keep", "files", "frame"]
WITHOUT_DASH = "room"
ENTRIES = sorted(ASSETS.glob("pages/*/page.js"))


@pytest.fixture(scope="module")
def modules():
    return {file: module for entry in ENTRIES for file, module in modules_from(entry).items()}


def folder_of(file):
    return file.relative_to(ASSETS).parts[:2]


def may_import(importer, imported):
    if imported[0] == "pages":
        return importer == imported
    return importer[0] == "pages" or LAYERS.index(imported[1]) <= LAYERS.index(importer[1])


def test_each_page_has_one_name_on_each_side(pages):
    names = sorted(page.name for page in pages)
    assert names == sorted(file.stem for file in ROOT.glob("pages/[a-z]*.py"))
    names = sorted([*names, WITHOUT_DASH])
    assert names == [entry.parent.name for entry in ENTRIES]
    assert all((ROOT / "graphvar/web" / name / "page.py").is_file() for name in names)


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.parent.name)
def test_a_page_links_with_no_cycle_and_no_missing_name(entry):
    assert ("async function start(" in link(entry)) == (entry.parent.name != WITHOUT_DASH)


def test_every_script_is_reached_from_a_page(modules):
    assert modules.keys() == set(ASSETS.rglob("*.js"))


def test_imports_run_one_way_and_never_into_another_page(modules):
    pairs = [(file, one.file) for file, module in modules.items() for one in module.imports]
    assert [pair for pair in pairs if not may_import(*map(folder_of, pair))] == []


def test_shared_scripts_read_only_the_keys_that_shared_scripts_declare(modules):
    shared = "\n".join(m.body for file, m in modules.items() if folder_of(file)[0] == "shared")
    declared = {
        key
        for block in re.findall(r"const state = (?:declare\()?\{\n(.*?)\n\}", shared, re.S)
        for key in re.findall(r"^  (\w+):", block, re.M)
    }
    assert {"scene", "mass"} <= set(re.findall(r"(?<![/\w])state\.(\w+)", shared)) <= declared


def test_only_scripts_that_exist_are_exempt_from_the_checks():
    exempt = json.loads((ROOT / "scripts/unchecked.json").read_text())
    assert [name for name in exempt if not (ROOT / name).is_file()] == []
