"""The choice of distance. assets/shared/graph/distances.js drives it."""

from collections.abc import Mapping
from typing import Any

from graphvar.distances import DISTANCES
from graphvar.web.bridge import Data
from graphvar.web.shared.components.controls import segments


def distance_choice(extra: Mapping[str, tuple[str, str]] | None = None) -> list[Any]:
    """Offer the named distances, and then a page's own, each given as its title and a sentence."""
    offered: dict[str, dict[str, Any]] = {
        name: {"title": kind.title, "about": kind.about, "needsPositions": kind.needs_positions}
        for name, kind in DISTANCES.items()
    }
    offered |= {name: {"title": own[0], "about": own[1]} for name, own in (extra or {}).items()}
    titles = {name: distance["title"] for name, distance in offered.items()}
    return [
        segments("distance", "Distance", titles, size="xs", fullWidth=True),
        Data(id="distance-declarations", data=offered),
    ]
