"""A Python script that prints the numbers of the values page."""

from collections.abc import Iterator
from typing import Any

from graphvar.web.parameters import Index
from graphvar.web.shared.scripts import literal, opening
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.values.parameters import Study

_REPORT = """\
for name, column in study.columns.items():
    error = f" (an estimate, standard error {column.variance_error})" * bool(column.variance_error)
    print(f"{name!r}, variance: {column.variance}{error}")
    print(f"{name!r}, polarisation:", column.polarisation)
    print(f"{name!r}, Moran's I:", column.morans_i)
    print(f"{name!r}, p:", column.p_value)
    print(f"{name!r}, q:", column.q_value)
if parts := study.components:
    error = f" (an estimate, standard error {parts.error})" * bool(parts.error)
    print(f"Total variance: {parts.total}{error}")
    print(f"Within the columns: {parts.within}{error}")
    print("Between the columns:", parts.between)
# With pairs=True, the study also holds the heat maps: study.distances and study.pearson."""
_PAIR = """\
both = gv.study_values(graph, table.select(pair), draws=draws, seed=seed)
for name, matrix in {
    "Distance": both.distances,
    "Correlation": both.pearson,
    "Its p": both.pearson_p_values,
}.items():
    print(f"{name}:", None if matrix is None else matrix[0, 1])"""


class Shown(Study):
    #: The columns that are drawn.
    columns: list[Index] = []  # noqa: RUF012


def script(fields: Any) -> Iterator[str]:
    sent = Shown.parse(fields)
    table, source = sent.shown_table(), source_at(sent.address)
    yield from opening("the graphvar page Values", source, sent.distance)
    yield "# The values are made up." if sent.table is None else "# A missing value is nan."
    yield 'nan = float("nan")'
    yield from literal("columns", "[]", map(repr, table.columns))
    rows = zip(table.nodes, table.matrix.tolist(), strict=True)
    yield from literal("rows", "{}", (f"{node!r}: {row!r}" for node, row in rows))
    yield "table = gv.NodeTable(rows, columns, list(rows.values()))"
    yield from [f"draws, seed = {sent.draw_count()}, {sent.seed}", ""]
    given = [f"{name}={value!r}" for name, value in sent.options().items() if name != "seed"]
    given = ["graph", "table", *given, "pairs=False", "draws=draws", "seed=seed"]
    yield from ["study = gv.study_values(", *(f"    {one}," for one in given), ")", _REPORT]
    if len(sent.columns) == 2:
        yield from ["", f"pair = {list(sent.on_shown(sent.columns).columns)!r}", _PAIR]
