"""Progress, the forecast and the overview."""
