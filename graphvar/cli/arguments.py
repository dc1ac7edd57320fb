"""The command's flags."""

import argparse
from collections.abc import Callable, Sequence
from typing import NoReturn

from graphvar import __version__
from graphvar.cli import commands
from graphvar.distances import DISTANCES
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
    variance.add_argument("values", metavar="VALUES", help="a table of node,value rows")
    variance.add_argument("--distance", choices=list(DISTANCES), default="resistance")
    maxvar = on_a_file("maxvar", "the maximum variance and its support", commands.maxvar)
    maxvar.add_argument("--method", choices=list(METHODS), default="exact")
    cores = on_a_file("cores", "the core layers", commands.cores)
    cores.add_argument("--all-components", action="store_true", help="not only the largest")

    serves = not argv or argv[0].partition("=")[0] in ("--host", "--port", "--workers")
    return parser.parse_args(["serve", *argv] if serves else argv)


def _add_file_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="an edge list or a GraphML file")
    command.add_argument("--json", action="store_true", help="print JSON, at full precision")
    weights = command.add_mutually_exclusive_group()
    weights.add_argument("--weight", metavar="NAME", help="the column or attribute with weights")
    weights.add_argument(
        "--unweighted", dest="weight", action="store_false", help="give every link weight 1"
    )
    command.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether an edge list opens with a header; default: detect",
    )
    command.add_argument("--encoding", metavar="NAME", help="such as cp1250; default: detect")
