"""Phone numbers: from any spelling to one canonical form."""
