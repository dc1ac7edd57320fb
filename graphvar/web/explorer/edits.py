"""An edit from the page: a new graph, with every node's paint and position carried over by name."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field

from graphvar.errors import InputError
from graphvar.formats.input.text import storable
from graphvar.formats.workspace import Painting, Workspace
from graphvar.graph import editing
from graphvar.graph.network import Network, component_ranks, simple_links
from graphvar.utils.wording import quoted
from graphvar.web.parameters import Parameters, misfit, one_of
from graphvar.web.shared.scene import position_at

EDITED = " (edited)"
MAX_PIECES_PAINTED, LONGEST_NAME = 50, 200
#: A node's mass, and where it is drawn.
_Work = tuple[float, float | None, float | None]


class Edit(Parameters):
    kind: Annotated[str, one_of("link", "unlink", "remove")]
    #: Nodes by name. A link to no name, or to a new one, adds a node.
    first: str = Field(alias="from")
    second: str | None = Field(None, alias="to")
    weight: float | None = None
    #: Where a new node goes: in the visitor's drawing, and in the server's.
    drawn: list[float] | None = None
    laid: list[float] | None = None


def edited(workspace: Workspace, edit: Edit) -> Workspace:
    """Return the workspace after one edit, showing the largest piece of what was shown."""
    before, work = workspace.network, _work_by_node(workspace)
    shown = before.component(workspace.component)
    by_name = {str(node): node for node in before.nodes}
    first = _known(by_name, edit.first)
    if edit.kind == "remove":
        after = editing.without_node(before, first)
    elif edit.kind == "unlink":
        after = editing.without_link(before, first, _known(by_name, edit.second))
    elif edit.weight is None:
        raise misfit("weight")
    else:
        second = None if edit.second is None else by_name.get(edit.second)
        if second is None:
            second = _new_name(before, by_name, edit.second)
            x, y = edit.array("drawn", 2).tolist()
            work[second] = 0, x, y
            before = editing.with_node(before, second, position_at(shown, edit.array("laid", 2)))
        after = editing.with_link(before, first, second, edit.weight)
    ranks = component_ranks(after)
    kept = [after.index(node) for node in shown.nodes if node in after]
    lost = workspace.network.positions is not None and after.positions is None
    note = "A new node has no position of this kind, so the graph's positions were dropped."
    painted = np.unique(ranks[[after.index(node) for node in work if node in after]])
    return replace(
        workspace,
        title=workspace.title.removesuffix(EDITED)[:180] + EDITED,
        network=Network(
            simple_links(after),
            nodes=after.nodes,
            positions=after.positions,
            attributes=after.attributes,
            notes=[note] * lost,
        ),
        address="",
        component=int(ranks[kept].min()) if kept else 1,
        paintings=[_painting(after, rank, work) for rank in painted[:MAX_PIECES_PAINTED].tolist()],
    )


def _work_by_node(workspace: Workspace) -> dict[Hashable, _Work]:
    work: dict[Hashable, _Work] = {}
    for one in workspace.paintings:
        nodes, nowhere = workspace.network.component(one.component).nodes, [None] * len(one.mass)
        work |= zip(
            nodes, zip(one.mass, one.x or nowhere, one.y or nowhere, strict=True), strict=True
        )
    return work


def _painting(network: Network, rank: int, work: dict[Hashable, _Work]) -> Painting:
    rows = (work.get(node, (0, None, None)) for node in network.component(rank).nodes)
    mass, x, y = map(list, zip(*rows, strict=True))
    return Painting(rank, mass) if None in x else Painting(rank, mass, x, y)


def _known(by_name: dict[str, Hashable], name: str | None) -> Hashable:
    if name is None or name not in by_name:
        raise InputError(f"The graph has no node {quoted(name)}.")
    return by_name[name]


def _new_name(network: Network, by_name: dict[str, Hashable], given: str | None) -> Hashable:
    if given is not None:
        if not 0 < len(name := storable(given)) <= LONGEST_NAME or name in by_name:
            raise InputError(f"A new node's name must have 1 to {LONGEST_NAME} characters.")
        return name
    number = len(network)
    while str(number) in by_name:
        number += 1
    return str(number) if isinstance(network.nodes[0], str) else number
