"""Open a file of numbers on pairs of nodes, and tell its format."""

from graphvar.errors import FormatError, InputError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.graphs.readers.market import has_banner
from graphvar.formats.graphs.readers.matrix import matrix_cells
from graphvar.formats.input.documents import decoded, open_table
from graphvar.formats.input.json_text import is_json
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Written, fitting_sizes
from graphvar.formats.pairs.lists import listed_pairs
from graphvar.formats.pairs.matrices import array_matrix, market_matrix, tabled_matrix
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.matrix_layout import find_matrix_on
from graphvar.formats.tables.node_names import nodes_by_id, nodes_by_name
from graphvar.formats.tables.titles import is_header
from graphvar.graph.network import Network
from graphvar.utils.memory import Budget
from graphvar.utils.wording import listed, quoted

PAIR_FORMATS = {"edgelist": "Table of pairs", "matrix": "Matrix", "mtx": "Matrix Market"}
# A cell becomes a string, its entry in a dictionary, and a few items in arrays.
_BYTES_PER_CHARACTER = 20


def read_pairs(data: bytes, network: Network, noun: str, context: ParseContext) -> Written:
    """``noun`` says what the numbers are: "mass" or "distance"."""
    options = context.options
    if options.format not in (None, *PAIR_FORMATS):
        raise InputError(
            f"There is no format {quoted(options.format)} for pairs of nodes. "
            f"Choose {listed(list(PAIR_FORMATS))}."
        )
    is_matrix, lookup = options.format == "matrix", nodes_by_id(network) | nodes_by_name(network)

    def heads_pairs(cells: list[str]) -> bool:
        return not is_matrix and is_header(cells) and not all(cell in lookup for cell in cells[:2])

    def holds_pairs(sheet: str) -> bool:
        return sniff_header(sample_of(sheet), ["\t"], heads_pairs) is not None

    unpacked = open_table(data, context, holds_pairs, has_graph_name)
    if unpacked.arrays:
        return array_matrix(unpacked.data, unpacked.arrays, noun, context)
    text = decoded(unpacked, context, lookup).text
    context.offer("format", list(PAIR_FORMATS))
    Budget("Reading the file").require(_BYTES_PER_CHARACTER * len(text))
    if context.use("format", "mtx" if has_banner(text) else None) == "mtx":
        return market_matrix(text)
    if not options.format and (is_json(text) or text.lstrip().startswith(("<?", "<!", "[["))):
        raise FormatError("This looks like JSON or XML. Save the pairs or the matrix as CSV.")
    table = read_table(text, heads_pairs, context, "\t" if unpacked.is_sheet else None, lookup)
    if is_matrix or not (options.format or options.source or options.target):
        sizes = fitting_sizes(network)
        if layout := find_matrix_on(table, lookup, sizes, context, surely=is_matrix):
            context.used["format"] = "matrix"
            cells = matrix_cells(table, layout, context, lookup, zeros=noun == "distance")
            return tabled_matrix(cells, sizes, noun, context)
        if is_matrix:
            raise FormatError(
                "This is not a square matrix of numbers, nor one that the graph's nodes label. "
                "Check its labels, or read it as a table of pairs."
            )
    context.used["format"] = "edgelist"
    return listed_pairs(table, lookup, noun, context)
