"""Open a file of numbers on pairs of nodes, and tell its format."""

from graphvar.errors import FormatError, InputError
from graphvar.formats.graphs.catalogue import has_graph_name
from graphvar.formats.graphs.readers.market import has_banner
from graphvar.formats.input.documents import open_document
from graphvar.formats.input.json_text import is_json
from graphvar.formats.options import ParseContext
from graphvar.formats.pairs.entries import Entries, Quantity, fitting_sizes
from graphvar.formats.pairs.lists import listed_entries
from graphvar.formats.pairs.matrices import market_entries, matrix_entries
from graphvar.formats.pairs.shapes import find_square
from graphvar.formats.tables.dialect import read_table, sample_of, sniff_header
from graphvar.formats.tables.node_names import nodes_by_id, nodes_by_name
from graphvar.formats.tables.titles import is_header
from graphvar.graph.network import Network
from graphvar.utils.memory import Budget
from graphvar.utils.wording import listed, quoted

PAIR_FORMATS = {"edgelist": "Table of pairs", "matrix": "Matrix", "mtx": "Matrix Market"}
# A cell becomes a string, its entry in a dictionary, and a few items in arrays.
_BYTES_PER_CHARACTER = 20


def read_entries(
    data: bytes, network: Network, quantity: Quantity, context: ParseContext
) -> Entries:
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

    document = open_document(data, context, holds_pairs, has_graph_name, lookup)
    text = document.text
    context.offer("format", list(PAIR_FORMATS))
    Budget("Reading the file").require(_BYTES_PER_CHARACTER * len(text))
    if context.use("format", "mtx" if has_banner(text) else None) == "mtx":
        return market_entries(text, network, context)
    if not options.format and (is_json(text) or text.lstrip().startswith(("<?", "<!", "[["))):
        raise FormatError("This looks like JSON or XML. Save the pairs or the matrix as CSV.")
    table = read_table(text, heads_pairs, context, "\t" if document.is_sheet else None, lookup)
    if is_matrix or not (options.format or options.source or options.target):
        if layout := find_square(table, lookup, fitting_sizes(network), is_matrix):
            context.used["format"] = "matrix"
            return matrix_entries(table, layout, network, quantity, context)
        if is_matrix:
            raise FormatError(
                "This is not a square matrix of numbers, nor one that the graph's nodes label. "
                "Check its labels, or read it as a table of pairs."
            )
    context.used["format"] = "edgelist"
    return listed_entries(table, lookup, network, quantity, context)
