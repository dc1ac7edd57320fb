"""Take the work away: files to download, and a link."""

from collections.abc import Mapping

import dash_mantine_components as dmc
from dash import html

from graphvar.web.settings import LINK_DAYS
from graphvar.web.shared.components.controls import action, dialog, icon, sentence


def exports_of(
    figures: Mapping[str, str], tables: Mapping[str, str] | None = None
) -> dict[str, dict[str, str]]:
    """Return a page's menu, from the titles of its figures and its tables by their names."""
    return {
        "To open here again": {"json": "Workspace"},
        "The numbers": {"py": "Python script"}
        | {name: f"{title} (CSV)" for name, title in (tables or {}).items()},
        **{
            f"Figures, as {kind.upper()}": {
                kind if name == "graph" else f"{name}-{kind}": title
                for name, title in figures.items()
            }
            for kind in ("png", "svg")
        },
    }


def export_buttons() -> html.Div:
    """Return the buttons. assets/shared/files/exports.js fills the menu with a page's exports."""
    # Mantine gives the menu's ARIA attributes to this wrapper, so the wrapper is the button.
    opener = dmc.MenuTarget(
        [icon("download"), html.Span("Export")],
        boxWrapperProps={"component": "button", "className": "button", "aria-label": "Export"},
    )
    items = dmc.MenuDropdown(html.Div(id="export-items", role="none"))
    menu = dmc.Menu([opener, items], position="bottom-end", shadow="md")
    link = action(
        "link", [icon("link"), html.Span("Copy link")], "button", "Copy link", id="do-link"
    )
    toast = [
        html.P(id="export-status", className="notice", role="status"),
        sentence("export-error"),
    ]
    return html.Div(
        [link, menu, html.Div(toast, className="toast"), _link_dialog()],
        id="away",
        className="away",
    )


def _link_dialog() -> dmc.Modal:
    field = dmc.TextInput(
        id="link-address", readOnly=True, **{"aria-label": "The link", "data-autofocus": True}
    )
    about = html.P(
        "Anyone who has it can open this work as it is now. If that is on a graph, they get all "
        "that goes with the graph on any page: its painting, table of values, groups, pairs and "
        f"sets. The link lasts until it has gone unopened for {LINK_DAYS()} days. To keep your "
        "work for good, export a workspace.",
        className="aside",
    )
    status = html.P(id="link-status", role="status")
    return dialog("link", "A link to this work", [field, status, sentence("link-left-out"), about])
