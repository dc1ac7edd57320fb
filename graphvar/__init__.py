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
    read_sets,
    read_values,
    write_graph,
)
from graphvar.generators import configuration_graph, generate, random_geometric, weighted_star
from graphvar.graph.network import Network
from graphvar.graph.pairs import NodeMatrix
from graphvar.graph.sets import Sets
from graphvar.joints import Joint, joint
from graphvar.measures.communities import markov_stability, modularity
from graphvar.measures.cores import core_layers
from graphvar.measures.covariance import correlation, covariance
from graphvar.measures.curvature import curvature
from graphvar.measures.diffusion import diffuse
from graphvar.measures.geometry import resistance_embedding, schur_complement
from graphvar.measures.indices import kemeny_constant, kirchhoff_index
from graphvar.measures.maxvar import MaxVariance, max_variance
from graphvar.measures.variance import (
    centre,
    distribution_distance,
    variance,
    variance_gain,
    variances,
)
from graphvar.studies.boundary import BoundaryExperiment, boundary_experiment
from graphvar.studies.corpus import CorpusStudy, study_corpus
from graphvar.studies.nulls import NullTest, null_test

__version__ = "0.1.0"

__all__ = [
    "BoundaryExperiment",
    "CorpusStudy",
    "DisconnectedError",
    "FormatError",
    "GraphvarError",
    "GraphvarWarning",
    "InputError",
    "Joint",
    "MaxVariance",
    "Network",
    "NodeMatrix",
    "NullTest",
    "Sets",
    "TooLargeError",
    "Values",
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
    "generate",
    "joint",
    "kemeny_constant",
    "kirchhoff_index",
    "markov_stability",
    "max_variance",
    "modularity",
    "null_test",
    "random_geometric",
    "read_distances",
    "read_graph",
    "read_joint",
    "read_sets",
    "read_values",
    "resistance_embedding",
    "schur_complement",
    "squared_distances",
    "study_corpus",
    "variance",
    "variance_gain",
    "variances",
    "weighted_star",
    "write_graph",
]
