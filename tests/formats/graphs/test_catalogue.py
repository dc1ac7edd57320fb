"""A graph format is its reader and one row of the catalogue."""

from itertools import pairwise

import pytest

import graphvar as gv
from graphvar.cli.arguments import parse_arguments
from graphvar.formats import parse_graph
from graphvar.formats.graphs.catalogue import FORMATS, Format, formats_in_prose
from graphvar.formats.graphs.records import Records
from tests.cases import ROOT
from tests.formats.helpers import links, zipped

WALK = "walk: a>b>c"
LINKS = {("a", "b"): 1, ("b", "c"): 1}


def read_walk(text, context):
    records, nodes = Records(context), text.removeprefix("walk: ").split(">")
    for source, target in pairwise(nodes):
        records.add_link(source, target, {}, 1)
    return records.parsed("a walk")


@pytest.fixture
def _walk_format(monkeypatch):
    row = Format("Walks", lambda text, name: text.startswith("walk: "), read_walk, ("walk",))
    monkeypatch.setitem(FORMATS, "walk", row)


@pytest.mark.usefixtures("_walk_format")
def test_a_new_row_is_detected_chosen_and_found_in_an_archive():
    assert links(WALK) == LINKS
    assert links("a>b>c", format="walk") == LINKS
    assert links(zipped({"other.csv": "x,y", "tour.WALK": WALK})) == LINKS


@pytest.mark.usefixtures("_walk_format")
def test_a_new_row_reaches_the_command_the_error_and_the_list_of_formats():
    assert parse_arguments(["info", "tour", "--format", "walk"]).format == "walk"
    with pytest.raises(gv.InputError, match="'sif', 'walk'"):
        links(WALK, format="unknown")
    assert formats_in_prose().endswith("SIF, and Walks")


@pytest.mark.parametrize("name", FORMATS)
def test_the_manual_names_every_format(name):
    assert f"`{name}`" in (ROOT / "docs/files.md").read_text("utf-8")


@pytest.mark.parametrize("comment", ["// saved today", "# saved\n# today", "/* saved\ntoday */"])
def test_json_behind_a_comment_is_not_taken_for_a_table(comment):
    text = comment + '\n{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}'
    with pytest.raises(gv.FormatError, match="Line 1, column 1 is not valid JSON"):
        parse_graph(text.encode())
