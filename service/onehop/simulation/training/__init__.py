"""Fitting the prior of `adaptive` on simulated campaigns."""
