"""What the numbers mean and which keys do what."""

from dash import html

from graphvar.web.shared.components.controls import action, dialog, icon, tooltip

_IDEAS = {
    "Spread (variance)": "Pick two nodes at random, by your paint. The variance is half their "
    "mean squared distance. For points on a line, that is the ordinary variance.",
    "Resistance": "Take each link as a wire that conducts as well as its weight. Two nodes are "
    "close when many short routes join them.",
    "Boundary": "One distribution spreads further than any other. The nodes that it uses, its "
    "support, lie at the graph's rim. Under geodesics it is mostly the best that could be found.",
    "Layers": "Remove the boundary, find the boundary of what is left, and go on to the core.",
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
    "1 2 3 4 5": "Switch the view",
    "O P": "Outline the boundary; play the layers or the diffusion",
    "S": "Present, for a projector",
    "+ - F": "Zoom in, zoom out, fit",
    "/ T": "Find a node; show the node table",
    "Arrows Enter Delete": "On the graph: choose a node, paint it, erase it",
}


def help_button() -> html.Div:
    ideas = [part for term, text in _IDEAS.items() for part in (html.Dt(term), html.Dd(text))]
    keys = [
        part
        for names, text in _KEYS.items()
        for part in (html.Dt([html.Kbd(name) for name in names.split()]), html.Dd(text))
    ]
    body = [
        html.Dl(ideas),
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
