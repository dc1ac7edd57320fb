"""Every generator by name. One line here gives it a form, an address and a place in `generate`."""

import functools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from graphvar.errors import InputError, TooLargeError
from graphvar.generators import classic
from graphvar.generators.domains import DOMAINS, outline_of, shape_of
from graphvar.generators.geometric import default_radius, random_geometric
from graphvar.generators.parameters import Choice, Links, Number, Numbers, Parameter
from graphvar.generators.stars import configuration_graph, weighted_star
from graphvar.graph.network import Network
from graphvar.utils.arrays import Floats
from graphvar.utils.wording import listed, quoted

MAX_GEOMETRIC_LINKS = 3_000_000


@dataclass(frozen=True)
class Generator:
    title: str
    about: str
    build: Callable[..., Network]
    parameters: tuple[Parameter, ...] = ()
    #: Returns the curves to draw around the graph, given the parameters' values.
    outline: Callable[[Mapping[str, Any]], list[Floats]] = lambda values: []
    #: Returns about how many nodes and links those values give, where that can be many.
    size: Callable[..., tuple[float, float]] = lambda **values: (0, 0)

    def parse(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return every parameter's checked value, with defaults for those left empty."""
        known = [parameter.name for parameter in self.parameters]
        if unknown := [name for name in given if name not in known]:
            takes = listed(known) if known else "none"
            raise InputError(f"{self.title} has no parameter {listed(unknown)}. It takes {takes}.")
        values = {}
        for parameter in self.parameters:
            value = given.get(parameter.name)
            if value is None or (isinstance(value, str) and not value.strip()):
                value = parameter.default
            values[parameter.name] = None if value is None else parameter.parse(value)
        return values


def _geometric_size(domain: str, n: int, radius: float | None, seed: int) -> tuple[int, float]:
    area = shape_of(domain).area
    links = n**2 / 2 * min(1, math.pi * (radius or default_radius(area, n)) ** 2 / area)
    if links > MAX_GEOMETRIC_LINKS:
        raise TooLargeError(
            f"This radius would give over {MAX_GEOMETRIC_LINKS:,} links. Choose a smaller one."
        )
    return n, links


def _geometric(domain: str, n: int, radius: float | None, seed: int) -> Network:
    _geometric_size(domain, n, radius, seed)
    return random_geometric(domain, n, radius=radius, seed=seed)


def _block_model_size(
    blocks: int, size: int, inside: float, between: float, seed: int
) -> tuple[int, float]:
    return blocks * size, blocks * size**2 * (inside + (blocks - 1) * between) / 2


_nodes = functools.partial(Number, "n", "Nodes")
_SEED = Number("seed", "Seed", 1, 0, 2**32 - 1)

GROUPS: dict[str, dict[str, Generator]] = {
    "Shapes": {
        "rgg": Generator(
            "Points in a shape",
            "Random points, linked when close. The boundary finds the rim.",
            _geometric,
            (
                Choice("domain", "Shape", "A", {name: d.title for name, d in DOMAINS.items()}),
                _nodes(500, 1, 200_000),
                Number("radius", "Radius", None, 0.001, 2, step=0.01),
                _SEED,
            ),
            lambda values: outline_of(values["domain"]),
            size=_geometric_size,
        ),
    },
    "By hand": {
        "links": Generator(
            "List of links",
            "Numbered nodes, as in 0-1, or with a weight as in 0-1:2.5.",
            classic.from_links,
            (Links("links", "Links", "0-1, 1-2, 2-0, 2-3:0.5", 2_000),),
        ),
    },
    "Real networks": {
        "karate": Generator(
            "Karate club", "Friendships in Zachary's club, without weights.", classic.karate
        ),
        "karate-weighted": Generator(
            "Karate club, weighted",
            "Zachary's club, weighted by the number of settings in which two members met.",
            classic.karate_weighted,
        ),
        "les-miserables": Generator(
            "Les Misérables",
            "The novel's characters, weighted by how often they appear together.",
            classic.les_miserables,
        ),
        "florentine": Generator(
            "Florentine families", "Marriages in Renaissance Florence.", classic.florentine
        ),
    },
    "Known answers": {
        "star": Generator(
            "Weighted star",
            "The boundary is the lightest leaves. With 1, 1, 1, 3, the last drops out.",
            weighted_star,
            (Numbers("weights", "Leaf weights", "1, 1, 1, 2", 2_000),),
        ),
        "configuration": Generator(
            "Configuration graph",
            "Every pair is linked in proportion to its degrees. The lowest form the boundary.",
            configuration_graph,
            (Numbers("degrees", "Degrees", "2, 2, 3, 3, 4, 5, 7, 10", 400),),
            size=lambda degrees: (len(degrees), len(degrees) ** 2 / 2),
        ),
        "path": Generator(
            "Path",
            "The only graph whose boundary is two nodes.",
            classic.path,
            (_nodes(21, 1, 200_000),),
            size=lambda n: (n, n),
        ),
        "cycle": Generator(
            "Cycle",
            "All nodes are alike, so all are boundary.",
            classic.cycle,
            (_nodes(24, 3, 200_000),),
            size=lambda n: (n, n),
        ),
        "tree": Generator(
            "Random tree",
            "A tree's boundary lies in its leaves.",
            classic.random_tree,
            (_nodes(80, 1, 200_000), _SEED),
            size=lambda n, seed: (n, n),
        ),
        "balanced-tree": Generator(
            "Balanced tree",
            "Each level of the tree is one layer.",
            classic.balanced_tree,
            (Number("branches", "Branches", 3, 2, 5), Number("depth", "Depth", 4, 1, 5)),
        ),
        "complete": Generator(
            "Complete graph",
            "Every pair is linked, so the uniform distribution spreads most.",
            classic.complete,
            (_nodes(12, 1, 400),),
            size=lambda n: (n, n**2 / 2),
        ),
        "hypercube": Generator(
            "Hypercube",
            "All corners are alike, so the uniform distribution spreads most.",
            classic.hypercube,
            (Number("dimension", "Dimension", 4, 1, 10),),
        ),
    },
    "Models": {
        "grid": Generator(
            "Grid",
            "A square lattice, which peels from its corners.",
            classic.grid,
            (Number("rows", "Rows", 15, 1, 400), Number("columns", "Columns", 20, 1, 400)),
            size=lambda rows, columns: (rows * columns, 2 * rows * columns),
        ),
        "barbell": Generator(
            "Barbell",
            "Two complete graphs, joined by a path.",
            classic.barbell,
            (
                Number("bell", "Nodes per bell", 10, 2, 200),
                Number("bar", "Nodes between", 4, 0, 500),
            ),
            size=lambda bell, bar: (2 * bell + bar, bell**2 + bar),
        ),
        "blocks": Generator(
            "Block model",
            "Communities, with one chance of a link inside each and another between them.",
            classic.block_model,
            (
                Number("blocks", "Blocks", 4, 1, 10),
                Number("size", "Nodes per block", 40, 1, 150),
                Number("inside", "Chance inside", 0.2, 0, 1, step=0.05),
                Number("between", "Chance between", 0.004, 0, 1, step=0.002),
                _SEED,
            ),
            size=_block_model_size,
        ),
        "scale-free": Generator(
            "Scale-free graph",
            "New nodes prefer to link to hubs (the Barabási–Albert model).",
            classic.scale_free,
            (_nodes(300, 2, 20_000), Number("links", "Links per node", 2, 1, 10), _SEED),
            size=lambda n, links, seed: (n, n * links),
        ),
    },
}
GENERATORS = {name: generator for group in GROUPS.values() for name, generator in group.items()}


def generator_named(name: object) -> Generator:
    if not isinstance(name, str) or name not in GENERATORS:
        options = listed(list(GENERATORS), most=len(GENERATORS))
        raise InputError(f"There is no graph called {quoted(name)}. Choose {options}.")
    return GENERATORS[name]


def generate(name: str, /, **parameters: Any) -> Network:
    """Return a graph of the dashboard, by the name and the parameters in its address.

    Parameters
    ----------
    name
        A generator, such as ``"rgg"``, ``"karate"``, ``"grid"`` or ``"scale-free"``. The manual's
        page on the explorer lists them all with their parameters.
    **parameters
        The generator's own parameters, as numbers or as text. Those that are left out take the
        dashboard's defaults, the seed included.

    Returns
    -------
    Network
        The same graph as the dashboard shows at that address.

    Raises
    ------
    InputError
        If there is no such generator, or a parameter is unknown or out of range. The message lists
        what is allowed.
    DisconnectedError
        If the radius of ``"rgg"`` is too small to connect its points.
    TooLargeError
        If that radius would give more than three million links.

    Examples
    --------
    >>> generate("karate")
    <Network of 34 nodes and 78 links>
    >>> generate("grid", rows=2, columns=3)
    <Network of 6 nodes and 7 links>
    """
    generator = generator_named(name)
    return generator.build(**generator.parse(parameters))
