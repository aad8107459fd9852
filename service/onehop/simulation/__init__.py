"""Campaigns played on known graphs: in process to compare policies, or against a live service."""
