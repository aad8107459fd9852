"""Graphs in tables of text: telling the layout by headings and content, and reading it."""
