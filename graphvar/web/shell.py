"""The frame around every page: theme and header."""

import dash
import dash_mantine_components as dmc
from dash import html

from graphvar.web.controls import icon
from graphvar.web.panels.export import export_buttons
from graphvar.web.panels.help import help_button

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}<title>{%title%}</title>{%css%}
<link rel="icon" href="assets/icons/logo.svg">
</head>
<body>
<noscript>graphvar needs JavaScript.</noscript>
{%app_entry%}
<footer>{%config%}{%scripts%}{%renderer%}</footer>
</body>
</html>"""

FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif'
THEME = {
    "primaryColor": "indigo",
    "primaryShade": {"light": 7, "dark": 7},
    "fontFamily": FONT,
    "defaultRadius": "md",
    "respectReducedMotion": True,
}


def shell() -> dmc.MantineProvider:
    theme_toggle = dmc.ColorSchemeToggle(
        id="theme-toggle",
        lightIcon=icon("sun"),
        darkIcon=icon("moon"),
        variant="subtle",
        color="gray",
        size="lg",
        **{"aria-label": "Switch between the light and the dark theme"},
    )
    header = html.Header(
        [
            html.Img(src=dash.get_asset_url("icons/logo.svg"), alt="", width=26, height=26),
            html.H1("graphvar"),
            html.P("How spread out is a distribution on a graph?"),
            export_buttons(),
            help_button(),
            theme_toggle,
        ],
        className="masthead",
    )
    return dmc.MantineProvider(
        [header, dash.page_container], theme=THEME, defaultColorScheme="auto"
    )
