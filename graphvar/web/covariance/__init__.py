"""The page /covariance: two random nodes, modularity, and the distance between two paintings."""
