"""Graphs in formats that state their own layout."""
