"""The measures of the paper, one module for each."""
