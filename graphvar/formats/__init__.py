"""Read the files that people have, say what was read, and write files for other programs."""

from graphvar.formats.options import Options, Reading
from graphvar.formats.reading import parse_file, parse_graph, read_graph
from graphvar.formats.values import attribute_values, read_values
from graphvar.formats.writing import write_graph

__all__ = [
    "Options",
    "Reading",
    "attribute_values",
    "parse_file",
    "parse_graph",
    "read_graph",
    "read_values",
    "write_graph",
]
