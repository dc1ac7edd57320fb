"""The covariance page's choices: a joint distribution, a partition, or two paintings."""

from dash import html

from graphvar.joints import KINDS
from graphvar.web.shared.components.attachment import attachment
from graphvar.web.shared.components.controls import (
    action,
    checkbox,
    labelled,
    segments,
    select,
    sentence,
    slider,
    when,
)

_OWN_KINDS = {"cells": "Cells that you paint", "file": "Pairs from a file"}


def pairs_panel() -> html.Section:
    titles = {name: kind.title for name, kind in KINDS.items()} | _OWN_KINDS
    kind = select("kind", "Joint distribution", titles, value="link")
    drawn = {"alike": "All nodes alike", "paint": "By your paint"}
    return html.Section(
        [
            html.H2("Two random nodes"),
            kind,
            *(
                html.P(k.about, className="aside", **when("kind", name))
                for name, k in KINDS.items()
            ),
            html.Div(
                segments("drawn", "How nodes are drawn", drawn, size="xs", fullWidth=True),
                **when("kind", "same", "independent"),
            ),
            html.Div(
                checkbox("mirror", "Paint both (i, j) and (j, i)", True),
                **when("kind", "cells"),
            ),
            html.Div(
                attachment(
                    "joint",
                    "Paste pairs",
                    "Rows of first node, second node and mass, or a square matrix.",
                    "first,second,mass\nAnn,Bob,3\nBob,Bob,1",
                ),
                **when("kind", "file"),
            ),
        ],
        **when("view", "pairs"),
    )


def groups_panel() -> html.Section:
    titles = {"louvain": "Louvain communities"}
    source = select("grouping", "Where the groups come from", titles, value="louvain")
    resolution = slider("resolution", "Resolution", value=1, min=0.1, max=4, step=0.1)
    return html.Section(
        [
            html.Div(
                [html.H2("Groups"), html.Span(id="group-count", className="aside")],
                className="heading",
            ),
            source,
            html.Div(resolution, **when("grouping", "louvain")),
            sentence("grouping-error"),
            html.Div(
                id="palette",
                className="palette",
                role="group",
                **labelled("The group to paint"),
            ),
            action("save", "Save the groups as CSV", "button small", value="groups"),
        ],
        **when("grouped", "true"),
    )


def compare_panel() -> html.Section:
    buttons = [
        action("keep", "Keep as A", "button primary", id="do-keep"),
        action("exchange", "Swap A and B", "button", id="do-exchange"),
    ]
    return html.Section(
        [
            html.H2("Two paintings"),
            html.Div(buttons, className="pair"),
            html.P(id="kept-about", className="aside", role="status"),
        ],
        **when("view", "compare"),
    )
