"""Distributions on pairs of nodes."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from numpy.typing import ArrayLike
from scipy import sparse

from graphvar.graph.network import Network
from graphvar.graph.pairs import NodeMatrix
from graphvar.joints.base import Joint
from graphvar.joints.catalogue import KINDS, joint
from graphvar.joints.listed import listed_joint

__all__ = ["KINDS", "Joint", "JointLike", "as_joint", "joint"]

JointLike: TypeAlias = (
    "Joint | NodeMatrix | Mapping[tuple[Any, Any], float] | ArrayLike"
    " | sparse.sparray | sparse.spmatrix"
)


def as_joint(network: Network, given: JointLike) -> Joint:
    """Return a checked and normalised joint distribution on the network's nodes."""
    if not isinstance(given, Joint):
        return listed_joint(network, given)
    if given.nodes == network.nodes:
        return given
    return listed_joint(network, NodeMatrix(given.nodes, given.to_matrix()))
