"""The two null models: their settings, and a histogram for each."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from graphvar.studies.nulls import MODELS
from graphvar.web.parameters import MAX_SEED
from graphvar.web.shared.components.controls import explained, plot, whole_number
from graphvar.web.shared.null_models import FIRST_DRAWS, MAX_DRAWS


def null_model_fields() -> list[dmc.NumberInput]:
    return [
        whole_number("draws", "Null draws", FIRST_DRAWS["draws"], 1, MAX_DRAWS, step=40),
        whole_number("seed", "Random seed", FIRST_DRAWS["seed"], 0, MAX_SEED),
    ]


def null_plots() -> html.Div:
    def model(name: str) -> html.Div:
        named: dict[str, Any] = {"data-model": name}
        heading = explained(
            [html.H3(MODELS[name].title), html.Span(id=f"{name}-scores", className="value")],
            f"{MODELS[name].description} z counts standard deviations from the draws' mean, and p "
            "is the share of draws that are at least as extreme on that side.",
            "row",
        )
        notes = html.P(id=f"{name}-notes", className="aside")
        draws = plot(f"{name}-plot", "A histogram of the draws, with the observed value")
        return html.Div([heading, draws, notes], **named)

    return html.Div([model(name) for name in MODELS], className="nulls")
