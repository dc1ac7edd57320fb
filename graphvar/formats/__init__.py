"""Read the files that people have, say what was read, and write files for other programs."""

from graphvar.formats.graphs import parse_file, parse_graph, read_graph
from graphvar.formats.options import Options, ParseContext
from graphvar.formats.pairs import (
    PAIR_FORMATS,
    parse_distances,
    parse_joint,
    read_distances,
    read_joint,
)
from graphvar.formats.sets import parse_sets, read_sets
from graphvar.formats.sets.options import LAYOUTS, SetOptions
from graphvar.formats.tables.value_columns import TableOptions
from graphvar.formats.values import (
    Values,
    attribute_values,
    parse_node_table,
    read_node_table,
    read_values,
)
from graphvar.formats.writers import write_graph

__all__ = [
    "LAYOUTS",
    "PAIR_FORMATS",
    "Options",
    "ParseContext",
    "SetOptions",
    "TableOptions",
    "Values",
    "attribute_values",
    "parse_distances",
    "parse_file",
    "parse_graph",
    "parse_joint",
    "parse_node_table",
    "parse_sets",
    "read_distances",
    "read_graph",
    "read_joint",
    "read_node_table",
    "read_sets",
    "read_values",
    "write_graph",
]
