"""Edge lists: one link per line, as two nodes and perhaps a weight."""

import re

from graphvar.errors import FormatError
from graphvar.formats.columns import Columns, choose_columns, names_the_ends
from graphvar.formats.numbers import is_number, read_numbers
from graphvar.formats.table import SEPARATORS, Table, read_table
from graphvar.links import simplify, weight_fault
from graphvar.network import Network
from graphvar.wording import quoted

# networkx ends each line with the link's attributes, such as {'weight': 2.5}.
_ATTRIBUTES = re.compile(r"^([^{\n]+)([ \t,;])\{(|'.*)\}[ \t]*$", re.MULTILINE)
_WEIGHT_ATTRIBUTE = re.compile(r"'weight': (?:np\.\w+\()?'?([^,)']*)")


def read_edge_list(text: str, weight: str | bool, header: bool | None) -> Network:
    text = _without_attribute_dicts(text)
    table = read_table(text, names_the_ends if header is not False else lambda cells: False)
    if table.rows:
        _refuse_a_matrix(table)
        columns = choose_columns(table, weight, header)
    if not table.rows:
        raise FormatError("The file has no links: each line needs two nodes, such as 'Ann,Bob'.")

    sources, targets = table.column(columns.source), table.column(columns.target)
    for row, source, target in zip(table.rows, sources, targets, strict=True):
        if not source or not target:
            line = quoted(table.separator.join(row.cells))
            raise FormatError(
                f"Line {row.line} does not name two nodes: {line}. "
                "An edge list has one link per line, such as 'Ann,Bob'."
            )
    table.require_no_spare_cells()
    notes = [_describe(table, columns), *table.notes]
    if any(re.match(r"%\s*bip\b", comment) for comment in table.comments):
        sources, targets = [f"left {n}" for n in sources], [f"right {n}" for n in targets]
        notes.append("The file is marked bipartite: its columns' nodes are 'left' and 'right'.")

    index: dict[str, int] = {}
    ends = [
        index.setdefault(n, len(index)) for pair in zip(sources, targets, strict=True) for n in pair
    ]
    weights = None if columns.weight is None else _weights(table, columns.weight)
    matrix, merged = simplify(len(index), ends[::2], ends[1::2], weights)
    return Network(matrix, nodes=index, notes=notes + merged)


def _without_attribute_dicts(text: str) -> str:
    weighted = "'weight': " in text

    def plain(match: re.Match[str]) -> str:
        found = _WEIGHT_ATTRIBUTE.search(match[3])
        return match[1] + (match[2] + (found[1] if found else "1") if weighted else "")

    return _ATTRIBUTES.sub(plain, text) if "{" in text else text


def _weights(table: Table, column: int) -> list[float]:
    cells, lines = table.column(column), [row.line for row in table.rows]
    if table.header is None and not any(map(is_number, cells)):
        raise FormatError(
            f"Line {lines[0]}: the weight {quoted(cells[0])} is not a number. If column 3 holds "
            "no weights, add a header that names the 'source' and 'target' columns."
        )
    weights = read_numbers(cells, lines, "weight", decimal_commas=table.separator == ";")
    for weight, cell, line in zip(weights, cells, lines, strict=True):
        if fault := weight_fault(weight):
            raise FormatError(f"Line {line}: the weight {quoted(cell)} {fault}.")
    return weights


def _refuse_a_matrix(table: Table) -> None:
    """A small adjacency matrix would pass for an edge list, and give the wrong graph."""
    first, rows = table.rows[0].cells, [row.cells for row in table.rows]
    if table.header or len(rows) < 3 or abs(len(rows) - len(first)) > 1:
        return
    labels = [cells[0] for cells in rows[1:]]
    labelled = sorted(labels) == sorted(first[-len(labels) :]) and all(
        len(cells) == len(rows) and all(map(is_number, cells[1:])) for cells in rows[1:]
    )
    square = all(len(cells) == len(rows) and all(map(is_number, cells)) for cells in rows)
    symmetric = square and [list(column) for column in zip(*rows, strict=True)] == rows
    no_loops = square and not any(cells[i].strip("0.,e+") for i, cells in enumerate(rows))
    binary = square and all(cell in ("0", "1") for cells in rows for cell in cells)
    if labelled or (no_loops and symmetric) or binary:
        raise FormatError(
            "This looks like an adjacency matrix, which cannot be read. Save it as an edge list, "
            "with the header 'source,target,weight'."
        )


def _describe(table: Table, columns: Columns) -> str:
    def name(i: int) -> str:
        return quoted(table.header[i]) if table.header else f"column {i + 1}"

    weights = "no weights" if columns.weight is None else f"weights from {name(columns.weight)}"
    return (
        f"Read an edge list with {SEPARATORS[table.separator]}: links between "
        f"{name(columns.source)} and {name(columns.target)}, {weights}."
    )
