"""The page /: paint on a graph, and see its variance, boundary and layers."""
