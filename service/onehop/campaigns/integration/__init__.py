"""The event feed, webhooks and exports."""
