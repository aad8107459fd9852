"""Fitting the constants of `adaptive`, the degree law and the forecast on simulated campaigns."""
