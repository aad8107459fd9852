"""The running process: the API and pages put together, with logs, metrics and background work."""
