"""Recognise a graph file, read it, and make its graph simple."""
