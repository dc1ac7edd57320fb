"""What each command on a file computes, as data and as lines for a person."""

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import graphvar as gv
from graphvar.cli.sampling import ESTIMATED, exact_or_estimated, outer_layers, sampled_proof
from graphvar.cli.text import printable
from graphvar.distances import follows_links
from graphvar.errors import InputError
from graphvar.formats import Options
from graphvar.formats.values import Values
from graphvar.formats.writers import extension_of, save
from graphvar.formats.writers.results import results_as_bytes
from graphvar.graph.distributions import as_distribution, within_component
from graphvar.graph.network import component_note, component_ranks
from graphvar.measures.maxvar import maximum_with_warning
from graphvar.measures.views import Work
from graphvar.utils.progress import report
from graphvar.utils.wording import counted, with_error


class Report(NamedTuple):
    data: dict[str, Any]
    lines: list[str]
    notes: list[str]


def info(arguments: Namespace) -> Report:
    network = read_network(arguments)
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
    network = read_network(arguments)
    if (values := _values(arguments, network)) is None:
        raise InputError("Give a table of VALUES, or an --attribute of the nodes.")
    masses, notes = dict(values), values.notes
    if arguments.component is not None or follows_links(arguments.distance):
        rank = arguments.component
        if rank is None:
            rank = _component_of_values(network, values)
        masses, left_out = within_component(network, values, rank)
        notes += component_note(network, rank, "Using") + left_out

    def exact() -> gv.Estimate:
        return gv.Estimate(gv.variance(network, masses, arguments.distance), 0.0)

    if arguments.distance == "resistance":
        estimated = partial(gv.estimate_variance, network, masses)
        found = exact_or_estimated(arguments, network, len(masses), exact, estimated)
    else:
        found = exact()
    data: dict[str, Any] = {
        "variance": None if found.error else found.value,
        "distance": arguments.distance,
    }
    if found.error:
        data |= {"estimate": {"variance": found.value}, "error": {"variance": found.error}}
        notes.append(ESTIMATED)
    return Report(data, [with_error(found.value, found.error)], network.notes + notes)


def _component_of_values(network: gv.Network, values: Values) -> int:
    """Return the largest component's rank, unless all of the values lie in another one."""
    ranks = set(component_ranks(network)[as_distribution(network, values) > 0].tolist())
    if len(ranks) > 1 and 1 not in ranks:
        raise InputError(
            "The values lie in several components, and none in the largest. Choose a --component."
        )
    return min(ranks)


def maxvar(arguments: Namespace) -> Report:
    network, notes = one_component(arguments, read_network(arguments))
    best = gv.max_variance(network, arguments.distance, method=arguments.method)
    chance = best.failure_chance
    heaviest_first = sorted(best.support, key=lambda node: -best.distribution[node])
    lines = [
        f"{'max variance' if best.exact else 'lower bound':<14}{best.variance:.10g}",
        f"support       {counted(len(best.support), 'node')} of {len(best.distribution):,}",
        f"gap           {best.gap:.1e}",
        *[f"proof         by sampling; chance of failure at most {chance:g}"] * bool(chance),
        "",
        *_table("mass", ((node, f"{best.distribution[node]:.10g}") for node in heaviest_first)),
    ]
    return Report({**vars(best), "distance": arguments.distance}, lines, notes)


def cores(arguments: Namespace) -> Report:
    if arguments.all_components:
        notes = (network := read_network(arguments)).notes
    else:
        network, notes = one_component(arguments, read_network(arguments))
    found = outer_layers(arguments, network, notes)
    layers = {node: layer for node, layer in zip(network.nodes, found.of, strict=True) if layer}
    lines = _table("layer", sorted(layers.items(), key=lambda item: item[1]))
    data: dict[str, Any] = {"layers": layers}
    if found.failure_chance:
        data["failure_chance"] = found.failure_chance
    if len(layers) < len(network):
        data["nodes_left"] = len(network) - len(layers)
    return Report(data, lines, notes)


def export(arguments: Namespace) -> Report:
    extension = extension_of(arguments.output)
    if Path(arguments.output).exists() and not arguments.force:
        raise InputError(f"{arguments.output!r} exists. Choose another name, or add --force.")
    whole, mass = read_network(arguments), None
    network, notes = one_component(arguments, whole)
    if (values := _values(arguments, whole)) is not None:
        masses, left_out = within_component(whole, values, _rank(arguments))
        mass, notes = as_distribution(network, masses), notes + values.notes + left_out
    layers = outer_layers(arguments, network, notes)

    def written(method: str) -> tuple[Work, bytes]:
        work = Work(network, layers.of, mass, method, layers.failure_chance)
        return work, results_as_bytes(work, extension)

    exact, estimated = partial(written, "exact"), partial(written, "sampling")
    work, content = exact_or_estimated(arguments, network, len(network), exact, estimated)
    save(content, arguments.output)
    if work.is_estimated:
        best, warning = maximum_with_warning(network, method=work.method)
        notes += [warning] if warning else sampled_proof("The maximum's proof", best.failure_chance)
        notes.append("Each result that ends in _estimate has its standard error under _error.")
    data = {"output": arguments.output, "nodes": len(network)}
    return Report(data, [f"Wrote {counted(len(network), 'node')} to {arguments.output}"], notes)


def reading_options(arguments: Namespace) -> dict[str, Any]:
    return {option.name: getattr(arguments, option.name) for option in fields(Options)}


def read_network(arguments: Namespace) -> gv.Network:
    report("Reading")
    return gv.read_graph(arguments.file, nodes=arguments.nodes, **reading_options(arguments))


def _rank(arguments: Namespace) -> int:
    return 1 if arguments.component is None else arguments.component


def one_component(arguments: Namespace, whole: gv.Network) -> tuple[gv.Network, list[str]]:
    rank = _rank(arguments)
    return whole.component(rank), whole.notes + component_note(whole, rank, "Using")


def _values(arguments: Namespace, network: gv.Network) -> Values | None:
    if arguments.attribute is not None:
        if arguments.values is not None:
            raise InputError("Give either VALUES or an --attribute, not both.")
        return gv.attribute_values(network, arguments.attribute)
    if arguments.values is None:
        return None
    return gv.read_values(
        arguments.values,
        network,
        column=arguments.column,
        node_column=arguments.node_column,
        skip_unknown=arguments.skip_unknown,
        encoding=arguments.encoding,
        decimal=arguments.decimal,
    )


def _table(heading: str, rows: Iterable[tuple[object, object]]) -> list[str]:
    return [f"node\t{heading}", *(f"{printable(node)}\t{value}" for node, value in rows)]
