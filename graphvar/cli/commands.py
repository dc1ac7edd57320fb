"""What each command on a file computes, as data and as lines for a person."""

from argparse import Namespace
from collections.abc import Iterable
from typing import Any, NamedTuple

import graphvar as gv
from graphvar.distances import distance_type
from graphvar.distributions import as_distribution
from graphvar.errors import InputError
from graphvar.formats import read_values
from graphvar.network import component_labels, largest_component_note
from graphvar.wording import counted


class Report(NamedTuple):
    data: dict[str, Any]
    lines: list[str]
    notes: list[str]


def info(arguments: Namespace) -> Report:
    network = _read(arguments)
    counts = {
        "nodes": len(network),
        "edges": network.edge_count,
        "components": network.component_count,
        "largest_component": len(network.largest_component()),
        "total_weight": network.total_weight,
    }
    lines = [f"{name.replace('_', ' '):<19}{value:.12g}" for name, value in counts.items()]
    return Report({**counts, "notes": network.notes}, lines, network.notes)


def variance(arguments: Namespace) -> Report:
    network = _read(arguments)
    masses, notes = read_values(arguments.values, network, arguments.encoding)
    if network.component_count > 1 and distance_type(arguments.distance).follows_links:
        masses, choices = _within_one_component(network, masses)
        notes += choices
    value = gv.variance(network, masses, arguments.distance)
    data = {"variance": value, "distance": arguments.distance}
    return Report(data, [f"{value:.10g}"], network.notes + notes)


def _within_one_component(
    network: gv.Network, masses: dict[str, float]
) -> tuple[dict[str, float], list[str]]:
    """Return the masses in the largest component, unless all of them lie in another one."""
    p, largest = as_distribution(network, masses), network.largest_component()
    inside = {node: mass for node, mass in masses.items() if mass and node in largest}
    outside = [network.index(node) for node, mass in masses.items() if mass and node not in largest]
    if not inside:
        if len(set(component_labels(network)[outside])) > 1:
            raise InputError("The values lie in several components, and none in the largest.")
        return masses, [f"The values lie in one of {network.component_count:,} components."]
    notes = largest_component_note(network, "Using")
    if outside:
        share = 100 * p[outside].sum()
        notes.append(f"Left out {counted(len(outside), 'node')} with {share:.3g}% of the mass.")
    return inside, notes


def maxvar(arguments: Namespace) -> Report:
    network = _read(arguments)
    best = gv.max_variance(network.largest_component(), method=arguments.method)
    heaviest_first = sorted(best.support, key=lambda node: -best.distribution[node])
    lines = [
        f"max variance  {best.variance:.10g}",
        f"support       {counted(len(best.support), 'node')} of {len(best.distribution):,}",
        f"gap           {best.gap:.1e}",
        "",
        *_table("mass", ((node, f"{best.distribution[node]:.10g}") for node in heaviest_first)),
    ]
    data = {name: getattr(best, name) for name in ("variance", "support", "distribution", "gap")}
    return Report(data, lines, network.notes + largest_component_note(network, "Using"))


def cores(arguments: Namespace) -> Report:
    network = _read(arguments)
    notes = network.notes
    if not arguments.all_components:
        notes += largest_component_note(network, "Using")
        network = network.largest_component()
    layers = gv.core_layers(network)
    lines = _table("layer", sorted(layers.items(), key=lambda item: item[1]))
    return Report({"layers": layers}, lines, notes)


def _read(arguments: Namespace) -> gv.Network:
    return gv.read_graph(
        arguments.file,
        weight=arguments.weight,
        header=arguments.header,
        encoding=arguments.encoding,
    )


def _table(heading: str, rows: Iterable[tuple[object, object]]) -> list[str]:
    """Return tab-separated lines. Control characters in a name must not reach the terminal."""
    names = ((str(node), value) for node, value in rows)
    return [f"node\t{heading}"] + [
        f"{name if name.isprintable() else repr(name)}\t{value}" for name, value in names
    ]
