"""The domains that the boundary page chooses, draws and types."""

from typing import Any

from graphvar.errors import InputError
from graphvar.generators.domains import DOMAINS, DomainLike, outline_of, shape_of, span_of
from graphvar.studies.boundary.drawing import TOOLS, after_stroke, read_shape, shape_text
from graphvar.web.jobs import Events
from graphvar.web.parameters import Asked

MAX_CHARACTERS, MAX_CORNERS_SENT = 200_000, 5_000


def domain_in(asked: Asked) -> DomainLike:
    """Return a domain's name, or its rings."""
    domain = asked.fields.get("domain")
    if not isinstance(domain, list):
        return asked.text("domain", DOMAINS)
    if sum(len(ring) if isinstance(ring, list) else 1 for ring in domain) > MAX_CORNERS_SENT:
        raise InputError(f"A shape on this page can have at most {MAX_CORNERS_SENT:,} corners.")
    return domain


def shape_events(asked: Asked) -> Events:
    """Yield the shape that typed text, a stroke on a domain, or a domain alone stands for."""
    name = None
    if "text" in asked:
        if len(text := asked.text("text")) > MAX_CHARACTERS:
            raise InputError(f"The corners can take at most {MAX_CHARACTERS:,} characters.")
        shape, notes = read_shape(text)
    elif "stroke" in asked:
        stroke = domain_in(Asked({"domain": [asked.fields["stroke"]]}))[0]
        before = domain_in(asked) if "domain" in asked else None
        shape, notes = after_stroke(before, asked.text("tool", TOOLS), stroke)
    else:
        name = asked.text("domain", DOMAINS)
        shape, notes = shape_of(name), []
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
