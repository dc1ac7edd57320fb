"""The domains that the boundary page chooses, draws and types."""

from typing import Any

from graphvar.generators.domains import outline_of, shape_and_notes, span_of
from graphvar.studies.boundary.domain_editor import after_stroke, read_shape, shape_text
from graphvar.web.boundary.parameters import Shape
from graphvar.web.jobs import Events
from graphvar.web.parameters import unknown


def shape_events(sent: Shape) -> Events:
    """Yield the shape that typed text, a stroke on a domain, or a domain alone stands for."""
    name = None
    if sent.text is not None:
        shape, notes = read_shape(sent.text)
    elif sent.stroke is not None:
        shape, notes = after_stroke(sent.domain, sent.tool, sent.stroke)
    elif sent.domain is not None:
        shape, notes = shape_and_notes(sent.domain)
        name = sent.domain if isinstance(sent.domain, str) else None
    else:
        raise unknown("domain")
    yield {
        "shape": {
            "name": name,
            "rings": [ring.tolist() for ring in outline_of(shape)],
            "frame": _frame(shape),
            "text": shape_text(shape),
            "notes": notes,
        }
    }


def _frame(shape: Any) -> list[float]:
    """Return the box to show: if it fits, the unit square, so that drawing keeps the view."""
    left, bottom, right, top = shape.bounds
    if span_of(shape) > 0.1 and min(left, bottom) > -1 and max(right, top) < 2:
        return [min(left, 0), min(bottom, 0), max(right, 1), max(top, 1)]
    return [left, bottom, right, top]
