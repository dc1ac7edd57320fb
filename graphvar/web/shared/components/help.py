"""What the numbers mean and which keys do what."""

from dash import html

from graphvar.distances import DISTANCES
from graphvar.measures.views import VIEWS
from graphvar.web.shared.components.controls import action, dialog, icon, tooltip

_IDEAS = {
    "Spread (variance)": "Pick two nodes at random, by your paint. The variance is half their "
    "mean squared distance. For points on a line, that is the ordinary variance.",
    "Covariance": "Pick two nodes together. The covariance says how much closer they are than two "
    "that were picked separately.",
}
_KEYS = {
    "B E L M G": "Brush, eraser, lasso, move, edit the graph",
    "Shift": "Hold to erase with the brush or the lasso",
    "Space": "Hold to pan with any tool",
    "[ ]": "Smaller or larger brush",
    "Ctrl+Z Ctrl+Y": "Undo, redo",
    "C": "Clear the painting",
    " ".join("123456789"[: len(VIEWS)]): "Switch the view",
    "O P": "Outline the boundary; play the layers, the columns or the diffusion",
    "S": "Present, for a projector",
    "+ - F": "Zoom in, zoom out, fit",
    "V H": "Flip the drawing upside down, or left to right",
    "/ T": "Find a node; show the node table",
    "Arrows Enter Delete": "On the graph: choose a node, paint it, erase it",
}


def help_button() -> html.Div:
    keys = [
        part
        for names, text in _KEYS.items()
        for part in (html.Dt([html.Kbd(name) for name in names.split()]), html.Dd(text))
    ]
    body = [
        _glossary(_IDEAS),
        html.H3("Views"),
        _glossary({view.title: view.about for view in VIEWS.values()}),
        html.H3("Distances"),
        _glossary({distance.title: distance.about for distance in DISTANCES.values()}),
        html.H3("Keys"),
        html.Dl(keys),
        html.P("By touch, one finger paints, and two fingers pan and zoom."),
        html.P(
            "The measures are from Devriendt, Martin-Gutierrez and Lambiotte, “Variance and "
            "covariance of distributions on graphs”, SIAM Review 64(2), 2022."
        ),
    ]
    button = action("help", icon("help"), "icon-button", "Help", id="do-help")
    return html.Div(
        [tooltip(button, "Help and keys (?)", "bottom"), dialog("help", "How graphvar works", body)]
    )


def _glossary(terms: dict[str, str]) -> html.Dl:
    return html.Dl(
        [part for term, text in terms.items() for part in (html.Dt(term), html.Dd(text))]
    )
