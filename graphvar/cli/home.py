"""The file that `graphvar serve FILE` opens on."""

import sys
from argparse import Namespace
from pathlib import Path

from graphvar.cli.commands import reading_options
from graphvar.errors import InputError
from graphvar.formats import Options, parse_file
from graphvar.formats.graphs import load_file
from graphvar.formats.input.text import storable
from graphvar.formats.workspace import Workspace


def home_of(arguments: Namespace) -> Workspace | None:
    options = Options(**reading_options(arguments))
    if arguments.file is None:
        if options.given() or arguments.nodes:
            raise InputError("The flags for reading a graph need a FILE to read.")
        return None
    found = parse_file(*load_file(arguments.file, options, arguments.nodes))
    if isinstance(found, Workspace):
        return found
    for note in found.notes:
        print(note, file=sys.stderr)
    return Workspace(storable(Path(arguments.file).name), found)
