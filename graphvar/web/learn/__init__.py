"""The page /learn: eight short lessons on the paper, each with a figure to touch."""
