"""Find the cells, the header and the meaning of the columns in a table as people save it."""
