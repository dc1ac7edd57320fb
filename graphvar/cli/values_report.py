"""The study of a table of values, laid out for a terminal."""

from collections.abc import Iterator

import numpy as np

from graphvar.cli.text import aligned, printable
from graphvar.measures.values import VarianceComponents
from graphvar.studies.values import ColumnResult, ValuesStudy
from graphvar.studies.values.sentences import verdict_of
from graphvar.utils.wording import listed, with_error

PAIRS_SHOWN = 10
_DIGITS, _NAME_WIDTH = 6, 24
_POOLED = {"totals": "all, pooled by their sums", "equal": "all, pooled equally"}


def study_lines(study: ValuesStudy, weights: str) -> list[str]:
    header = ["column", "variance", "of max", "centre", "polarisation", "Moran's I"]
    header += ["z", "p", "q", "against chance"] * bool(study.draws)
    rows = [_row(column)[: len(header)] for column in study.columns.values()]
    sections = [
        aligned(header, rows),
        list(_shared_notes(study)),
        _components(study.components, weights) if study.components and len(rows) > 1 else [],
        _pairs(study),
    ]
    return [line for section in sections if section for line in ("", *section)][1:]


def _row(column: ColumnResult) -> list[object]:
    variance = column.variance
    return [
        column.name,
        None if variance is None else with_error(variance, column.variance_error, _DIGITS),
        _shown(column.share_of_maximum, ".1%", column.variance_error),
        _centre(column),
        column.polarisation,
        _shown(column.morans_i, ".4f"),
        _shown(column.z_score, ".2f"),
        _shown(column.p_value, ".2g"),
        _shown(column.q_value, ".2g"),
        verdict_of(column),
    ]


def _centre(column: ColumnResult) -> str | None:
    if not column.centre:
        return None
    first, *others = column.centre
    name = printable(first)
    name = name if len(name) <= _NAME_WIDTH else name[: _NAME_WIDTH - 1] + "…"
    return "≈ " * (not column.centre_is_exact) + name + f" and {len(others):,} more" * bool(others)


def _shown(value: float | None, spec: str, error: float = 0) -> str | None:
    return None if value is None else "≈ " * bool(error) + format(value, spec)


def _shared_notes(study: ValuesStudy) -> Iterator[str]:
    """Yield each of the columns' notes once, after the names of those that have it."""
    having: dict[str, list[str]] = {}
    for column in study.columns.values():
        for note in column.notes:
            having.setdefault(note, []).append(column.name)
    for note, names in having.items():
        flag = " See --signed." * note.startswith("A signed")
        yield f"{listed(names)}: {note}{flag}"


def _components(parts: VarianceComponents, weights: str) -> list[str]:
    named = [
        (_POOLED[weights], parts.total, parts.error),
        ("within columns", parts.within, parts.error),
        ("between columns", parts.between, 0),
        ("  within groups", parts.within_groups, 0),
        ("  between groups", parts.between_groups, 0),
    ]
    rows = [
        [
            name,
            with_error(value, error, _DIGITS),
            _shown(value / parts.total if parts.total else None, ".1%", parts.error),
        ]
        for name, value, error in named
        if value is not None
    ]
    return aligned(["part", "variance", "share"], rows)


def _pairs(study: ValuesStudy) -> list[str]:
    """List the most strongly correlated pairs, or without correlations the nearest ones."""
    named = {
        "distance": (study.distances, f".{_DIGITS}g"),
        "Pearson": (study.pearson, ".4f"),
        "p": (study.pearson_p_values, ".2g"),
        "q": (study.pearson_q_values, ".2g"),
    }
    found = {name: (matrix, spec) for name, (matrix, spec) in named.items() if matrix is not None}
    names = list(study.columns)
    first, second = np.triu_indices(len(names) * bool(found), 1)
    if not len(first):
        return []
    by, which = (
        (found["distance"][0], "nearest")
        if study.pearson is None
        else (-abs(study.pearson), "most strongly correlated")
    )
    shown = np.argsort(by[first, second], kind="stable")[:PAIRS_SHOWN]
    rows = [
        [
            names[i],
            names[j],
            *(None if np.isnan(m[i, j]) else format(m[i, j], spec) for m, spec in found.values()),
        ]
        for i, j in zip(first[shown], second[shown], strict=True)
    ]
    lines = aligned(["column", "with", *found], rows)
    if len(rows) < len(first):
        lines.append(
            f"These are the {len(rows)} {which} of {len(first):,} pairs. "
            "--json and --tables give all."
        )
    return lines
