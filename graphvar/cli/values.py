"""The command `graphvar values`."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import numpy as np

import graphvar as gv
from graphvar.cli.commands import Report, read_network
from graphvar.cli.covariance import TABLE_OPTIONS
from graphvar.cli.file_flags import add_file_flags, file_options
from graphvar.cli.tables import require_writable, write_tables
from graphvar.cli.values_report import study_lines
from graphvar.distances import DistanceLike
from graphvar.errors import InputError
from graphvar.formats.tables.value_columns import GAPS, LAYOUTS, REPEATS, TableOptions
from graphvar.formats.values import read_column_groups
from graphvar.graph.node_table import SIGNED
from graphvar.measures.values.components import WEIGHTS
from graphvar.measures.values.pearson import KERNELS
from graphvar.studies.values.tables import TABLES, study_record, study_tables

_FILE_OPTIONS = ["part", "encoding", "separator", "decimal", "header"]


def values(arguments: Namespace) -> Report:
    if arguments.tables is not None:
        require_writable(Path(arguments.tables), TABLES, arguments.force)
    network = read_network(arguments)
    roles = {option.name: getattr(arguments, option.name) for option in fields(TableOptions)}
    with file_options(arguments, "table", _FILE_OPTIONS) as options:
        for shared in "encoding", "decimal":
            options[shared] = options.get(shared) or getattr(arguments, shared)
        table = gv.read_node_table(arguments.table, network, **roles, **options)
    notes = network.notes + table.notes
    groups = None if arguments.groups is None else read_column_groups(arguments.groups, table)
    study = gv.study_values(
        network,
        table,
        _distance(arguments, network, notes),
        signed=arguments.signed,
        groups=groups,
        weights=arguments.column_weights,
        pairs=arguments.pairs,
        kernel=arguments.kernel,
        draws=arguments.draws,
        seed=arguments.seed,
        component=1 if arguments.component is None else arguments.component,
        exact=arguments.exact,
    )
    notes += study.notes
    if arguments.tables is not None:
        notes.append(write_tables(Path(arguments.tables), study_tables(study)))
    if not arguments.json:
        return Report({}, study_lines(study, arguments.column_weights), notes)
    distance = arguments.distance if arguments.distances is None else "given"
    return Report({**study_record(study), "distance": distance, "notes": notes}, [], notes)


def _distance(arguments: Namespace, network: gv.Network, notes: list[str]) -> DistanceLike:
    if arguments.distances is None:
        if arguments.squared:
            raise InputError("--squared describes a file of --distances, and none is given.")
        return str(arguments.distance)
    with file_options(arguments, "distances", TABLE_OPTIONS) as options:
        found = gv.read_distances(arguments.distances, network, **options)
    notes += found.notes
    return replace(found, matrix=np.sqrt(found.matrix)) if arguments.squared else found


def add_table_arguments(command: ArgumentParser) -> Any:
    """Return the group of flags that choose a distance."""
    add = command.add_argument
    add("table", metavar="TABLE", nargs="?", help="wide, long or a matrix; default: the attributes")
    add("--signed", choices=SIGNED, help="what to take of a signed column for its variance")
    add("--groups", metavar="FILE", help="rows of column,group, to split the variance by")
    add("--column-weights", choices=WEIGHTS, default="totals", help="in within and between")
    add("--kernel", choices=KERNELS, default="resistance", help="of the network Pearson")
    add("--no-pairs", dest="pairs", action="store_false", help="do not compare the columns")
    add("--draws", type=int, metavar="N", help="0 for no tests; default: 999, or 199 if large")
    add("--seed", type=int, default=0, metavar="N", help="for the draws; default: 0")
    add("--exact", action="store_true", help="never estimate, even on a large social network")
    add("--tables", metavar="FOLDER", help="save every table there as CSV")
    add("--force", action="store_true", help="replace tables that exist")
    add("--squared", action="store_true", help="the file of --distances holds their squares")
    add = command.add_argument_group(
        "the table's columns (what is left out is detected)"
    ).add_argument
    add("--column", dest="columns", action="append", metavar="NAME", help="use it; can be repeated")
    add("--node-column", metavar="COLUMN", help="the one that names the nodes")
    add("--name-column", metavar="COLUMN", help="in a long table, the one that names the columns")
    add("--layout", choices=LAYOUTS)
    add("--missing", choices=GAPS, help="what becomes of values that the table does not give")
    add("--repeats", choices=REPEATS, help="for a node that is listed again")
    add("--skip-unknown", action="store_true", help="skip nodes in TABLE that the graph lacks")
    add_file_flags(command, "table", _FILE_OPTIONS)
    add_file_flags(command, "distances", TABLE_OPTIONS)
    distances = command.add_mutually_exclusive_group()
    distances.add_argument("--distances", metavar="FILE", help="your own, for the variances")
    return distances
