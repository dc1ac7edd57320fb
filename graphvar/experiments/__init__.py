"""Experiments on many random geometric graphs: where the support lies, and what predicts it."""

from graphvar.experiments.boundary import BoundaryExperiment, boundary_experiment

__all__ = ["BoundaryExperiment", "boundary_experiment"]
