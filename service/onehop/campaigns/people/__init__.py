"""Stored entries and the people derived from them: states, ties, corrections and the target."""
