"""Matrix Market, as SuiteSparse, SciPy and the Network Repository write it."""

import re
from itertools import islice

import numpy as np

from graphvar.errors import FormatError
from graphvar.formats.graphs.parsed import ParsedGraph, two_sides
from graphvar.formats.graphs.spellings import with_e_exponents
from graphvar.formats.input import limits
from graphvar.formats.input.text import numbered_lines
from graphvar.formats.options import ParseContext
from graphvar.formats.tables.dialect import sample_of
from graphvar.formats.tables.node_names import numbered
from graphvar.formats.tables.rows import Rows, as_indices, distinct, split_rows
from graphvar.formats.tables.table import Table
from graphvar.formats.tables.weights import REMEDY, Weights, choose_weight
from graphvar.utils.arrays import Floats, Indices, Mask
from graphvar.utils.wording import counted, quoted

_BANNER = re.compile(r"\s*%+ *MatrixMarket\b(.*)", re.IGNORECASE)
_SIZES = re.compile(r"[\s%]*(\d{1,18})\s+(\d{1,18})(?:\s+(\d{1,18}))?\s*", re.ASCII)
_NO_NUMBERS = {"nan": np.nan, "na": np.nan, "inf": np.inf, "infinity": np.inf}


def is_market(text: str, name: str) -> bool:
    """Without a banner, it shows by a first line "n n m" above m entries."""
    if _BANNER.match(text):
        return True
    lines = [line for _, line in sample_of(text) if not line.startswith("%")][:2]
    sizes = len(lines) == 2 and _SIZES.fullmatch(lines[0])
    if not sizes or not sizes[3] or sizes[1] != sizes[2] or int(sizes[1]) < 2:
        return False
    entries = sum(1 for _ in re.finditer(r"^[ \t]*\d", text, re.MULTILINE)) - 1
    pairs = len(lines[1].split()) == 2
    return int(sizes[3]) == entries and (pairs or entries > 5 or name.lower().endswith(".mtx"))


def has_banner(text: str) -> bool:
    return bool(_BANNER.match(text))


def is_symmetric(text: str) -> bool:
    """Return whether the banner says that one triangle stands for both."""
    banner = _BANNER.match(text)
    return bool(banner and "symmetric" in banner[1].lower().split())


def read_market(text: str, context: ParseContext, skip_missing: bool = False) -> ParsedGraph:
    limits.LINES.check(text.count("\n"))
    banner = _BANNER.match(text)
    words = banner[1].lower().split() if banner else []
    dense = "array" in words
    line, height, width, count = _sizes(text, dense)
    body = islice(numbered_lines(with_e_exponents(text)), line, None)
    rows = split_rows(body, " ", lambda content: content.lstrip()[0] == "%")
    symmetric = bool({"symmetric", "skew-symmetric", "hermitian"} & set(words))
    diagonal = int("skew-symmetric" not in words)
    if dense:
        count = height * (height - 1) // 2 + diagonal * height if symmetric else height * width
    if len(rows) != count:
        raise FormatError(
            f"Line {line} promises {count:,} entries, but the file has {len(rows):,}. "
            "If it is not cut short, correct that line."
        )

    table, value_column = Table(" ", None, rows), 0 if dense else 2
    sources: Indices
    targets: Indices
    if dense and symmetric:
        targets, sources = np.triu_indices(height, 1 - diagonal)
    elif dense:
        targets, sources = np.divmod(np.arange(count), height)
    else:
        sources, targets = _coordinates(table, height, width, context)
    has_values = bool((rows.widths > value_column).any())
    name = choose_weight(["value"] if has_values else [], [], context)
    if name and "complex" in words:
        raise FormatError("The matrix is complex, and weights must be real. Ignore the weights.")
    weights = None
    if name or dense:
        if skip_missing:
            words = [text.lower().lstrip("+-") for text in rows.texts]
            marks = np.array([_NO_NUMBERS.get(word, 0.0) for word in words])[
                rows.column(value_column)
            ]
            kept = without_missing(marks, (sources == targets) & (height == width), context)
            sources, targets, table.rows = sources[kept], targets[kept], rows[kept]
        values = table.numbers_in(value_column, "weight", REMEDY, context)
        if dense:
            kept = values != 0
            sources, targets, values = sources[kept], targets[kept], values[kept]
            table.rows = table.rows[kept]
        weights = Weights(values, table.line) if name else None

    return matrix_graph("Matrix Market", (height, width), (sources, targets), weights, 1, context)


