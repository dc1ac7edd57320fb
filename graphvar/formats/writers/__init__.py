"""One writer per format. Each turns a graph with its attributes into text."""
