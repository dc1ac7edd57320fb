"""Look at a graph from Python: in the dashboard, or as a figure."""
