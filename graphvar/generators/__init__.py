"""Graphs made from a few parameters. Whatever is random takes a seed."""

from graphvar.generators.catalogue import generate
from graphvar.generators.geometric import random_geometric
from graphvar.generators.stars import configuration_graph, weighted_star

__all__ = ["configuration_graph", "generate", "random_geometric", "weighted_star"]
