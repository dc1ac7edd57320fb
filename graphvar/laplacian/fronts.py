"""Remove runs of nodes, each in a full matrix of just the nodes that it touches: its front."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from graphvar.laplacian import panels
from graphvar.laplacian.link_table import LinkTable
from graphvar.laplacian.panels import Panel
from graphvar.utils.arrays import Floats, Indices
from graphvar.utils.blas import product
from graphvar.utils.memory import Budget
from graphvar.utils.progress import report

# Up to this many cells, one flat index is the quickest way into a matrix.
FEW_CELLS = 100_000
# The arithmetic that takes as long as the Python around one front does.
PYTHON_FLOPS = 3_000_000


class Front:
    """The places ``start`` to ``stop``, and the later nodes that their removal links up."""

    __slots__ = ("cells", "children", "nodes", "panels", "places", "rows", "start", "stop", "width")

    def __init__(self, start: int, stop: int, nodes: Indices, children: list["Front"]) -> None:
        self.start, self.stop, self.width = start, stop, stop - start
        #: The last of them is always the ground.
        self.nodes = nodes
        #: The earlier fronts whose new links are first needed here.
        self.children = children
        #: The rows of the link table that start here, and their cells in the front's matrix.
        self.rows = slice(0)
        self.cells = nodes[:0], nodes[:0]
        #: Where the later nodes lie in the front that takes them over.
        self.places = nodes[:0]
        self.panels: list[Panel] = []


def plan_fronts(links: LinkTable, bounds: list[int]) -> list[Front]:
    """Return the front of each run, or refuse if they would not fit in memory."""
    ground, budget = bounds[-1], Budget("This graph is large and well connected: factorising it")
    first_rows = np.searchsorted(links.earlier, bounds).tolist()
    waiting: list[list[Front]] = [[] for _ in bounds]
    everyone, place = np.arange(ground + 1), np.empty(ground + 1, dtype=np.intp)
    fronts, factor, passed_on, most_passing = [], 12 * len(links.weights), 0, 0
    for number, (start, stop) in enumerate(pairwise(bounds)):
        children, rows = waiting[number], slice(*first_rows[number : number + 2])
        inherited = [child.nodes[child.width :] for child in children]
        listed = np.concatenate(
            [everyone[start:stop], links.later[rows], everyone[-1:], *inherited]
        )
        # Of each node's mentions, only the one that was written last finds itself again.
        place[listed] = mentions = np.arange(len(listed))
        nodes = listed[place[listed] == mentions]
        nodes.sort()
        size = len(nodes)
        place[nodes] = everyone[:size]

        front = Front(start, stop, nodes, children)
        front.rows = rows
        front.cells = links.earlier[rows] - start, place[links.later[rows]]
        for child, rest in zip(children, inherited, strict=True):
            child.places = place[rest]
        fronts.append(front)
        waiting[bisect_right(bounds, nodes[front.width]) - 1].append(front)

        factor += front.width * (size + min(front.width, panels.MAX_NODES)) + 3 * size
        most_passing = max(most_passing, passed_on + 2 * size**2)
        budget.require(8 * (factor + most_passing))
        passed_on += (size - front.width) ** 2 - sum(len(rest) ** 2 for rest in inherited)
    return fronts


def remove_fronts(fronts: list[Front], links: LinkTable, pivots: Floats) -> None:
    """Fill in each front's panels, and the pivots."""
    new_links: dict[Front, Floats] = {}
    for front in _with_progress("Factorising", fronts):
        block = np.zeros((len(front.nodes), len(front.nodes)))
        block[front.cells] = block[front.cells[::-1]] = links.weights[front.rows]
        for child in front.children:
            _add(block, child.places, new_links.pop(child))
        width, own = front.width, pivots[front.start : front.stop, None]
        count = -(-width // panels.MAX_NODES)
        for first, last in pairwise(width * part // count for part in range(count + 1)):
            rows = block[first:last, first:]
            if first:
                rows += product((block[:first, first:last] / own[:first]).T, block[:first, first:])
            front.panels.append(Panel(front.nodes[first:], rows, pivots))
        onward = block[:width, width:]
        new_links[front] = product((onward / own).T, onward)
        new_links[front] += block[width:, width:]


def put_fronts_back(fronts: list[Front], pivots: Floats, to_ground: Floats) -> Floats:
    """Fill in ``to_ground``, and return the resistance along each link of the table."""
    along_links = np.empty(fronts[-1].rows.stop if fronts else 0)
    known: dict[Front, Floats] = {}
    for front in _with_progress("Finding resistances", fronts[::-1]):
        omega = np.empty((len(front.nodes), len(front.nodes)))
        omega[front.width :, front.width :] = known.pop(front, 0)
        for panel in reversed(front.panels):
            first = panel.start - front.start
            panel.put_back(omega[first:, first:], pivots)
        to_ground[front.start : front.stop] = omega[: front.width, -1]
        along_links[front.rows] = omega[front.cells]
        for child in front.children:
            known[child] = _part(omega, child.places)
    return along_links


def _with_progress(stage: str, fronts: list[Front]) -> Iterator[Front]:
    work = [PYTHON_FLOPS + front.width * len(front.nodes) ** 2 for front in fronts]
    total = sum(work)
    for front, done in zip(fronts, accumulate(work, initial=0), strict=False):
        report(stage, done / total)
        yield front


def _add(block: Floats, places: Indices, part: Floats) -> None:
    if len(places) == len(block):
        block += part
    elif part.size <= FEW_CELLS:
        np.add.at(block.ravel(), (places[:, None] * len(block) + places).ravel(), part.ravel())
    else:
        for place, row in zip(places.tolist(), part, strict=True):
            np.add.at(block[place], places, row)


def _part(block: Floats, places: Indices) -> Floats:
    if len(places) == len(block):
        return block
    if len(places) * len(block) <= FEW_CELLS:
        return block.take(places, axis=0).take(places, axis=1)
    part = np.empty((len(places), len(places)))
    for place, row in zip(places.tolist(), part, strict=True):
        block[place].take(places, out=row, mode="clip")
    return part
