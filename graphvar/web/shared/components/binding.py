"""Which components are controls: each says so itself, and the callbacks and scripts follow."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import dash_mantine_components as dmc


class Control(NamedTuple):
    """A component's prop that the scripts follow as a key of their state."""

    id: str
    prop: str


def bound_to(key: str) -> dict[str, Any]:
    """Return the props that make a component the control of a key of the scripts' state."""
    return {"data-control": key}


def controls_in(children: Any) -> dict[str, Control]:
    """Return the controls among some components and their descendants, by their keys."""
    controls: dict[str, Control] = {}
    for component in descendants(children):
        if (key := getattr(component, "data-control", None)) is None:
            continue
        if key in controls:
            raise ValueError(f"Two controls on one page are bound to {key!r}.")
        prop = "checked" if isinstance(component, dmc.Checkbox) else "value"
        controls[key] = Control(component.id, prop)
    return controls


def descendants(children: Any) -> Iterator[Any]:
    for child in children if isinstance(children, list | tuple) else [children]:
        if hasattr(child, "to_plotly_json"):
            yield child
            yield from descendants(getattr(child, "children", None))
