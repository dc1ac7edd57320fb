"""Statistics that know nothing of graphs: a rank test, confidence intervals and densities."""
