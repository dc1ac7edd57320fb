"""The graph, and what lies on its nodes: distributions, pairs and sets."""
