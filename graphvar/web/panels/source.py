"""Choose, generate, upload or paste a graph."""

from collections.abc import Iterable, Mapping
from typing import Any

import dash_mantine_components as dmc
from dash import html

from graphvar.generators.catalogue import GENERATORS, GROUPS
from graphvar.generators.parameters import Choice, Number, Parameter
from graphvar.web.controls import action, dialog, icon, sentence
from graphvar.web.routes import MOST_UPLOAD_BYTES, TOO_LARGE_UPLOAD
from graphvar.web.sources import Ticket

# Milliseconds after the last key before a typed value makes a new graph.
TYPING_PAUSE = 450


def source_panel(name: str, given: Mapping[str, Any], fault: str | None) -> html.Section:
    choice = dmc.Select(
        id="source",
        data=source_options([]),
        value=name,
        allowDeselect=False,
        maxDropdownHeight=520,
        withAlignedLabels=True,
        **{"aria-label": "Graph"},
    )
    limits: dict[str, Any] = {
        "data-most-bytes": MOST_UPLOAD_BYTES,
        "data-too-large": TOO_LARGE_UPLOAD,
    }
    own_file = [
        # A script puts the file input in here: dcc.Upload stalls on large files, and is silent
        # when the same file is chosen twice.
        html.Label([icon("upload"), "Upload"], id="upload", className="button", **limits),
        action("paste", [icon("paste"), "Paste"], "button", id="do-paste"),
    ]
    return html.Section(
        [
            html.Div([html.H2("Graph"), html.Span(id="graph-size")], className="heading"),
            choice,
            html.Div(source_form(name, given), id="source-form", className="form"),
            html.P("Thicker links weigh more.", id="weight-key", className="aside", hidden=True),
            sentence("address-error", fault),
            sentence("source-error"),
            html.P(id="graph-notice", className="notice", role="status"),
            html.Details([html.Summary(id="notes-summary"), html.Ul(id="graph-notes")], id="notes"),
            html.Div(own_file, className="pair"),
            html.P("An edge list or GraphML. You can drop it anywhere.", className="aside"),
            sentence("upload-error"),
            _paste_dialog(),
        ]
    )


def source_options(uploads: Iterable[Ticket]) -> list[dict[str, Any]]:
    groups = {"Your graphs": {ticket["id"]: ticket["title"] for ticket in uploads}}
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
    return fields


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


def _paste_dialog() -> dmc.Modal:
    text = dmc.Textarea(
        id="paste-text",
        label="One link per line: two nodes, and a weight if you like. GraphML works too.",
        placeholder="source,target,weight\nAnn,Bob,2\nBob,Cy,1",
        autosize=True,
        minRows=9,
        maxRows=16,
        spellCheck=False,
        debounce=True,
        **{"data-autofocus": True},
    )
    load = action("load-pasted", "Load this graph", "button primary", id="do-load-pasted")
    return dialog("paste", "Paste a graph", [text, sentence("paste-error"), load])
