"""How `adaptive` predicts the new people whom a candidate would bring. See docs/adaptive.md."""
