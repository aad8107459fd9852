"""The HTTP plumbing that the API and the pages share."""
