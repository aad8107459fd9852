"""The use cases, one transaction each. `core` has the parts that they share."""
