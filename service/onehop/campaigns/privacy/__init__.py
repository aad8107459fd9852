"""Opt-outs, erasure, and a person's own data."""
