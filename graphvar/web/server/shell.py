"""The frame around every page: theme and header."""

from collections.abc import Mapping
from typing import Any

import dash
import dash_mantine_components as dmc
from dash import html

from graphvar.web.bridge import Data
from graphvar.web.shared.components.controls import icon
from graphvar.web.shared.components.export_menu import export_buttons
from graphvar.web.shared.components.help import help_button
from graphvar.web.shared.components.theme import THEME

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}<title>{%title%}</title>{%css%}
<link rel="icon" href="assets/shared/icons/logo.svg">
</head>
<body>
<noscript>graphvar needs JavaScript.</noscript>
{%app_entry%}
<footer>{%config%}{%scripts%}{%renderer%}</footer>
</body>
</html>"""


def shell(stores: list[Data]) -> dmc.MantineProvider:
    theme_toggle = dmc.ColorSchemeToggle(
        id="theme-toggle",
        lightIcon=icon("sun"),
        darkIcon=icon("moon"),
        variant="subtle",
        color="gray",
        size="lg",
        **{"aria-label": "Switch between the light and the dark theme"},
    )
    # Plain links: each page is a document of its own, and takes up the work from the tab's storage.
    links = [_link(page) for page in dash.page_registry.values()]
    header = html.Header(
        [
            html.Img(src=dash.get_asset_url("shared/icons/logo.svg"), alt="", width=26, height=26),
            html.H1("graphvar"),
            html.Nav(links),
            export_buttons(),
            help_button(),
            theme_toggle,
        ],
        className="masthead",
    )
    # assets/shared/frame/mount.js adds the page.
    return dmc.MantineProvider([header, *stores], theme=THEME, defaultColorScheme="auto")


def _link(page: Mapping[str, Any]) -> html.A:
    named: dict[str, Any] = {"data-page": page["page"].name}
    return html.A(page["name"], href=page["relative_path"], title=page["description"], **named)
