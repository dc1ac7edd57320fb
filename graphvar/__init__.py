"""Variance of distributions on graphs. What this module exports is the public interface."""

from graphvar.distances import squared_distances
from graphvar.errors import (
    DisconnectedError,
    FormatError,
    GraphvarError,
    GraphvarWarning,
    InputError,
    TooLargeError,
)
from graphvar.formats import (
    Values,
    attribute_values,
    read_distances,
    read_graph,
    read_joint,
    read_node_table,
    read_sets,
    read_values,
    write_graph,
)
from graphvar.generators import configuration_graph, generate, random_geometric, weighted_star
from graphvar.graph.network import Network
from graphvar.graph.node_table import NodeTable
from graphvar.graph.pairs import NodeMatrix
from graphvar.graph.sets import Sets
from graphvar.joints import Joint, joint
from graphvar.measures.communities import markov_stability, modularity
from graphvar.measures.cores import core_layers
from graphvar.measures.covariance import correlation, covariance
from graphvar.measures.covariance_estimates import estimate_correlation, estimate_covariance
from graphvar.measures.curvature import curvature
from graphvar.measures.diffusion import diffuse
from graphvar.measures.estimates import Estimate, estimate_variance
from graphvar.measures.geometry import resistance_embedding, schur_complement
from graphvar.measures.indices import kemeny_constant, kirchhoff_index
from graphvar.measures.maxvar import MaxVariance, max_variance
from graphvar.measures.resistances import effective_resistances, link_curvature
from graphvar.measures.values import (
    VarianceComponents,
    morans_i,
    network_pearson,
    polarisation,
    variance_components,
    vector_distance,
)
from graphvar.measures.variance import (
    centre,
    distribution_distance,
    variance,
    variance_gain,
    variances,
)
from graphvar.notebook.figures import plot
from graphvar.notebook.view import ExplorerView, explore
from graphvar.studies.boundary import BoundaryExperiment, boundary_experiment
from graphvar.studies.corpus import CorpusStudy, study_corpus
from graphvar.studies.nulls import NullTest, null_test
from graphvar.studies.nulls.permutation import variance_test
from graphvar.studies.nulls.spectral import pearson_test
from graphvar.studies.values import ColumnResult, ValuesStudy, study_values

__version__ = "0.2.0"

__all__ = [
    "BoundaryExperiment",
    "ColumnResult",
    "CorpusStudy",
    "DisconnectedError",
    "Estimate",
    "ExplorerView",
    "FormatError",
    "GraphvarError",
    "GraphvarWarning",
    "InputError",
    "Joint",
    "MaxVariance",
    "Network",
    "NodeMatrix",
    "NodeTable",
    "NullTest",
    "Sets",
    "TooLargeError",
    "Values",
    "ValuesStudy",
    "VarianceComponents",
    "attribute_values",
    "boundary_experiment",
    "centre",
    "configuration_graph",
    "core_layers",
    "correlation",
    "covariance",
    "curvature",
    "diffuse",
    "distribution_distance",
    "effective_resistances",
    "estimate_correlation",
    "estimate_covariance",
    "estimate_variance",
    "explore",
    "generate",
    "joint",
    "kemeny_constant",
    "kirchhoff_index",
    "link_curvature",
    "markov_stability",
    "max_variance",
    "modularity",
    "morans_i",
    "network_pearson",
    "null_test",
    "pearson_test",
    "plot",
    "polarisation",
    "random_geometric",
    "read_distances",
    "read_graph",
    "read_joint",
    "read_node_table",
    "read_sets",
    "read_values",
    "resistance_embedding",
    "schur_complement",
    "squared_distances",
    "study_corpus",
    "study_values",
    "variance",
    "variance_components",
    "variance_gain",
    "variance_test",
    "variances",
    "vector_distance",
    "weighted_star",
    "write_graph",
]
