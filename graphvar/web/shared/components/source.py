"""Choose, generate, upload or paste a graph."""

import contextlib
from collections.abc import Mapping
from typing import Any

import dash_mantine_components as dmc
import numpy as np
from dash import html

from graphvar.errors import GraphvarError
from graphvar.formats.graphs.catalogue import formats_in_prose
from graphvar.generators.catalogue import GENERATORS, GROUPS
from graphvar.generators.parameters import Choice, Number, Parameter
from graphvar.graph.network import component_ranks, component_sizes
from graphvar.utils.wording import counted
from graphvar.web import settings
from graphvar.web.shared.components.controls import (
    TYPING_PAUSE,
    action,
    dialog,
    explained,
    icon,
    pasting_area,
    sentence,
    table_preview,
)
from graphvar.web.shared.sources.addresses import Source, source_named
from graphvar.web.shared.sources.uploads import too_large_upload
from graphvar.web.store import is_key

MAX_COMPONENTS_LISTED = 500
_SOME_FORMATS = "Tables, GraphML, GEXF and more, or a workspace. Drop it anywhere."
_ALL_FORMATS = (
    f"{formats_in_prose()}. A table may be in Excel, and any file gzipped or zipped. "
    "Drop two files together to bring a table of the nodes along."
)


def source_panel(source: Source, fault: str | None) -> html.Section:
    choice = dmc.Select(
        id="source",
        data=source_options({} if source.is_generated else {source.name: source.title}),
        value=source.name,
        allowDeselect=False,
        withAlignedLabels=True,
        **{"aria-label": "Graph"},
    )
    limits: dict[str, Any] = {
        "data-most-bytes": settings.UPLOAD_MB() * settings.MEGABYTE,
        "data-too-large": too_large_upload(),
    }
    own_file = [
        # A script puts the file input in here: dcc.Upload stalls on large files, and is silent
        # when the same file is chosen twice.
        html.Label([icon("upload"), "Upload"], id="upload", className="button", **limits),
        action("paste", [icon("paste"), "Paste"], "button", id="do-paste"),
    ]
    flips = [
        action(f"flip-{axis}", f"Flip {arrow}", "button small", f"Flip the drawing {way}")
        for axis, arrow, way in [("y", "↕", "upside down"), ("x", "↔", "left to right")]
    ]
    return html.Section(
        [
            html.Div([html.H2("Graph"), html.Span(id="graph-size")], className="heading"),
            choice,
            html.Div(source_form(source.name, source.given), id="source-form", className="form"),
            html.P("Thicker links weigh more.", id="weight-key", className="aside", hidden=True),
            sentence("address-error", fault),
            sentence("source-error"),
            html.P(id="graph-notice", className="notice", role="status"),
            html.P(id="drawing-notice", className="notice", role="status"),
            html.Details(
                [html.Summary(id="notes-summary"), html.Ul(id="graph-notes")],
                id="notes",
                className="notes",
            ),
            action(
                "reading", "Change how it is read…", "button small", id="do-reading", hidden=True
            ),
            html.Div(flips, id="flips", className="pair", hidden=True),
            html.Div(own_file, className="pair"),
            html.Div(explained(_SOME_FORMATS, _ALL_FORMATS, "aside"), id="formats"),
            sentence("upload-error"),
            _retry_button("upload"),
            _paste_dialog(),
            _reading_dialog(),
        ]
    )


def source_options(uploads: Mapping[str, str]) -> list[dict[str, Any]]:
    groups = {"Your graphs": dict(uploads)}
    groups |= {
        group: {name: g.title for name, g in found.items()} for group, found in GROUPS.items()
    }
    return [
        {
            "group": group,
            "items": [{"value": name, "label": title} for name, title in items.items()],
        }
        for group, items in groups.items()
        if items
    ]


