"""A file that goes with the graph: upload or paste it, and see how it was read."""

from typing import Any

from dash import html

from graphvar.web.shared.components.controls import action, dialog, icon, pasting_area, sentence


def attachment(kind: str, title: str, label: str, example: str) -> html.Div:
    """Return the controls that assets/shared/files/attachment.js drives."""

    def button(name: str, children: Any, className: str, **more: Any) -> html.Button:
        return action(f"{name}-attachment", children, className, value=kind, **more)

    pasting = [
        pasting_area(f"{kind}-text", label, example, 7, **{"data-autofocus": True}),
        sentence(f"{kind}-paste-error"),
        html.Div(button("use", "Use this", "button primary"), className="buttons"),
    ]
    ways = [
        html.Label([icon("upload"), "Upload"], id=f"{kind}-upload", className="button"),
        button("paste", [icon("paste"), "Paste"], "button", id=f"{kind}-do-paste"),
    ]
    notes = [html.Summary(id=f"{kind}-name"), html.Ul(id=f"{kind}-notes")]
    return html.Div(
        [
            html.Div(ways, className="pair"),
            html.P(label, id=f"{kind}-about", className="aside"),
            sentence(f"{kind}-file-error"),
            html.Details(notes, id=f"{kind}-read", className="notes", open=True, hidden=True),
            button(
                "reread", "Change how it is read…", "button small", id=f"{kind}-reread", hidden=True
            ),
            dialog(f"{kind}-paste", title, pasting),
        ],
        className="stack",
    )
