"""The command's flags."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from typing import NoReturn

from graphvar import __version__
from graphvar.cli import commands
from graphvar.distances import DISTANCES
from graphvar.formats.options import DECIMAL_MARKS, SEPARATORS
from graphvar.formats.reading import FORMATS
from graphvar.maxvar import METHODS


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
        command.set_defaults(run=run, weight=True)
        _add_file_arguments(command)
        return command

    serve = add("serve", "serve the dashboard")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument("--port", type=int, default=8050, help="default: %(default)s; 0 picks one")
    serve.add_argument("--workers", type=int, default=1, help="processes; default: %(default)s")

    on_a_file("info", "count nodes, links and components", commands.info)
    variance = on_a_file("variance", "the variance of a distribution", commands.variance)
    _add_value_arguments(variance, required=True)
    maxvar = on_a_file("maxvar", "the maximum variance and its support", commands.maxvar)
    maxvar.add_argument("--method", choices=METHODS, default="auto")
    for measure in variance, maxvar:
        measure.add_argument("--distance", choices=list(DISTANCES), default="resistance")
    cores = on_a_file("cores", "the core layers", commands.cores)
    export = on_a_file("export", "save the graph or its nodes with the results", commands.export)
    export.add_argument("output", metavar="OUTPUT", help="ends in .graphml, .gexf, .cyjs or .csv")
    export.add_argument("--force", action="store_true", help="replace OUTPUT if it exists")
    _add_value_arguments(export, required=False)
    which = cores.add_mutually_exclusive_group()
    which.add_argument("--all-components", action="store_true", help="not only the largest")
    for command in variance, maxvar, which, export:
        command.add_argument(
            "--component", type=int, metavar="N", help="its rank by size; default: the largest"
        )

    serves = not argv or argv[0].partition("=")[0] in ("--host", "--port", "--workers")
    arguments, rest = parser.parse_known_args(["serve", *argv] if serves else argv)
    # argparse settles an optional VALUES as absent as soon as a flag follows FILE.
    if arguments.command == "variance" and not arguments.values and rest and rest[0][:1] != "-":
        arguments.values = rest.pop(0)
    if rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return arguments


def _add_file_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="a graph file, which may be compressed")
    command.add_argument("--json", action="store_true", help="print JSON, at full precision")
    group = command.add_argument_group("reading the graph (what is left out is detected)")
    add, either = group.add_argument, argparse.BooleanOptionalAction
    add("--format", choices=list(FORMATS), metavar="NAME", help=", ".join(FORMATS))
    add("--part", metavar="NAME", help="a workbook's sheet, or a file in an archive")
    add("--encoding", metavar="NAME", help="such as cp1250")
    add("--separator", type=_by_title(SEPARATORS), metavar="S", help=", ".join(SEPARATORS.values()))
    add("--decimal", type=_by_title(DECIMAL_MARKS), metavar="MARK", help="point or comma")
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


def _add_value_arguments(command: argparse.ArgumentParser, *, required: bool) -> None:
    about = "a table of node,value rows"
    if required:
        command.add_argument("values", metavar="VALUES", nargs="?", help=about)
    else:
        command.add_argument("--values", metavar="VALUES", help=about)
    command.add_argument("--attribute", metavar="NAME", help="a node attribute, in place of VALUES")
    command.add_argument("--column", metavar="NAME", help="the column of VALUES to use")
    command.add_argument(
        "--skip-unknown", action="store_true", help="skip nodes in VALUES that the graph lacks"
    )


def _by_title(titles: Mapping[str, str]) -> Callable[[str], str]:
    """Return a converter that takes a character itself, or its title such as "tab" or "tabs"."""
    characters = {title.rstrip("s"): character for character, title in titles.items()}
    return lambda given: characters.get(given.rstrip("s"), "\t" if given == "\\t" else given)
