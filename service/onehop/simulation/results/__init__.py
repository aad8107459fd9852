"""An evaluation as a table, as data, as a figure and as a report."""
