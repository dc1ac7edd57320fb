"""The command `graphvar covariance`."""

from argparse import Namespace

import graphvar as gv
from graphvar.cli.commands import Report, one_component, read_network
from graphvar.cli.corpus_report import null_section
from graphvar.cli.file_flags import file_options
from graphvar.cli.text import aligned
from graphvar.distances import Distance, distance_on
from graphvar.errors import InputError
from graphvar.joints.listed import pairs_within
from graphvar.measures.communities import partition_by
from graphvar.measures.covariance import UNDEFINED, comoments
from graphvar.studies.nulls import MODELS, why_inapplicable
from graphvar.studies.nulls.result import as_record

#: The options of `read_joint` and `read_distances` that have a flag for each of the two files.
TABLE_OPTIONS = [
    "format",
    "part",
    "encoding",
    "separator",
    "decimal",
    "header",
    "source",
    "target",
    "weight",
]


def covariance(arguments: Namespace) -> Report:
    whole = read_network(arguments)
    network, notes = one_component(arguments, whole)
    joint, distance = _joint(arguments, whole, network, notes), _distance(arguments, network, notes)
    found, tests = comoments(network, joint, distance), {}
    if found.correlation is None:
        notes.append(UNDEFINED)
    for model in MODELS if arguments.draws and found.correlation is not None else []:
        if reason := why_inapplicable(network, model, distance):
            notes.append(reason)
            continue
        tests[model] = gv.null_test(
            network, joint, model, distance, draws=arguments.draws, seed=arguments.seed
        )
        notes += tests[model].notes
    lines = [
        f"covariance   {found.covariance:.10g}",
        f"correlation  {'-' if found.correlation is None else f'{found.correlation:.10g}'}",
        "variances    {:.10g} and {:.10g}".format(*found.variances),
    ]
    lines += ["", *aligned(*null_section(tests))] if tests else []
    nulls = {model: as_record(test) for model, test in tests.items()}
    return Report({**found._asdict(), "nulls": nulls, "notes": notes}, lines, notes)


def _joint(
    arguments: Namespace, whole: gv.Network, network: gv.Network, notes: list[str]
) -> gv.Joint:
    if (arguments.pairs is None) == (arguments.joint is None):
        raise InputError("Give either a file of PAIRS, or a --joint distribution by name.")
    if arguments.time is not None and arguments.joint != "walk":
        raise InputError("Only --joint walk takes a --time.")
    if arguments.pairs is None:
        timing = {} if arguments.time is None else {"time": arguments.time}
        return gv.joint(network, arguments.joint, **timing)
    with file_options(arguments, "pairs", TABLE_OPTIONS) as options:
        found = gv.read_joint(
            arguments.pairs,
            whole,
            symmetric=arguments.symmetric,
            skip_unknown=arguments.skip_unknown,
            **options,
        )
    joint, left_out = pairs_within(network, found)
    notes += found.notes + left_out
    return joint


def _distance(arguments: Namespace, network: gv.Network, notes: list[str]) -> Distance:
    if arguments.groups is not None:
        return partition_by(network, arguments.groups)
    if arguments.distances is None:
        return distance_on(network, arguments.distance)
    with file_options(arguments, "distances", TABLE_OPTIONS) as options:
        found = gv.read_distances(arguments.distances, network, **options)
    notes += found.notes
    return distance_on(network, found)
