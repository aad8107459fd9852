"""Rows and columns, from any format: which column holds what, and whose it is."""
