"""The JSON API: HTTP in and out, with no rules of its own."""
