"""Routes that give the numbers of a table's columns: doubles, one column after another."""

from typing import Any

import flask
import numpy as np

from graphvar.errors import InputError
from graphvar.formats.values import attribute_table
from graphvar.formats.workspace import NamedTable
from graphvar.graph.node_table import as_masses
from graphvar.utils.arrays import Floats
from graphvar.web.parameters import request_fields
from graphvar.web.shared.sources.addresses import source_at
from graphvar.web.shared.sources.kept_tables import keep_table
from graphvar.web.shared.work import Work
from graphvar.web.values.parameters import Columns

routes = flask.Blueprint("values", __name__)


@routes.post("/columns/values")
def values() -> flask.Response:
    """A signed column comes as it is, unless a part of it or a shift is asked for."""
    sent = Columns.parse(request_fields())
    columns = sent.on_shown(sent.columns).matrix.T
    taken = [as_masses(column, sent.signed) for column in columns] if sent.signed else columns
    return _doubles(np.array(taken))


@routes.post("/columns/masses")
def masses() -> flask.Response:
    """Return a column as a painting. That has no signs, so by default it is the positive part."""
    sent = Columns.parse(request_fields())
    column = sent.on_shown(sent.columns).matrix[:, 0]
    mass = as_masses(column, sent.signed or ("positive" if (column > 0).any() else "negative"))
    if mass is None or not (mass > 0).any():
        raise InputError("This column has no mass to paint with.")
    return _doubles(np.nan_to_num(mass) / np.nanmax(mass))


@routes.post("/attribute-tables")
def attributes() -> dict[str, Any]:
    network = source_at(Work.parse(request_fields()).address).network
    return keep_table(NamedTable("Node attributes", attribute_table(network)))


def _doubles(numbers: Floats) -> flask.Response:
    return flask.Response(numbers.astype("<f8").tobytes(), mimetype="application/octet-stream")
