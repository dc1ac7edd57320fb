"""The command `graphvar covariance`."""

from argparse import Namespace
from functools import partial

import numpy as np

import graphvar as gv
from graphvar.cli.commands import Report, one_component, read_network
from graphvar.cli.corpus_report import null_section
from graphvar.cli.file_flags import file_options
from graphvar.cli.sampling import ESTIMATED, advise_if_slow, exact_or_estimated
from graphvar.cli.text import aligned
from graphvar.distances import Distance, Resistance, distance_on
from graphvar.errors import InputError, TooLargeError
from graphvar.joints.listed import pairs_within
from graphvar.measures.communities import partition_by
from graphvar.measures.covariance import UNDEFINED, Comoments, comoments
from graphvar.measures.covariance_estimates import EstimatedComoments, estimate_comoments
from graphvar.studies.nulls import MODELS, why_inapplicable
from graphvar.studies.nulls.result import as_record
from graphvar.utils.wording import with_error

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
    (found, errors), tests = _comoments(arguments, network, joint, distance), {}
    if errors:
        notes += [ESTIMATED, *["The null models need exact values."] * bool(arguments.draws)]
    elif arguments.draws and isinstance(distance, Resistance):
        advise_if_slow(network, "resistance", "each draw from a null model")
    if found.correlation is None:
        notes.append(UNDEFINED)
    for model in MODELS if arguments.draws and found.correlation is not None and not errors else []:
        if reason := why_inapplicable(network, model, distance):
            notes.append(reason)
            continue
        try:
            tests[model] = gv.null_test(
                network, joint, model, distance, draws=arguments.draws, seed=arguments.seed
            )
            notes += tests[model].notes
        except TooLargeError as error:
            notes.append(f"{MODELS[model].title}: {error}")
    lines = _lines(found, errors or Comoments(0, (0, 0), 0))
    lines += ["", *aligned(*null_section(tests))] if tests else []
    nulls = {model: as_record(test) for model, test in tests.items()}
    numbers = found._asdict()
    if errors:
        numbers = dict.fromkeys(numbers) | {"estimate": numbers, "error": errors._asdict()}
    return Report({**numbers, "nulls": nulls, "notes": notes}, lines, notes)


def _comoments(
    arguments: Namespace, network: gv.Network, joint: gv.Joint, distance: Distance
) -> EstimatedComoments:
    def exact() -> EstimatedComoments:
        return EstimatedComoments(comoments(network, joint, distance))

    if not isinstance(distance, Resistance):
        return exact()
    estimated = partial(estimate_comoments, network, joint, arguments.seed)
    support = np.count_nonzero(np.add(*joint.marginals))
    return exact_or_estimated(arguments, network, int(support), exact, estimated)


def _lines(found: Comoments, errors: Comoments) -> list[str]:
    correlation = found.correlation
    shown = "-" if correlation is None else with_error(correlation, errors.correlation or 0)
    return [
        f"covariance   {with_error(found.covariance, errors.covariance)}",
        f"correlation  {shown}",
        f"variances    {' and '.join(map(with_error, found.variances, errors.variances))}",
    ]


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
