"""What `--method` means on a graph that is slow to factorise, and how the command says so."""

import contextlib
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple, TypeVar

from graphvar.distances import is_slow_to_factorise
from graphvar.errors import InputError, TooLargeError
from graphvar.graph.network import Network
from graphvar.laplacian.iterative.solver import MAX_SOLVES
from graphvar.measures.cores import UnprovedLayerError, peel
from graphvar.measures.maxvar.sampled import MAX_FAILURE_CHANCE
from graphvar.utils.wording import counted

T = TypeVar("T")

METHODS = ["auto", "exact", "sampling"]
ESTIMATED = "A number after ≈ is estimated by sampling, and ± gives one standard error."
# Of a graph that is slow to factorise, a quick export has this many unless more are asked for.
LAYERS_EXPORTED = 5
_SLOW = "This graph is well connected, so"


class Layers(NamedTuple):
    #: Each node's layer, or None if the peeling ended before it.
    of: list[int | None]
    failure_chance: float


def add_arguments(command: ArgumentParser, *, layers: bool) -> None:
    about = "on a large social network, sampling is quick; auto estimates only if it must"
    command.add_argument("--method", choices=METHODS, default="auto", help=about)
    if layers:
        command.add_argument("--layers", type=int, metavar="N", help="find only the outer N layers")


def exact_or_estimated(
    arguments: Namespace,
    network: Network,
    support: int,
    exact: Callable[[], T],
    estimated: Callable[[], T],
) -> T:
    """Under "auto", estimate only what cannot be exact. ``support`` counts the nodes involved."""
    if arguments.method == "exact":
        return exact()
    if arguments.method == "auto":
        if support > MAX_SOLVES and is_slow_to_factorise(network):
            _advise(f"{_SLOW} exact results can take minutes. --method sampling is quick.")
        with contextlib.suppress(TooLargeError):
            return exact()
    return estimated()


def advise_if_slow(network: Network, distance: object, what: str) -> None:
    """Warn before work that has no estimate."""
    if distance == "resistance" and is_slow_to_factorise(network):
        _advise(f"{_SLOW} {what} can take minutes.")


def sampled_proof(what: str, chance: float) -> list[str]:
    note = f"{what} rests on sampling. The chance that it fails is at most {chance:g}."
    return [note] if chance else []


def outer_layers(arguments: Namespace, network: Network, notes: list[str]) -> Layers:
    """Peel as far as was asked, or as far as can be proved. ``notes`` gets what is missing."""
    if arguments.layers is not None and arguments.layers < 0:
        raise InputError(f"--layers must be zero or more, not {arguments.layers}.")
    sampling = arguments.method != "exact" and is_slow_to_factorise(network)
    wanted = arguments.layers
    is_quick_export = arguments.command == "export" and arguments.method == "sampling"
    if sampling and wanted is None and is_quick_export:
        wanted = LAYERS_EXPORTED
    elif sampling and wanted is None:
        _advise(f"{_SLOW} all of its layers can take hours. --layers N stops after the outer N.")
    layers: list[int | None] = [None] * len(network)
    peeling, count = peel(network, sampling, factorise=arguments.method != "sampling"), 0
    try:
        for count, members in enumerate(islice(peeling, wanted), start=1):
            for node in members.tolist():
                layers[node] = count
    except (TooLargeError, UnprovedLayerError) as error:
        if not sampling or (not count and arguments.command == "cores"):
            raise
        notes.append(str(error))
    if left := layers.count(None):
        more = " --layers N sets how many are found." * (count == wanted != arguments.layers)
        notes.append(
            f"Stopped after {counted(count, 'layer')}: {counted(left, 'node')} left.{more}"
        )
    chance = MAX_FAILURE_CHANCE if sampling and count else 0.0
    notes += sampled_proof("The proof of the layers", chance)
    return Layers(layers, chance)


def _advise(sentence: str) -> None:
    """Unlike a note, this cannot wait for the result."""
    print(sentence, file=sys.stderr, flush=True)
