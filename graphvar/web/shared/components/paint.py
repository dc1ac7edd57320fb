"""The brush's settings and the presets."""

from dash import html

from graphvar.measures.presets import PRESETS
from graphvar.web.shared.components.controls import action, sentence, slider, tooltip
from graphvar.web.shared.components.values import values_dialog


def paint_panel() -> html.Section:
    presets = [
        tooltip(
            action("preset", preset.title, "button small", id=f"preset-{name}", value=name),
            preset.about,
        )
        for name, preset in PRESETS.items()
    ]
    return html.Section(
        [
            html.H2("Paint"),
            slider("brush-size", "Brush size", "size", value=34, min=8, max=140, step=2),
            slider("brush-strength", "Strength", "strength", value=0.5, min=0.05, max=1, step=0.05),
            html.Div(presets, className="presets"),
            action("values", "From your data…", "button small", id="do-values"),
            sentence("preset-error"),
            html.P(id="values-notes", className="aside", role="status"),
            values_dialog(),
        ],
        id="paint",
    )
