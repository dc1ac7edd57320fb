"""Make a domain by strokes, or from typed corners."""

import math
import re
from typing import Any

from graphvar.errors import InputError
from graphvar.generators.domains import DomainLike, enclosed, shape_and_notes, shape_of, span_of
from graphvar.utils.wording import quoted

TOOLS = ["outline", "add", "cut"]


def after_stroke(domain: DomainLike | None, tool: str, corners: Any) -> tuple[Any, list[str]]:
    """Return the domain that a closed stroke replaces, adds to or cuts from, with any repairs.

    >>> after_stroke("square", "cut", [(0.25, 0.25), (0.75, 0.25), (0.5, 0.75)])[0].area
    0.875
    """
    region = enclosed(corners)
    # A hand leaves hundreds of corners in a smooth line.
    region = region.simplify(span_of(region) / 1000) if region.area else region
    if domain is None and tool == "cut":
        raise InputError("There is nothing to cut yet. Draw an outline first.")
    if domain is None or tool == "outline" or not region.area:
        return shape_and_notes(region)
    shape = shape_of(domain)
    if not shape.intersection(region).area and tool == "cut":
        raise InputError("That cut misses the shape.")
    if not shape.intersects(region):
        raise InputError("A domain is one piece, so what you add must overlap it.")
    if tool == "cut" and region.covers(shape):
        raise InputError("That cut would leave nothing.")
    return shape_and_notes(shape - region if tool == "cut" else shape | region)


def read_shape(text: str) -> tuple[Any, list[str]]:
    """Read a polygon in WKT, or one corner to a line, with an empty line before each hole.

    >>> read_shape("0 0\\n2, 0\\n0 2")[0].area, read_shape("POLYGON ((0 0, 2 0, 0 2, 0 0))")[0].area
    (2.0, 2.0)
    """
    import shapely

    text = text.strip()
    if not re.match(r"(multi)?polygon", text, re.IGNORECASE):
        blocks = re.split(r"\n\s*\n", text)
        return shape_and_notes([[_corner(line) for line in ring.split("\n")] for ring in blocks])
    try:
        return shape_and_notes(shapely.from_wkt(text))
    except shapely.errors.ShapelyError:
        raise InputError(
            "This is not a polygon in WKT. Each ring must end at its first corner, as in "
            "POLYGON ((0 0, 1 0, 0 1, 0 0))."
        ) from None


def shape_text(shape: Any) -> str:
    """Return a shape as `read_shape` takes it, to a millionth of its width."""
    digits = max(0, 6 - math.floor(math.log10(span_of(shape))))
    return "\n\n".join(
        "\n".join(f"{round(x, digits):.15g} {round(y, digits):.15g}" for x, y in ring.coords[:-1])
        for ring in (shape.exterior, *shape.interiors)
    )


def _corner(line: str) -> tuple[float, float]:
    try:
        x, y = map(float, re.findall(r"[^\s,;()]+", line))
    except ValueError:
        raise InputError(f"Each line must be a corner such as 0.5 1, not {quoted(line)}.") from None
    return x, y
