"""Small components that several panels use."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from graphvar.web.shared.components.binding import bound_to

# Milliseconds after the last key before a typed value is used.
TYPING_PAUSE = 450


def icon(name: str) -> html.Span:
    return html.Span(className=f"icon icon-{name}")


def tooltip(component: Any, text: str, side: str = "top") -> Any:
    """Give a component an explanation, which assets/shared/frame/tooltips.js shows."""
    setattr(component, "data-tip", text)
    setattr(component, "data-side", side)
    return component


def explained(children: Any, text: str, className: str = "") -> html.Div:
    """Return a number that explains itself, on a tap as well."""
    return tooltip(html.Div(children, tabIndex=0, className=f"explained {className}"), text, "left")


def action(name: str, children: Any, className: str, label: str = "", **props: Any) -> html.Button:
    """Return a button that runs the script's action of that name, with no trip to the server."""
    named: dict[str, Any] = {"data-action": name, **({"aria-label": label} if label else {})}
    return html.Button(children, type="button", className=className, **named, **props)


def icon_action(name: str, label: str, key: str, side: str = "right") -> html.Button:
    button = action(name, icon(name), "icon-button", label, id=f"do-{name}")
    return tooltip(button, f"{label} ({key})", side)


def sentence(id: str, text: str | None = None) -> html.P:
    """Return the place where a failure is told. It is hidden while empty."""
    return html.P(text, id=id, className="sentence", role="alert")


def segments(id: str, label: str, titles: dict[str, str], **options: Any) -> dmc.SegmentedControl:
    """Return a row of choices, with the first one chosen."""
    data = [{"value": name, "label": title} for name, title in titles.items()]
    return dmc.SegmentedControl(
        id=id,
        data=data,
        value=data[0]["value"],
        withItemsBorders=False,
        **labelled(label),
        **bound_to(id),
        **options,
    )


def pasting_area(id: str, label: str, example: str, rows: int, **options: Any) -> dmc.Textarea:
    return dmc.Textarea(
        id=id,
        label=label,
        placeholder=example,
        autosize=True,
        minRows=rows,
        maxRows=16,
        spellCheck=False,
        debounce=True,
        **options,
    )


def table_preview(id: str) -> html.Div:
    """Return the holder of a parsed table, which assets/shared/files/form.js fills."""
    about = labelled("The start of the table, with each column's role")
    return html.Div(id=id, className="sheet parsed", tabIndex=0, role="group", **about)


def plot(id: str, about: str) -> html.Div:
    """Return the place of a chart, which assets/shared/charts/plots.js draws."""
    return html.Div(id=id, className="plot", role="img", **labelled(about))


def dialog(id: str, title: str, children: list[Any]) -> dmc.Modal:
    """Return a dialog whose body is styled by the class of the same name as its id."""
    body = html.Div(children, className=f"dialog {id}")
    return dmc.Modal(body, id=id, title=title, size="lg", closeButtonProps={"aria-label": "Close"})


def select(id: str, label: str, titles: dict[str, str], **options: Any) -> dmc.Select:
    return dmc.Select(
        id=id,
        data=[{"value": name, "label": title} for name, title in titles.items()],
        allowDeselect=False,
        withAlignedLabels=True,
        **labelled(label),
        **bound_to(id),
        **options,
    )


def checkbox(id: str, label: Any, checked: bool) -> dmc.Checkbox:
    return dmc.Checkbox(id=id, label=label, checked=checked, size="xs", radius="xs", **bound_to(id))


def slider(id: str, title: str, key: str = "", **options: Any) -> html.Div:
    """Return a slider for the key of the same name as its id, or else for ``key``."""
    options |= bound_to(key or id)
    bar = dmc.Slider(id=id, thumbLabel=title, size="sm", updatemode="drag", **options)
    return html.Div([html.Span(title, id=f"{id}-title"), bar], className="setting")


def whole_number(
    id: str, label: str, value: int | None, least: int, most: int, step: int = 1
) -> dmc.NumberInput:
    """Return a field that lets a wrong number stand, so that the server can say what is wrong."""
    return dmc.NumberInput(
        id=id,
        label=label,
        value="" if value is None else value,
        placeholder="automatic" if value is None else None,
        min=least,
        max=most,
        step=step,
        size="xs",
        clampBehavior="none",
        debounce=TYPING_PAUSE,
        **bound_to(id),
    )


def number_row(label: str, id: str, about: str, formula: str | None = None) -> html.Div:
    name = html.Span([label, html.Small(formula)] if formula else label)
    return explained([name, html.Span("–", id=id, className="value")], about, "row")


def headline(title: str, id: str, about: str) -> html.Div:
    return explained([html.H2(title), html.Span("–", id=id, className="big")], about, "figure")


def figures(*headlines: html.Div) -> html.Div:
    return html.Div(list(headlines), className="figures")


def labelled(text: str) -> dict[str, Any]:
    return {"aria-label": text}


def when(key: str, *values: str) -> dict[str, Any]:
    """Return the props that show an element only while a key of the scripts' state has a value."""
    return {"data-when": " ".join([key, *values]), "hidden": True}


def job_bar(name: str) -> html.Div:
    """Return the progress of a job in assets/shared/server/jobs.js, and its stop button."""
    label: dict[str, Any] = {"aria-labelledby": f"{name}-stage"}
    parts = [
        html.Span(id=f"{name}-stage"),
        html.Progress(id=f"{name}-progress", max="1", **label),
        action("toggle-job", "Stop", "button small", value=name, id=f"{name}-toggle"),
    ]
    return html.Div(parts, id=f"{name}-job", className="job", hidden=True)
