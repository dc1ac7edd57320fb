"""The command's flags."""

import argparse
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from graphvar import __version__
from graphvar.cli import commands, sampling
from graphvar.cli.corpus import corpus
from graphvar.cli.covariance import TABLE_OPTIONS, covariance
from graphvar.cli.file_flags import add_file_flags, by_title
from graphvar.cli.links import add_link_arguments
from graphvar.cli.values import add_table_arguments, values
from graphvar.distances import ALL_DISTANCES
from graphvar.formats.graphs.catalogue import FORMATS
from graphvar.formats.options import DECIMAL_MARKS, SEPARATORS
from graphvar.formats.sets.options import LAYOUTS
from graphvar.formats.writers import WRITERS
from graphvar.graph.links import NEGATIVE
from graphvar.joints import KINDS
from graphvar.measures.maxvar import METHODS
from graphvar.studies.corpus.virtual import DEFAULT_VIRTUAL


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See '{self.prog} --help'.\n")


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    # Abbreviated flags stay off: a flag added later could make an abbreviation ambiguous.
    parser = _Parser(
        prog="graphvar",
        description="Variance of distributions on graphs. Alone, it serves the dashboard.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"graphvar {__version__}")
    subcommands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def add(name: str, summary: str) -> argparse.ArgumentParser:
        return subcommands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    def on_a_file(
        name: str, summary: str, run: Callable[[argparse.Namespace], commands.Report]
    ) -> argparse.ArgumentParser:
        command = add(name, summary)
        command.set_defaults(run=run)
        command.add_argument("file", metavar="FILE", help="a graph file, which may be compressed")
        command.add_argument("--json", action="store_true", help="print JSON, at full precision")
        _add_reading_arguments(command)
        return command

    serve = add("serve", "serve the dashboard")
    serve.add_argument("file", metavar="FILE", nargs="?", help="a graph or workspace to open on")
    _add_reading_arguments(serve)
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, default=8050, help="default: %(default)s; 0 picks one")
    serve.add_argument("--workers", type=int, help="processes; default: GRAPHVAR_WORKERS, or 1")
    add("worker", "run the long jobs of the servers that share GRAPHVAR_REDIS_URL")
    add_link_arguments(add("links", "list or remove a server's shared links"))

    on_a_file("info", "count nodes, links and components", commands.info)
    variance = on_a_file("variance", "the variance of a distribution", commands.variance)
    _add_value_arguments(variance, required=True)
    maxvar = on_a_file("maxvar", "the maximum variance and its support", commands.maxvar)
    maxvar.add_argument("--method", choices=METHODS, default="auto")
    study = on_a_file("corpus", "whether sets of nodes are more coherent than chance", corpus)
    _add_study_arguments(study)
    _add_set_arguments(study)
    pairs = on_a_file("covariance", "the covariance of two random nodes", covariance)
    table = on_a_file("values", "measure and test each column of a table of values", values)
    for measure in variance, maxvar, study, _add_pair_arguments(pairs), add_table_arguments(table):
        measure.add_argument("--distance", choices=list(ALL_DISTANCES), default="resistance")
    cores = on_a_file("cores", "the core layers", commands.cores)
    export = on_a_file("export", "save the graph or its nodes with the results", commands.export)
    *others, last = (f".{extension}" for extension in WRITERS)
    export.add_argument("output", metavar="OUTPUT", help=f"ends in {', '.join(others)} or {last}")
    export.add_argument("--force", action="store_true", help="replace OUTPUT if it exists")
    _add_value_arguments(export, required=False)
    for sampled in variance, pairs, cores, export:
        sampling.add_arguments(sampled, layers=sampled in (cores, export))
    which = cores.add_mutually_exclusive_group()
    which.add_argument("--all-components", action="store_true", help="not only the largest")
    for command in variance, maxvar, which, export, study, pairs, table:
        command.add_argument(
            "--component", type=int, metavar="N", help="its rank by size; default: the largest"
        )

    serves = not argv or argv[0].partition("=")[0] in ("--host", "--port", "--workers")
    arguments, rest = parser.parse_known_args(["serve", *argv] if serves else argv)
    # argparse settles an optional file as absent as soon as a flag follows FILE.
    second = {"variance": "values", "covariance": "pairs", "values": "table"}.get(arguments.command)
    if second and not getattr(arguments, second) and rest and rest[0][:1] != "-":
        setattr(arguments, second, rest.pop(0))
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return arguments


