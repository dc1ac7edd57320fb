"""The results of a study as tables of plain values, and as a record that JSON can hold."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from graphvar.studies.values.columns import ColumnResult
from graphvar.studies.values.study import ValuesStudy
from graphvar.utils.arrays import Floats

TABLES = (
    "columns",
    "distances",
    "pearson",
    "pearson_p_values",
    "pearson_q_values",
    "components",
    "null_draws",
)
_MATRICES = TABLES[1:5]
_PARTS = ("total", "within", "between", "within_groups", "between_groups")
#: A header, and the rows below it.
Table = tuple[list[str], list[Sequence[Any]]]


def study_tables(study: ValuesStudy) -> dict[str, Table]:
    """Return those of ``TABLES`` that the study has results for."""
    names, records = list(study.columns), list(map(column_record, study.columns.values()))
    for record in records:
        record["centre"] = "; ".join(record["centre"] or [])
        record["notes"] = " ".join(record["notes"])
    tables: dict[str, Table] = {
        "columns": (
            ["column", *records[0]],
            [(name, *record.values()) for name, record in zip(names, records, strict=True)],
        )
    }
    for key in _MATRICES:
        if (matrix := getattr(study, key)) is not None:
            rows = zip(names, plain_rows(matrix), strict=True)
            tables[key] = ["column", *names], [(name, *row) for name, row in rows]
    if parts := study.components:
        values = {part: value for part in _PARTS if (value := getattr(parts, part)) is not None}
        errors = dict.fromkeys(_PARTS[:2], parts.error)
        tables["components"] = (
            ["part", "variance", "error"],
            [(part, value, errors.get(part, 0.0)) for part, value in values.items()],
        )
    if draws := {name: one.test.draws.tolist() for name, one in study.columns.items() if one.test}:
        tables["null_draws"] = (
            ["draw", *draws],
            list(zip(range(1, study.draws + 1), *draws.values(), strict=True)),
        )
    return tables


def study_record(study: ValuesStudy) -> dict[str, Any]:
    """Return all but the draws. What is undefined or left out is None."""
    names = list(study.columns)
    record: dict[str, Any] = {
        "columns": {name: column_record(one) for name, one in study.columns.items()}
    }
    for key in _MATRICES:
        matrix = getattr(study, key)
        record[key] = (
            None
            if matrix is None
            else {
                name: dict(zip(names, row, strict=True))
                for name, row in zip(names, plain_rows(matrix), strict=True)
            }
        )
    return record | {
        "components": study.components and asdict(study.components),
        "max_variance": study.max_variance,
        "draws": study.draws,
    }


def column_record(column: ColumnResult) -> dict[str, Any]:
    test = column.test
    return {
        "count": column.count,
        "signed": column.signed,
        "variance": column.variance,
        "variance_error": column.variance_error,
        "share_of_maximum": column.share_of_maximum,
        "centre": column.centre and list(map(str, column.centre)),
        "centre_is_exact": column.centre_is_exact,
        "polarisation": column.polarisation,
        "morans_i": column.morans_i,
        "statistic": column.statistic,
        "chance": test and float(test.draws.mean()),
        "z_score": column.z_score,
        "p_value": column.p_value,
        "q_value": column.q_value,
        "p_value_below": test and test.p_value_below,
        "p_value_above": test and test.p_value,
        "summary": column.summary,
        "notes": column.notes,
    }


def plain_rows(matrix: Floats) -> list[list[float | None]]:
    """Return a matrix with None for NaN."""
    return np.where(np.isnan(matrix), np.array(None), matrix).tolist()