def matrix_graph(
    title: str,
    shape: tuple[int, int],
    entries: tuple[Indices, Indices],
    weights: Weights | None,
    first: int,
    context: ParseContext,
) -> ParsedGraph:
    """Return the graph of a matrix without labels, whose rows are numbered from ``first``."""
    (height, width), (sources, targets) = shape, entries
    names = numbered(height, first)
    if context.use("bipartite", height != width):
        names, targets = two_sides(names, numbered(width, first), context), targets + height
    elif height != width:
        raise FormatError(f"The matrix is {height:,} by {width:,}. Read it as bipartite.")
    weighted = "its entries as weights" if weights else "no weights"
    summary = f"Read {title}, {height:,} by {width:,}, with {weighted}."
    return ParsedGraph(summary, names, sources, targets, weights)


def without_missing(values: Floats, diagonal: Mask, context: ParseContext) -> Mask:
    """Return which entries have a value. On the diagonal, NaN and Inf are no loss."""
    missing = np.isnan(values) & ~diagonal
    if count := int(missing.sum()):
        context.notes.append(f"Skipped {counted(count, 'missing value')} (NaN).")
    return ~missing & (np.isfinite(values) | ~diagonal)


def _sizes(text: str, dense: bool) -> tuple[int, int, int, int]:
    """Return the line with the sizes, and the rows, columns and entries that it gives."""
    commented = None
    for line, content in numbered_lines(text):
        sizes = _SIZES.fullmatch(content[:200])
        if sizes and bool(sizes[3]) == dense:
            sizes = None
        if content.lstrip()[:1] in ("%", ""):
            commented = (line, sizes) if sizes else commented
            continue
        # Some repositories put the sizes in a comment.
        if not sizes and commented:
            line, sizes = commented
        if sizes:
            height, width, count = (int(size or 0) for size in sizes.groups())
            limits.NODES.admit(max(height, width))
            limits.LINKS.admit(count)
            return line, height, width, count
        raise FormatError(
            f"Line {line} should give the numbers of rows, columns and entries, but is "
            f"{quoted(content)}. Add them, or read the file as an edge list."
        )
    raise FormatError("The Matrix Market file stops before its sizes. Download it again.")


def _coordinates(table: Table, height: int, width: int, context: ParseContext) -> list[Indices]:
    ends = [_whole_numbers(table.rows, column) for column in (0, 1)]
    sizes = list(zip(ends, (height, width), strict=True))
    first = 1
    if any((end == 0).any() for end in ends) and all((end < size).all() for end, size in sizes):
        first = 0
        context.notes.append("The file counts its rows from 0. Here they are named from 1.")
    for end, size in sizes:
        for row in np.flatnonzero((end < first) | (end >= size + first))[:1]:
            raise FormatError(
                f"{table.line(row)} is not an entry of a {height:,} by {width:,} matrix: "
                f"{quoted(' '.join(table.rows.cells(row)))}. Correct it, or the sizes."
            )
    return [end - first for end in ends]


def _whole_numbers(rows: Rows, column: int) -> Indices:
    """Return a column of indices, with -1 for a cell that is none."""
    codes, _, rank = distinct(rows.column(column))
    cells = rows.spelled(codes)
    return as_indices([int(c) if c.isdecimal() and len(c) < 19 else -1 for c in cells])[rank]
