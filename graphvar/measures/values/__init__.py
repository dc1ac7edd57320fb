"""Measures of real numbers on the nodes, which may be signed and are not normalised."""

from graphvar.measures.values.components import VarianceComponents, variance_components
from graphvar.measures.values.energy import polarisation, vector_distance
from graphvar.measures.values.moran import morans_i
from graphvar.measures.values.pearson import KERNELS, network_pearson

__all__ = [
    "KERNELS",
    "VarianceComponents",
    "morans_i",
    "network_pearson",
    "polarisation",
    "variance_components",
    "vector_distance",
]
