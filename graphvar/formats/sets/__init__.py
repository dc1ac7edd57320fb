"""Work out how a table holds sets of nodes, with the graph as evidence."""