def _add_reading_arguments(command: argparse.ArgumentParser) -> None:
    command.set_defaults(weight=True)
    group = command.add_argument_group("reading the graph (what is left out is detected)")
    add, either = group.add_argument, argparse.BooleanOptionalAction
    add("--format", choices=list(FORMATS), metavar="NAME", help=", ".join(FORMATS))
    add("--part", metavar="NAME", help="a workbook's sheet, or a file in an archive")
    add("--encoding", metavar="NAME", help="such as cp1250")
    add("--separator", type=by_title(SEPARATORS), metavar="S", help=", ".join(SEPARATORS.values()))
    add("--decimal", type=by_title(DECIMAL_MARKS), metavar="MARK", help="point or comma")
    add("--header", action=either, help="whether an edge list opens with a header")
    add("--source", metavar="COLUMN", help="a name, or without a header a number from 1")
    add("--target", metavar="COLUMN", help="likewise")
    add("--bipartite", action=either, help="whether sources and targets are separate sets of nodes")
    weights = group.add_mutually_exclusive_group()
    weights.add_argument("--weight", metavar="COLUMN", help="the column or attribute with weights")
    weights.add_argument(
        "--unweighted", dest="weight", action="store_false", help="give every link weight 1"
    )
    add("--lengths", action="store_true", help="the numbers are lengths: a link weighs 1/length")
    add("--add-directions", action="store_true", help="add a to b and b to a; else keep the larger")
    add("--negative", choices=list(NEGATIVE), help="drop negative weights, or their signs")
    add("--min-weight", type=float, metavar="X", help="leave out links that weigh less")
    add("--nodes", metavar="FILE", help="a table of the nodes' labels, positions and attributes")


def _add_value_arguments(command: argparse.ArgumentParser, *, required: bool) -> None:
    about = "a table of node,value rows"
    if required:
        command.add_argument("values", metavar="VALUES", nargs="?", help=about)
    else:
        command.add_argument("--values", metavar="VALUES", help=about)
    command.add_argument("--attribute", metavar="NAME", help="a node attribute, in place of VALUES")
    command.add_argument("--column", metavar="NAME", help="the column of VALUES to use")
    command.add_argument("--node-column", metavar="COLUMN", help="the one that names the nodes")
    command.add_argument(
        "--skip-unknown", action="store_true", help="skip nodes in VALUES that the graph lacks"
    )


def _add_pair_arguments(command: argparse.ArgumentParser) -> Any:
    """Return the group of flags that choose a distance."""
    add, kinds = command.add_argument, [kind for kind in KINDS if kind != "swap"]
    add("pairs", metavar="PAIRS", nargs="?", help="rows of first,second[,mass], or a matrix")
    add("--joint", choices=kinds, metavar="NAME", help=f"in place of PAIRS: {', '.join(kinds)}")
    add("--time", type=float, metavar="T", help="for the walk; default: 1")
    add("--symmetric", action="store_true", help="count each of the PAIRS in both directions")
    add("--skip-unknown", action="store_true", help="skip nodes in PAIRS that the graph lacks")
    add("--draws", type=int, default=0, metavar="N", help="from each null model; default: 0")
    add("--seed", type=int, default=0, metavar="N", help="for all that is random; default: 0")
    for file in "pairs", "distances":
        add_file_flags(command, file, TABLE_OPTIONS)
    add(
        "--pairs-unweighted",
        dest="pairs_weight",
        action="store_false",
        default=None,
        help="count each row of PAIRS once",
    )
    distances = command.add_mutually_exclusive_group()
    distances.add_argument("--distances", metavar="FILE", help="your own, not squared")
    distances.add_argument("--groups", metavar="ATTRIBUTE", help="nodes are 1 apart if it differs")
    return distances


def _add_study_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("sets", metavar="SETS", help="rows of set,node[,group], or one set per line")
    for flag, default, about in [
        ("--virtual", DEFAULT_VIRTUAL, "virtual sets of each size"),
        ("--draws", 100, "draws from each null model, or 0 for none"),
        ("--seed", 0, "for all that is random"),
        ("--min-frequency", 1, "names with fewer mentions count as outside"),
    ]:
        add(flag, type=int, default=default, metavar="N", help=f"{about}; default: {default}")
    add("--prune", action="store_true", help="also cut nodes with fewer mentions from the graph")
    add("--tables", metavar="FOLDER", help="save every table there as CSV")
    add("--force", action="store_true", help="replace tables that exist")


def _add_set_arguments(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("reading the sets (what is left out is detected)")
    add, groups = group.add_argument, group.add_mutually_exclusive_group().add_argument
    add("--layout", choices=list(LAYOUTS), metavar="NAME", help=", ".join(LAYOUTS))
    add("--set-column", metavar="COLUMN", help="a name, or without a header a number from 1")
    add("--node-column", metavar="COLUMN", help="likewise")
    groups("--group-column", metavar="COLUMN", help="likewise")
    groups("--no-groups", dest="group_column", action="store_false", help="ignore any groups")
    add("--sets-part", metavar="NAME", help="as --part")
    add("--sets-encoding", metavar="NAME", help="as --encoding")
    add("--sets-separator", type=by_title(SEPARATORS), metavar="S", help="as --separator")
    add("--sets-header", action=argparse.BooleanOptionalAction, help="as --header")
    command.set_defaults(group_column=None)
