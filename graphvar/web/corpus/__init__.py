"""The page /corpus: whether sets of nodes are more coherent than chance would make them."""
