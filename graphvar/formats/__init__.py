"""Read the files that people have, and say what was read."""

from graphvar.formats.reading import parse_graph, read_graph
from graphvar.formats.values import read_values

__all__ = ["parse_graph", "read_graph", "read_values"]
