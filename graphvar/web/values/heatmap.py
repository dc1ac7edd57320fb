"""The pairs of a study as the page draws them: clustered, and no more than a screen can show."""

from typing import Any

import numpy as np

from graphvar.studies.values import ValuesStudy, cluster_order
from graphvar.studies.values.tables import plain_rows
from graphvar.utils.arrays import Floats

MAX_ROWS = 150


def heat_maps(study: ValuesStudy, note: str) -> dict[str, Any]:
    """Return each map by its kind, or the ``note`` that says why it was left out."""
    distances, pearson = study.distances, study.pearson
    return {
        "distances": note if distances is None else _clustered(distances, distances),
        "pearson": note if pearson is None else _clustered(pearson, 1 - pearson),
    }


def _clustered(matrix: Floats, dissimilarities: Floats) -> dict[str, Any]:
    """A sample of the rows, and not means of blocks, so that each cell remains a pair."""
    order = np.array(cluster_order(dissimilarities))
    order = order[np.linspace(0, len(order) - 1, min(len(order), MAX_ROWS)).round().astype(int)]
    return {"order": order.tolist(), "cells": plain_rows(matrix[np.ix_(order, order)].ravel())}
