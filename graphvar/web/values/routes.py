"""Routes that give the numbers in a table's columns, to draw them or to paint with them."""

from typing import Any

import flask
import numpy as np

from graphvar.errors import InputError
from graphvar.graph.node_table import as_masses
from graphvar.studies.values.sentences import TAKEN
from graphvar.utils.wording import counted, quoted
from graphvar.web.parameters import request_fields
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.leads import keep_attributes
from graphvar.web.shared.work import Work
from graphvar.web.values.parameters import Columns

routes = flask.Blueprint("values", __name__)


@routes.post("/columns/values")
def values() -> flask.Response:
    """Return doubles, column after column. A signed one is whole, unless a part is asked for."""
    sent = Columns.parse(request_fields())
    columns = sent.on_shown(sent.columns).matrix.T
    taken = [as_masses(column, sent.signed) for column in columns] if sent.signed else columns
    doubles = np.array(taken, dtype="<f8").tobytes()
    return flask.Response(doubles, mimetype="application/octet-stream")


@routes.post("/columns/painting")
def painting() -> dict[str, Any]:
    """A painting has no signs, so by default it takes the positive part, if there is one."""
    sent = Columns.parse(request_fields())
    table = sent.on_shown(sent.columns[:1])
    name, column = quoted(table.columns[0]), table.matrix[:, 0]
    signed = sent.signed or ("positive" if (column > 0).any() else "negative")
    mass = as_masses(column, signed)
    if mass is None or not (mass > 0).any():
        raise InputError(f"There is no mass in {name} to paint with.")
    notes = [
        f"Painted from {name} of {sent.table.title if sent.table else 'the generated example'}."
    ]
    if (column < 0).any():
        notes.append(f"That column is signed, so this is {TAKEN[signed]}.")
    if lacking := int(np.isnan(column).sum()):
        notes.append(f"Gave no mass to {counted(lacking, 'node')} without a value.")
    return {"mass": (np.nan_to_num(mass) / np.nanmax(mass)).tolist(), "note": " ".join(notes)}


@routes.post("/attribute-tables")
def attributes() -> dict[str, Any]:
    return keep_attributes(source_at(Work.parse(request_fields()).address).network)
