"""Show a result as a small table in a notebook, and convert it to a data frame."""

import html
from collections.abc import Collection, Mapping
from itertools import islice
from numbers import Real
from typing import Any

from graphvar.errors import GraphvarError

_ROWS, _COLUMNS = 15, 14
#: Columns by their titles. The first names the rows.
Columns = Mapping[Any, Collection[Any]]


class Tabular:
    """A result. Its plain fields make one row, unless it has `_columns` of its own."""

    def to_pandas(self) -> Any:
        """Return the table that a notebook shows as a pandas data frame, with all of its rows."""
        try:
            import pandas as pd
        except ImportError:
            raise GraphvarError("A data frame needs pandas: pip install pandas.") from None
        if (columns := self._columns()) is None:
            return pd.DataFrame([plain_fields(self)])
        (title, names), *others = columns.items()
        index = pd.Index(list(names), name=title, tupleize_cols=False)
        return pd.DataFrame({key: list(values) for key, values in others}, index)

    def _columns(self) -> Columns | None:
        return None

    def _repr_html_(self) -> str:
        facts = {name: value for name, value in plain_fields(self).items() if value is not None}
        rows = "".join(f"<tr>{_cell(n, 'th')}{_cell(value)}</tr>" for n, value in facts.items())
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in getattr(self, "notes", ()))
        columns = self._columns()
        tables = f"<table>{rows}</table>" * bool(rows) + (_start_of(columns) if columns else "")
        # These classes keep Jupyter from reading a name between dollar signs as TeX.
        title = f"<b>{type(self).__name__}</b>"
        return f'<div class="tex2jax_ignore mathjax_ignore">{title}{tables}{notes}</div>'


def plain_fields(result: object) -> dict[str, Any]:
    """Return the public fields that are single numbers, texts or None."""
    return {
        name: value
        for name, value in vars(result).items()
        if name[0] != "_" and (value is None or isinstance(value, Real | str))
    }


def columns_from(title: str, records: Mapping[Any, Mapping[str, Any]]) -> Columns:
    """Return a row for each record. Their keys go under the title."""
    keys = dict.fromkeys(key for record in records.values() for key in record)
    return {title: list(records)} | {key: [r.get(key) for r in records.values()] for key in keys}


def _start_of(columns: Columns) -> str:
    shown = dict(islice(columns.items(), _COLUMNS))
    header = "".join(_cell(title, "th") for title in shown)
    rows = islice(zip(*shown.values(), strict=True), _ROWS)
    body = "".join(f"<tr>{_cell(name, 'th')}{''.join(map(_cell, row))}</tr>" for name, *row in rows)
    height, width = len(next(iter(shown.values()))), len(columns) - 1
    more = f"<p>Part of {height:,} rows × {width:,} columns. to_pandas() has them all.</p>"
    is_cut = height > _ROWS or len(columns) > _COLUMNS
    return f"<table><thead><tr>{header}</tr></thead><tbody>{body}</tbody></table>{more * is_cut}"


def _cell(value: object, tag: str = "td") -> str:
    text = "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)
    return f"<{tag}>{html.escape(text)}</{tag}>"
