"""The page that studies a table of values on the graph."""
