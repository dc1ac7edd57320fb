"""What the values page computes: the study of a table, a column's or a pair's draws, and files."""

import time
from collections.abc import Generator, Iterator
from dataclasses import asdict, replace
from typing import Any, cast

from graphvar.errors import InputError
from graphvar.formats.writers.table import csv_text
from graphvar.graph.node_table import NodeTable
from graphvar.measures.values.pearson import MAX_NODES_FOR_PEARSON
from graphvar.studies.nulls.result import NullTest, as_record
from graphvar.studies.values import (
    ColumnResult,
    ValuesStudy,
    column_positions,
    iter_study_values,
    study_pair,
    study_tables,
    study_values,
)
from graphvar.studies.values.columns import with_q_values
from graphvar.studies.values.tables import column_record, plain_rows
from graphvar.web.jobs import Events, Job, Jobs
from graphvar.web.jobs.lines import Event
from graphvar.web.jobs.yielding import yield_to_requests
from graphvar.web.shared.null_models import REDRAW_SECONDS
from graphvar.web.shared.resuming import Checkpoints, Log
from graphvar.web.shared.scene import QUICK_NODES
from graphvar.web.values.heatmap import heat_maps
from graphvar.web.values.parameters import Finding, Saving, Study, Table

# A table with up to this many values is studied in a few seconds.
QUICK_VALUES = 50_000


def study_events(sent: Study) -> Events:
    """Yield the quick parts first: the columns' measures, then the pairs, and last the tests."""
    network, table = sent.network, sent.shown_table()
    places = {name: column for column, name in enumerate(table)}
    series = [(places[name], at) for name, at in column_positions(table.columns).items()]
    yield {"table": {"names": table.columns, "series": series}}

    steps = iter_study_values(network, table, draws=0, **sent.options())
    # A sentence would say that its column was not tested, which holds only for the moment.
    measured = yield from _in_batches(steps, places, summary="")
    parts = measured.components
    yield {"parts": parts and asdict(parts), "notes": _own_notes(measured)}
    if len(table) > 1:
        paired = cast(ValuesStudy, next(steps))
        notes = [note for note in paired.notes if note not in measured.notes]
        yield {"maps": heat_maps(paired, " ".join(notes))}
    else:
        yield {"maps": dict.fromkeys(("distances", "pearson"), "Pairs need a second column.")}

    tested = yield from _in_batches(_tests(sent, table), places)
    yield {
        "results": [(places[name], column_record(one)) for name, one in tested.columns.items()],
        "notes": _own_notes(tested),
    }


def _tests(sent: Study, table: NodeTable) -> Iterator[ColumnResult | ValuesStudy]:
    """Test the columns that no earlier job has. The last always is, for the study's notes."""
    log = Log(Checkpoints(sent), "tests")
    done = [
        ColumnResult(**one | {"test": one["test"] and NullTest(**one["test"])})
        for one in log.earlier
    ]
    yield from done
    rest, draws = table.select(table.columns[len(done) :]) if done else table, sent.draw_count()
    for step in iter_study_values(sent.network, rest, draws=draws, pairs=False, **sent.options()):
        if isinstance(step, ValuesStudy):
            yield replace(step, columns=with_q_values(done))
            return
        done.append(step)
        if len(done) < len(table):
            log.add(asdict(step))
        yield step


def _own_notes(study: ValuesStudy) -> list[str]:
    """Those on within and between stand beside these numbers."""
    return [n for n in study.notes if not (study.components and n in study.components.notes)]


def _in_batches(
    steps: Iterator[ColumnResult | ValuesStudy], places: dict[str, int], **replaced: str
) -> Generator[Event, None, ValuesStudy]:
    """Yield the columns a few times a second, and return the study that follows them."""
    batch: list[tuple[int, dict[str, Any]]] = []
    due = time.monotonic() + REDRAW_SECONDS
    while isinstance(step := next(steps), ColumnResult):
        batch.append((places[step.name], column_record(step) | replaced))
        if time.monotonic() >= due:
            yield {"results": batch}
            batch, due = [], time.monotonic() + REDRAW_SECONDS
        yield_to_requests()
    yield {"results": batch}
    return step


def finding_events(sent: Finding) -> Events:
    """Test one column or one pair, with the very draws that the whole study makes for it."""
    network, table, draws = sent.network, sent.on_shown(sent.columns), sent.draw_count()
    if len(table) == 1:
        steps = iter_study_values(network, table, draws=draws, pairs=False, **sent.options())
        column = next(step for step in steps if isinstance(step, ColumnResult))
        record, test = column_record(column), column.test
    else:
        pair = study_pair(network, table, *table.columns, draws=draws, seed=sent.seed)
        record, test = vars(pair) | {"statistic": "correlation"}, pair.test
    yield {"finding": record | {"test": test and as_record(test)}}


def table_events(sent: Saving) -> Events:
    if sent.name == "values":
        table = sent.whole_table
        rows = zip(table.nodes, plain_rows(table.matrix), strict=True)
        yield {"csv": csv_text(["node", *table], ((node, *row) for node, row in rows))}
        return
    study = study_values(
        sent.network,
        sent.shown_table(),
        kernel=None if sent.name == "distances" else "resistance",
        draws=sent.draw_count() if sent.name == "pearson_p_values" else 0,
        seed=sent.seed,
        exact=sent.exact,
    )
    if (found := study_tables(study).get(sent.name)) is None:
        raise InputError(f"There is no such table here. {' '.join(study.notes)}")
    yield {"csv": csv_text(*found)}


def _is_long(fields: Any) -> bool:
    sent = Table.parse(fields)
    size = len(sent.network)
    return size > QUICK_NODES or size * len(sent.whole_table) > QUICK_VALUES


def _is_long_finding(fields: Any) -> bool:
    """A pair's test takes eigenvectors, and only a process can be stopped in the midst of those."""
    sent = Finding.parse(fields)
    return len(sent.columns) > 1 and QUICK_NODES < len(sent.network) <= MAX_NODES_FOR_PEARSON


JOBS: Jobs = {
    "values": Job(Study, study_events, _is_long),
    "values-finding": Job(Finding, finding_events, _is_long_finding),
    "values-table": Job(Saving, table_events, _is_long),
}
