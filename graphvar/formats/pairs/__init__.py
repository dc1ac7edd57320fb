"""Read a number for each pair of a graph's nodes, from a table of pairs or a matrix."""
