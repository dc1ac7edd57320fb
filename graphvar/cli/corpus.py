"""The command `graphvar corpus`."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from graphvar.cli.commands import Report, read_network
from graphvar.cli.corpus_report import OUTSIDE_NAMES, study_lines
from graphvar.cli.file_flags import file_options
from graphvar.cli.sampling import advise_if_slow
from graphvar.cli.tables import require_writable, write_tables
from graphvar.formats.sets import read_sets
from graphvar.studies.corpus import CorpusStudy, build_corpus, study_tables
from graphvar.studies.corpus.study import run_study
from graphvar.studies.corpus.tables import TABLES, Table, group_table, size_table
from graphvar.studies.nulls.result import as_record

_SET_OPTIONS = ["layout", "set_column", "node_column", "group_column"]
_FILE_OPTIONS = ["header", "separator", "encoding", "part"]


def corpus(arguments: Namespace) -> Report:
    if arguments.tables is not None:
        require_writable(Path(arguments.tables), TABLES, arguments.force)
    network = read_network(arguments)
    choices = {name: getattr(arguments, name) for name in _SET_OPTIONS}
    with file_options(arguments, "sets", _FILE_OPTIONS) as options:
        sets = read_sets(arguments.sets, network, **choices, **options)
    advise_if_slow(network, arguments.distance, "its resistances, and each rewired draw,")
    on_graph = build_corpus(
        network,
        sets,
        arguments.distance,
        min_frequency=arguments.min_frequency,
        prune=arguments.prune,
        component=arguments.component,
    )
    study = run_study(
        on_graph, virtual=arguments.virtual, draws=arguments.draws, seed=arguments.seed
    )
    notes = network.notes + sets.notes + study.notes
    if arguments.tables is not None:
        notes.append(write_tables(Path(arguments.tables), study_tables(study)))
    data = {**_as_data(study), "distance": arguments.distance, "notes": notes}
    return Report(data, study_lines(study), notes)


def _as_data(study: CorpusStudy) -> dict[str, Any]:
    outside = [vars(name) for name in study.coverage.outside_names[:OUTSIDE_NAMES]]
    return {
        "covariance": study.covariance,
        "marginal_variance": study.marginal_variance,
        "correlation": study.correlation,
        "sizes": _by_first_column(size_table(study.sizes)),
        "groups": _by_first_column(group_table(study.groups)),
        "nulls": {model: as_record(test) for model, test in study.nulls.items()},
        "most_coherent": [vars(one) for one in study.most_coherent],
        "least_coherent": [vars(one) for one in study.least_coherent],
        "coverage": {**vars(study.coverage), "outside_names": outside},
    }


def _by_first_column(table: Table) -> dict[Any, dict[str, Any]]:
    return {row[0]: dict(zip(table.header[1:], row[1:], strict=True)) for row in table.rows}
