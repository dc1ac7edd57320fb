"""What the numbers mean and which keys do what."""

from dash import html

from graphvar.distances import DISTANCES
from graphvar.measures.presets import PRESETS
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
}
_KEYS_ON_THE_GRAPH = {
    "Arrows": "Choose a node",
    "Enter Delete": "Paint the chosen node; erase it",
    "Shift+Arrows": "Pan",
    "Alt+Arrows": "Move the chosen node",
    "L Enter": "Lasso: Enter makes the chosen node a corner. On a corner it closes the loop and "
    "paints it, or with Shift erases it",
    "Escape": "Drop the loop and the chosen node",
}
_KEYS_IN_THE_LIST = {"↑ ↓ Home End": "Choose a node", "← →": "List another layer"}


def help_button() -> html.Div:
    body = [
        _glossary(_IDEAS),
        html.H3("Views"),
        _glossary({view.title: view.about for view in VIEWS.values()}),
        html.H3("Distances"),
        _glossary({distance.title: distance.about for distance in DISTANCES.values()}),
        html.H3("Presets"),
        _glossary({preset.title: preset.about for preset in PRESETS.values()}),
        html.H3("Keys"),
        _keys(_KEYS),
        html.H3("Keys on the graph, which Tab reaches"),
        _keys(_KEYS_ON_THE_GRAPH),
        html.H3("Keys in the list of the boundary"),
        _keys(_KEYS_IN_THE_LIST),
        html.P(
            "By touch, one finger paints, and two fingers pan and zoom. A tap explains a number."
        ),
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


def _keys(effects: dict[str, str]) -> html.Dl:
    return html.Dl(
        [
            part
            for names, text in effects.items()
            for part in (html.Dt([html.Kbd(name) for name in names.split()]), html.Dd(text))
        ]
    )
