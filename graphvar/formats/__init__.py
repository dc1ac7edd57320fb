"""Read the files that people have, say what was read, and write files for other programs."""

from graphvar.formats.options import Options, Reading
from graphvar.formats.reading import parse_file, parse_graph, read_graph
from graphvar.formats.set_tables.options import LAYOUTS, SetOptions
from graphvar.formats.sets import parse_sets, read_sets
from graphvar.formats.values import attribute_values, read_values
from graphvar.formats.writing import write_graph

__all__ = [
    "LAYOUTS",
    "Options",
    "Reading",
    "SetOptions",
    "attribute_values",
    "parse_file",
    "parse_graph",
    "parse_sets",
    "read_graph",
    "read_sets",
    "read_values",
    "write_graph",
]
