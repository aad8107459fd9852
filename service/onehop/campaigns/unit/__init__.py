"""One transaction on one campaign: the lock, the journal, events, idempotency and the cache."""
