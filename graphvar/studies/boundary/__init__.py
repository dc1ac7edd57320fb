"""Experiments on many random geometric graphs: where the support lies, and what predicts it."""

from graphvar.studies.boundary.experiment import BoundaryExperiment, boundary_experiment

__all__ = ["BoundaryExperiment", "boundary_experiment"]
