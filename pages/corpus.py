"""Whether the sets in a corpus are more coherent on the graph than chance would make them."""

from typing import Any

import dash
from dash import Input, html

from graphvar.web.corpus.layout import extremes_stage, report, sets_panel, settings_panel
from graphvar.web.shared.workbench import tell_scripts, workbench

dash.register_page(
    __name__,
    path="/corpus",
    name="Corpus",
    order=2,
    title="Corpus · graphvar",
    description="Are your papers, baskets or patients more coherent on this graph than chance?",
)


def layout(**query: Any) -> html.Main:
    return workbench("corpus", query, [sets_panel(), settings_panel()], report(), extremes_stage())


for control in "coherence", "virtual", "frequency":
    tell_scripts("control", Input(control, "value"))
tell_scripts("control", Input("prune", "checked"))