def source_form(name: str, given: Mapping[str, Any]) -> list[Any]:
    """Return a source's fields. The first holds its name, so that both always arrive together."""
    fields: list[Any] = [dmc.TextInput(id={"parameter": "graph"}, value=name, display="none")]
    if generator := GENERATORS.get(name):
        fields += [_field(p, given.get(p.name) or p.default) for p in generator.parameters]
        fields.append(html.P(generator.about, className="aside wide"))
    elif is_key(name):
        # Loading the graph will say what is wrong.
        with contextlib.suppress(GraphvarError):
            fields += _component_field(source_named(name, given))
    return fields


def _component_field(source: Source) -> list[dmc.Select]:
    if source.network.component_count == 1:
        return []
    sizes, nodes = component_sizes(source.network), source.network.nodes
    _, first_nodes = np.unique(component_ranks(source.network), return_index=True)
    ranks = sorted({*range(1, min(len(sizes), MAX_COMPONENTS_LISTED) + 1), source.component})
    options = [
        {
            "value": str(rank),
            "label": f"{rank}: {counted(sizes[rank - 1], 'node')}, with "
            + str(nodes[first_nodes[rank - 1]])[:40],
        }
        for rank in ranks
    ]
    field = dmc.Select(
        id={"parameter": "component"},
        label="Component",
        data=options,
        value=str(source.component),
        allowDeselect=False,
        size="xs",
        className="wide",
    )
    return [field]


def _field(parameter: Parameter, value: Any) -> Any:
    common = {"id": {"parameter": parameter.name}, "label": parameter.label, "size": "xs"}
    if isinstance(parameter, Choice):
        options = [{"value": name, "label": title} for name, title in parameter.titles.items()]
        return dmc.Select(data=options, value=parameter.parse(value), allowDeselect=False, **common)
    if isinstance(parameter, Number):
        return dmc.NumberInput(
            value="" if value is None else parameter.parse(value),
            placeholder="automatic" if parameter.default is None else str(parameter.default),
            min=parameter.least,
            max=parameter.most,
            step=parameter.step or (50 if (parameter.default or 0) >= 300 else 1),
            startValue=10 * (parameter.step or 0),
            clampBehavior="none",
            debounce=TYPING_PAUSE,
            **common,
        )
    return dmc.TextInput(value=value, debounce=TYPING_PAUSE, className="wide", **common)


def _retry_button(place: str) -> html.Button:
    return action(
        "retry", "Choose how to read it…", "button small", id=f"{place}-retry", hidden=True
    )


def _paste_dialog() -> dmc.Modal:
    text = pasting_area(
        "paste-text",
        "One link per line: two nodes, and a weight if you like. Other formats work too.",
        "source,target,weight\nAnn,Bob,2\nBob,Cy,1",
        9,
        **{"data-autofocus": True},
    )
    load = action("load-pasted", "Load this graph", "button primary", id="do-load-pasted")
    buttons = html.Div([_retry_button("paste"), load], className="buttons")
    return dialog("paste", "Paste a graph", [text, sentence("paste-error"), buttons])


def _reading_dialog() -> dmc.Modal:
    about: dict[str, Any] = {"aria-label": "The start of the file"}
    nodes = [
        html.Label("Add a table of nodes…", id="nodes-upload", className="button small"),
        html.Button(id="nodes-remove", type="button", className="button small", hidden=True),
    ]
    outcome = [
        html.P(id="reading-result", role="status"),
        action("close", "Done", "button primary", value="reading"),
    ]
    text = [
        html.Summary("The file's first lines"),
        html.Pre(id="reading-preview", tabIndex=0, role="group", **about),
    ]
    body = [
        table_preview("reading-table"),
        html.Details(text, id="reading-text", className="notes"),
        sentence("reading-error"),
        html.Div(id="reading-fields", className="fields"),
        html.Div(nodes, id="reading-nodes", className="chips"),
        html.P(id="reading-notes", className="notice", role="status"),
        html.Div(outcome, className="buttons outcome"),
    ]
    return dialog("reading", "How to read the file", body)
