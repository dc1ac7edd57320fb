import re

from graphvar.web import settings
from tests.cases import ROOT


def test_the_manual_lists_every_setting_with_its_default():
    manual = (ROOT / "docs" / "hosting.md").read_text("utf-8")
    listed = dict(re.findall(r"^\| `(GRAPHVAR_\w+)` \| ?(\d*)", manual, re.MULTILINE))
    source = "".join(file.read_text("utf-8") for file in (ROOT / "graphvar").rglob("*.py"))
    assert set(listed) == set(re.findall(r"GRAPHVAR_\w+", source))
    for count in vars(settings).values():
        if isinstance(count, settings.Count):
            assert listed[count.variable] == str(count.default)
