"""The study of a table of values on a graph: each column, each pair, and the whole."""

from graphvar.studies.values.columns import ColumnResult
from graphvar.studies.values.example import example_table
from graphvar.studies.values.order import cluster_order, column_positions
from graphvar.studies.values.pairs import PairResult, Pairs
from graphvar.studies.values.study import (
    ValuesStudy,
    iter_study_values,
    study_pair,
    study_values,
)
from graphvar.studies.values.tables import TABLES, study_tables

__all__ = [
    "TABLES",
    "ColumnResult",
    "PairResult",
    "Pairs",
    "ValuesStudy",
    "cluster_order",
    "column_positions",
    "example_table",
    "iter_study_values",
    "study_pair",
    "study_tables",
    "study_values",
]
