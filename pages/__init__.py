"""One file for each page: its address, and its position in the navigation."""
