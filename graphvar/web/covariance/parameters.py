"""What the covariance page sends: a joint distribution, a distance, groups or two paintings."""

from typing import Annotated, Any

from pydantic import Field

from graphvar.distances import DISTANCES
from graphvar.joints import KINDS
from graphvar.utils.arrays import Indices
from graphvar.web.parameters import Index, one_of
from graphvar.web.shared.attachments import Attachment
from graphvar.web.shared.graph_parameters import GraphParameters
from graphvar.web.shared.null_models import NullParameters

LONGEST_WALK, MAX_GROUPS = 1000, 500


class Grouping(GraphParameters):
    """Groups come from the attribute if one is named, and otherwise from Louvain's method."""

    attribute: str | None = None
    resolution: float = Field(1, ge=0.01, le=100)


class Groups(GraphParameters):
    groups: list[Index] | None = None

    def partition(self) -> Indices:
        return self.indices("groups", len(self.network), 2 * len(self.network) + MAX_GROUPS)


class Paintings(GraphParameters):
    a: list[float]
    b: list[float] | None = None


class Pairs(Groups):
    """Each kind of joint distribution reads only its own fields."""

    kind: Annotated[str, one_of(*KINDS, "file", "cells")] | None = None
    time: float = Field(1, ge=0, le=LONGEST_WALK)
    nodes: list[Index] | None = None
    cells: list[float] | None = None
    joint: Attachment | None = None
    #: The painting that both nodes are drawn from, unless the first is drawn from ``a``.
    mass: list[float] | None = None
    a: list[float] | None = None

    distance: Annotated[str, one_of(*DISTANCES, "groups", "own")] | None = None
    distances: Attachment | None = None
    #: The node whose partners are wanted.
    selected: Index | None = None

    def joint_options(self) -> dict[str, Any]:
        """Return what `graphvar.joint` takes for this kind."""
        nodes, size = self.network.nodes, len(self.network)
        if self.kind == "walk":
            return {"time": self.time}
        if self.kind == "swap":
            return {"nodes": [nodes[i] for i in self.indices("nodes", 2, size)]}
        if self.a is not None:
            return {"p": self.array("a", size), "q": self.array("mass", size)}
        return {} if self.mass is None else {"p": self.array("mass", size)}


class PairsAgainstChance(Pairs, NullParameters):
    pass
