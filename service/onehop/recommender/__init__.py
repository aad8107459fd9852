"""Whom to recruit next, from what recruits disclosed. Integer ids; no SQL, HTTP or clock."""
